//! The picture on infinite words: situations as on finite ones, and for each group of cycles the
//! eventuality that they all put off.
//!
//! A smaller configuration takes each step of a larger one and postpones no more, so a fair run
//! would be a fair path here. Where a group of cycles is fair, it is a key that is left waiting.

use super::guesses::guesses;
use super::phrases::listed;
use super::picture::{Arrow, MOST_STEPS, MOST_SURVEYED, Picture, Sample, Situation};
use super::situation::{Holder, Narrator};
use crate::budget::Meter;
use crate::engines::infinite::loops::{Label, MoveId, Moves, Procedure, Rules, Tree, survey};
use crate::engines::infinite::relaxations::looking;
use crate::engines::infinite::{FormulaRules, decide, procedure};
use crate::engines::profile::Profile;
use crate::id::Numbered;
use crate::logic::{AttrId, Direction, Problem, PropId};
use crate::search::fair_graph::{Edge, Postponed, components, postponed_by_all};
use crate::tableau::normal::{Reading, TermId, forget_data};
use crate::tableau::{NormalForms, Obligation, Tableau};
use crate::word::Word;

/// The problem must have no model. Outside the fragments it is that of a relaxation, if one has none.
pub async fn picture(problem: &Problem, meter: &Meter) -> Option<Picture> {
    let forms = NormalForms::of(problem.clone().into());
    if let Ok(procedure) = procedure(&Profile::of(problem)) {
        return within_a_fragment(&forms, procedure, &[], meter).await;
    }
    let nnf = forms.tuple_free().ok()?;
    for direction in [None, Some(Direction::Future), Some(Direction::Past)] {
        let weaker = direction.map_or_else(|| forget_data(&nnf.problem), |to| looking(nnf, to));
        let Ok(procedure) = procedure(&Profile::of(&weaker)) else { continue };
        let forms = NormalForms::of(weaker.into());
        if decide(&forms, procedure, meter).await.is_ok_and(|found| found.schedule.is_none()) {
            let guessed = direction.map(|to| guesses(nnf, Reading::Forwards, to.opposite()));
            let picture =
                within_a_fragment(&forms, procedure, &guessed.unwrap_or_default(), meter).await?;
            return Some(Picture { weakened: true, ..picture });
        }
    }
    None
}

async fn within_a_fragment(
    forms: &NormalForms,
    procedure: Procedure,
    guessed: &[(PropId, String)],
    meter: &Meter,
) -> Option<Picture> {
    if procedure == Procedure::Counted {
        return counted(forms, guessed, meter).await;
    }
    let tableau = Tableau::new(forms.tuple_free().ok()?.clone()).ok()?;
    let mut rules = FormulaRules::new(tableau, procedure, meter).await;
    let (graph, trees, moves) = survey(&mut rules, (MOST_STEPS, MOST_SURVEYED), meter).await;
    let arrows = graph.arrows.iter().map(|it| (it.from, it.to, it.via, it.lands_above)).collect();
    let mut painter = Painter::new(&rules, &moves, guessed, false);
    let holders = trees.iter().map(|tree| painter.holder(tree, 0)).collect();
    let mut picture = painter.paint(holders, arrows, graph.is_whole);
    picture.has_start = true;
    let stops = (0..trees.len()).filter(|&node| graph.arrows.iter().all(|it| it.from != node));
    for node in stops.filter(|_| graph.is_whole) {
        let word = letters_to(
            node,
            &graph.arrows.iter().map(|it| (it.from, it.to, it.via)).collect::<Vec<_>>(),
            &rules,
            forms.problem(),
        );
        picture.situations[node].sample =
            Some(Sample { word, rest: Direction::Future, has_keys: false });
    }
    Some(picture)
}

/// Where keys hold facts, more of them are better, and the fixpoint's own graph counts them.
async fn counted(
    forms: &NormalForms,
    guessed: &[(PropId, String)],
    meter: &Meter,
) -> Option<Picture> {
    let decision = decide(forms, Procedure::Counted, meter).await.ok()?;
    let fixpoint = &decision.outcome.fixpoint;
    if fixpoint.edges.is_empty() || fixpoint.states.len() > MOST_SURVEYED {
        return None;
    }
    let mut painter = Painter::new(&decision.rules, &decision.outcome.moves, guessed, true);
    let holders = fixpoint.states.iter().map(|state| {
        let mut root = painter.holder(&state.control, 0);
        let pool = state.pool.iter().filter(|(_, count)| *count != Some(0));
        root.keys.extend(pool.map(|&(label, n)| (painter.key(label, 1), n.map(u64::from))));
        root
    });
    let steps = fixpoint.edges.iter().zip(&fixpoint.steps);
    let arrows = steps.map(|(edge, &step)| (edge.from, edge.to, step, false)).collect();
    let holders = holders.collect();
    Some(painter.paint(holders, arrows, true))
}

/// The events on a shortest way to a node. The values mean nothing.
fn letters_to(
    mut node: usize,
    arrows: &[(usize, usize, MoveId)],
    rules: &FormulaRules,
    problem: &Problem,
) -> Word {
    let mut steps = Vec::new();
    while let Some(&(from, _, step)) = arrows.iter().find(|it| it.1 == node && it.0 < node) {
        steps.push(step);
        node = from;
    }
    let (mut word, values) =
        (Word::new(problem.attributes.len()), vec![0; problem.attributes.len()]);
    steps.iter().rev().for_each(|&step| word.push(rules.letter(step).iter().copied(), &values));
    word
}

struct Painter<'a> {
    rules: &'a FormulaRules,
    moves: &'a Moves,
    narrator: Narrator,
    /// Whether keys are told by the facts that they have.
    tells_facts: bool,
}

impl<'a> Painter<'a> {
    fn new(
        rules: &'a FormulaRules,
        moves: &'a Moves,
        guessed: &[(PropId, String)],
        tells_facts: bool,
    ) -> Self {
        let narrator = Narrator::new(&rules.tableau.nnf, Reading::Forwards, guessed);
        Self { rules, moves, narrator, tells_facts }
    }

    fn key(&self, label: Label, depth: usize) -> Holder {
        self.holder(&Tree::leaf(label), depth)
    }

    fn holder(&self, tree: &Tree, depth: usize) -> Holder {
        let tells_facts = self.tells_facts && depth > 0;
        let mut obligations: Vec<_> = self.rules.obligations(tree.label).iter().collect();
        obligations.retain(|it| !(tells_facts && matches!(it, Obligation::Lacks(_))));
        let alike = tree.children.chunk_by(|one, other| one == other);
        Holder {
            obligations,
            facts: self.rules.facts(tree.label, depth).filter(|_| tells_facts).collect(),
            keys: alike.map(|it| (self.holder(&it[0], depth + 1), Some(it.len() as u64))).collect(),
        }
    }

    fn paint(
        &mut self,
        holders: Vec<Holder>,
        steps: Vec<(usize, usize, MoveId, bool)>,
        is_whole: bool,
    ) -> Picture {
        let situation =
            |it| Situation { clauses: self.narrator.clauses(it), ..Situation::default() };
        let mut situations: Vec<_> = holders.iter().map(situation).collect();
        let edge = |&(from, to, step, _): &(usize, usize, MoveId, bool)| Edge {
            from,
            to,
            postponed: self.moves[step].postponed.clone(),
        };
        let edges: Vec<_> = steps.iter().map(edge).filter(|_| is_whole).collect();
        for component in components(&edges, &Vec::from_iter(0..edges.len())) {
            let first = component.iter().map(|&edge| edges[edge].from).min().unwrap_or_default();
            situations[first].puts_off = Some(match postponed_by_all(&edges, &component) {
                Postponed::Only(marks) if !marks.is_empty() => {
                    format!(
                        "every cycle puts off {}",
                        self.narrator.code(TermId::new(marks[0] as usize))
                    )
                }
                _ => {
                    let steps: Vec<_> = component.iter().map(|&edge| steps[edge].2).collect();
                    self.fate_of_keys(&holders[first], &steps)
                }
            });
        }
        let arrow = |&(from, to, step, lands_above): &(usize, usize, MoveId, bool)| Arrow {
            from,
            to,
            event: self.event(step, holders[from].keys.len() > 1),
            lands_above,
        };
        let arrows = steps.iter().map(arrow).collect();
        Picture { situations, arrows, is_part: !is_whole, ..Picture::default() }
    }

    /// Why cycles that meet the word's own eventualities are still no model.
    fn fate_of_keys(&mut self, situation: &Holder, steps: &[MoveId]) -> String {
        if self.tells_facts {
            return "every cycle uses up more keys than it brings".to_owned();
        }
        let moves =
            steps.iter().flat_map(|&step| &self.moves[step].children).map(|&id| &self.moves[id]);
        let opened = moves.clone().filter(|it| self.rules.lasts(it.after));
        let mut waiting: Vec<_> = situation.keys.iter().map(|(key, _)| key.clone()).collect();
        if waiting.is_empty() {
            waiting.extend(opened.map(|it| self.key(it.after, 1)));
        }
        // Without keys, a cycle can seem fair only through a step that lands above a situation.
        if waiting.is_empty() {
            return "every cycle puts something off, or takes on more to do".to_owned();
        }
        let moved: Vec<_> = (moves.filter(|it| !it.is_fresh && it.before != it.after))
            .map(|it| self.key(it.before, 1).obligations)
            .collect();
        let is_stuck = |key: &Holder| key.keys.is_empty() && !moved.contains(&key.obligations);
        if waiting.iter().any(is_stuck) {
            waiting.retain(is_stuck);
        }
        let kinds: Numbered<_> =
            waiting.iter().map(|key| self.narrator.predicate(key, true, 1)).collect();
        let (noun, kinds) = (self.narrator.noun(1), Vec::from_iter(kinds));
        format!("every cycle leaves some {noun} waiting that {}", kinds.join(", or that "))
    }

    fn event(&mut self, step: MoveId, has_rivals: bool) -> String {
        let (attributes, moves) = (self.rules.tableau.attributes(), self.moves);
        let below =
            |id: MoveId, depth: usize| moves[id].children.iter().rev().map(move |&c| (c, depth));
        let mut open: Vec<_> = below(step, 1).collect();
        let mut parts = vec![self.narrator.event(self.rules.letter(step))];
        for holders in self.rules.holders(step) {
            let Some((id, depth)) = open.pop() else { break };
            open.extend(below(id, depth + 1));
            let names: Vec<_> =
                holders.iter().map(|&x| attributes.name(AttrId::new(x)).to_owned()).collect();
            let (key, name) = (&moves[id], listed(&names));
            if !key.is_fresh && has_rivals {
                let says = self.narrator.predicate(&self.key(key.before, depth), true, depth);
                parts.push(format!("{name} that {says}"));
            } else if !key.is_fresh {
                parts.push(format!("{} {name}", if self.tells_facts { "old" } else { "waiting" }));
            } else if self.rules.lasts(key.after) || names.len() > 1 {
                parts.push(format!("new {name}"));
            }
        }
        parts.join(", ")
    }
}
