//! The exact truth of formulas on a lasso.
//!
//! Moving on by one round only renames values. So once a formula no longer sees the stem, its
//! truth repeats with the loop. For each operator we know a position by which that has happened,
//! and evaluate it that far from the definitions.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::Lasso;
use super::neighbours::Neighbours;
use super::occurrences::{Occurrences, Stops};
use super::track::{Track, connect, holds_on_nothing, is_weak, operate};
use crate::budget::Meter;
use crate::diagnostic::Diagnostic;
use crate::id::OrderedMap;
use crate::logic::sentences::Translated;
use crate::logic::{
    AttrId, Axis, Direction, FormulaId, Formulas, Key, Node, Problem, Unary, Way, Words,
    neighbouring,
};
use crate::word::declarations::respects_declarations;
use crate::word::evaluate::effort::{Effort, refusal};

/// The truth of some position formulas, and of those within them, at every position of a lasso.
pub struct Truths {
    tracks: Vec<Track>,
    /// Set if a `freeze` or a sentence passed the limit of work. Then the truths mean nothing.
    pub refusal: Option<Diagnostic>,
}

impl Truths {
    pub fn holds(&self, formula: FormulaId, position: usize) -> bool {
        self.tracks[formula.index()].holds(position)
    }
}

impl Lasso {
    /// Whether the word meets the problem's requirements and declarations.
    pub async fn satisfies_metered(&self, problem: &Problem, meter: &Meter) -> bool {
        let truths = self.evaluate(problem, problem.required(), meter).await;
        let declares = !problem.events.is_empty() || !problem.distinct.is_empty();
        truths.refusal.is_none()
            && problem.required().all(|formula| truths.holds(formula, 0))
            && (!declares || respects_declarations(problem, &self.unroll(self.telling_length())))
    }

    pub async fn evaluate(
        &self,
        problem: &Problem,
        formulas: impl IntoIterator<Item = FormulaId>,
        meter: &Meter,
    ) -> Truths {
        let labelled = match problem.has_machines() {
            true => &Box::pin(self.with_states(problem, meter)).await,
            false => self,
        };
        labelled.evaluate_as_labelled(problem, formulas, meter).await
    }

    /// Takes the states of machines for ordinary propositions.
    pub(super) async fn evaluate_as_labelled(
        &self,
        problem: &Problem,
        formulas: impl IntoIterator<Item = FormulaId>,
        meter: &Meter,
    ) -> Truths {
        let roots: Vec<_> = formulas.into_iter().collect();
        let mut order = problem.formulas.subformulas(roots.iter().copied());
        let mut extended = problem.has_variables().then(|| problem.with_requirements([]));
        let translated = extended.as_mut().map(|it| Translated::within(it, roots, Words::Infinite));
        let problem = extended.as_ref().unwrap_or(problem);
        let image = |sentence| translated.as_ref()?.exactly(sentence);
        if problem.has_variables() {
            order.retain(|&formula| !problem.formulas.is_open(formula));
            let images = problem.formulas.subformulas(order.iter().filter_map(|&it| image(it)));
            order = [images, order].concat();
        }
        let (mut effort, mut refused) = (Effort::default(), None);
        let mut evaluation = Evaluation {
            lasso: self,
            problem,
            formulas: Cow::Borrowed(&problem.formulas),
            holders: self.holders(problem),
            round: self.cycle().len(),
            reach: (self.spread() + 2) * self.cycle().len(),
            keys: Occurrences::default(),
            tracks: vec![Track::default(); problem.formulas.len()],
            meter,
        };
        for formula in order {
            if !problem.formulas.is_class(formula) {
                let track = match (problem.formulas[formula], image(formula)) {
                    (neighbouring!(), Some(image)) => evaluation.tracks[image.index()].clone(),
                    (neighbouring!(), None) => {
                        evaluation.neighbour(formula, &mut effort).unwrap_or_else(|| {
                            refused
                                .get_or_insert_with(|| refusal(problem, formula, self.steps.len()));
                            Track::tabulate(evaluation.round, evaluation.round, |_| true)
                        })
                    }
                    (node, _) => evaluation.position_formula(node).await,
                };
                meter.spend(1 + track.len() / 50).await;
                evaluation.tracks[formula.index()] = track;
            }
        }
        Truths { tracks: evaluation.tracks, refusal: refused }
    }

    /// For each proposition, the steps that have it. One step may have very many.
    fn holders(&self, problem: &Problem) -> Vec<Vec<u32>> {
        let mut holders = vec![Vec::new(); problem.propositions.len()];
        for (at, step) in (0..).zip(self.steps()) {
            let known = step.props.iter().filter(|it| it.index() < problem.propositions.len());
            known.for_each(|it| holders[it.index()].push(at));
        }
        holders
    }
}

struct Evaluation<'a> {
    lasso: &'a Lasso,
    problem: &'a Problem,
    /// The problem's formulas, and the bodies of the binders that LRV's operators stand for.
    formulas: Cow<'a, Formulas>,
    holders: Vec<Vec<u32>>,
    /// The length of the loop.
    round: usize,
    /// A round more than the distance between any two occurrences of a renewed value.
    reach: usize,
    keys: Occurrences,
    tracks: Vec<Track>,
    meter: &'a Meter,
}

impl Evaluation<'_> {
    /// `None` if the steps run out.
    fn neighbour(&self, formula: FormulaId, effort: &mut Effort) -> Option<Track> {
        let Self { lasso, problem, ref tracks, reach, .. } = *self;
        Neighbours { lasso, problem, tracks, reach, effort }.track(formula).ok()
    }

    async fn position_formula(&mut self, node: Node) -> Track {
        match node {
            Node::Const(value) => Track::tabulate(self.round, self.round, |_| value),
            Node::Prop(proposition) => {
                let mut values = vec![false; self.lasso.steps.len()];
                self.holders[proposition.index()].iter().for_each(|&at| values[at as usize] = true);
                Track::new(values, self.round)
            }
            Node::Bind { key, shift, body } => self.bind(key, shift, body).await,
            Node::Compare { left, equal, shift, right } => {
                let formulas = self.formulas.to_mut();
                let at = formulas.at(right);
                let body = if equal { at } else { formulas.not(at) };
                self.bind(Key::Attribute(left), shift, body).await
            }
            Node::Repeat { left, equal: true, direction, guard, right } => {
                let formulas = self.formulas.to_mut();
                let (way, at) = (Way { axis: Axis::Class, direction }, formulas.at(right));
                let wanted = formulas.and(guard, at);
                let sometime = formulas.eventually(way, wanted);
                let body = formulas.next(way, sometime);
                self.bind(Key::Attribute(left), 0, body).await
            }
            Node::Repeat { left, equal: false, direction, guard, right } => {
                self.differs_elsewhere(left, direction, guard, right).await
            }
            _ => operate(node, |operand| &self.tracks[operand.index()]),
        }
    }

    async fn bind(&mut self, key: Key, shift: i32, body: FormulaId) -> Track {
        let parts = self.parts_of(body);
        let leaves = parts.iter().filter(|&&part| !self.formulas.is_class(part));
        let settled = leaves.map(|leaf| self.tracks[leaf.index()].settled());
        let settled = settled.fold(self.lasso.stem, usize::max);
        // For a key that stays, each operator of the past may look back one round further.
        let looks_back = |&&part: &&FormulaId| {
            matches!(
                self.formulas[part],
                Node::Unary(_, Way::CLASS_PAST, _) | Node::Binary(_, Way::CLASS_PAST, ..)
            )
        };
        let rounds = parts.iter().filter(looks_back).count() + 1;
        let length = settled + self.reach + rounds * self.round + (-shift).max(0) as usize;
        self.keys
            .extend(self.lasso, &self.problem.attributes, length + self.reach, self.meter)
            .await;

        let mut binders: OrderedMap<_, Vec<usize>> = OrderedMap::default();
        for position in 0..length {
            binders.entry(self.held_by(key, position)).or_default().push(position);
            self.meter.spend(1).await;
        }
        let mut values = vec![false; length];
        for (bound, positions) in binders {
            let stops = self.keys.stops(&bound, settled, self.round);
            let tracks = self.along_class(&parts, &bound, &stops).await;
            for position in positions {
                let Some(target) = position.checked_add_signed(shift as isize) else { continue };
                values[position] = match stops.find(target) {
                    Ok(stop) => tracks[&body].holds(stop),
                    Err(next) => self.between_stops(&tracks, target, next),
                };
                self.meter.spend(1 + parts.len() / 8).await;
            }
        }
        Track::new(values, self.round)
    }

    /// The class formulas within `body` and their operands, operands first.
    fn parts_of(&self, body: FormulaId) -> BTreeSet<FormulaId> {
        let (mut parts, mut pending) = (BTreeSet::new(), vec![body]);
        while let Some(part) = pending.pop() {
            if parts.insert(part) && self.formulas.is_class(part) {
                pending.extend(self.formulas[part].operands());
            }
        }
        parts
    }

    fn held_by(&self, key: Key, position: usize) -> Vec<usize> {
        let attributes = match &key {
            Key::Attribute(attribute) => std::slice::from_ref(attribute),
            Key::Tuple(tuple) => self.formulas.tuple(*tuple),
        };
        attributes.iter().map(|&attribute| self.keys.key(position, attribute)).collect()
    }

    async fn along_class(
        &self,
        parts: &BTreeSet<FormulaId>,
        bound: &[usize],
        stops: &Stops,
    ) -> OrderedMap<FormulaId, Track> {
        let sample = |value: &dyn Fn(usize) -> bool| {
            Track::new(
                stops.positions.iter().map(|&position| value(position)).collect(),
                stops.period,
            )
        };
        let mut tracks = OrderedMap::default();
        for &part in parts {
            let track = match self.formulas[part] {
                _ if !self.formulas.is_class(part) => {
                    sample(&|i| self.tracks[part.index()].holds(i))
                }
                Node::At(key) => sample(&|i| self.held_by(key, i) == bound),
                node => operate(node, |operand| &tracks[&operand]),
            };
            self.meter.spend(1 + track.len() / 20).await;
            tracks.insert(part, track);
        }
        tracks
    }

    /// The truth of the last of `tracks` at a position without the key, before stop number `next`.
    fn between_stops(
        &self,
        tracks: &OrderedMap<FormulaId, Track>,
        position: usize,
        next: usize,
    ) -> bool {
        let nearest = |formula: FormulaId, way: Way| match way.direction {
            Direction::Future => tracks[&formula].get(next),
            Direction::Past => tracks[&formula].get(next.checked_sub(1)?),
        };
        let mut truths: OrderedMap<FormulaId, bool> = OrderedMap::default();
        for &part in tracks.keys() {
            let truth = match self.formulas[part] {
                _ if !self.formulas.is_class(part) => self.tracks[part.index()].holds(position),
                Node::Not(f) => !truths[&f],
                Node::Boolean(connective, f, g) => connect(connective, truths[&f], truths[&g]),
                Node::Unary(operator, way, f) => {
                    let is_step = matches!(operator, Unary::Next | Unary::WeakNext);
                    nearest(if is_step { f } else { part }, way)
                        .unwrap_or(holds_on_nothing(operator))
                }
                Node::Binary(operator, way, ..) => nearest(part, way).unwrap_or(is_weak(operator)),
                _ => false,
            };
            truths.insert(part, truth);
        }
        truths.last().is_some_and(|(_, &truth)| truth)
    }

    /// LRV's `left !~= <guard?> right`.
    async fn differs_elsewhere(
        &mut self,
        left: AttrId,
        direction: Direction,
        guard: FormulaId,
        right: AttrId,
    ) -> Track {
        // Two rounds show two different keys, if any number of rounds does.
        let lookout = 2 * self.round;
        let guard = &self.tracks[guard.index()];
        let length = guard.settled().max(self.lasso.stem) + lookout + self.reach;
        self.keys.extend(self.lasso, &self.problem.attributes, length + lookout, self.meter).await;
        let (mut values, mut seen) = (vec![false; length + lookout], Vec::new());
        for step in 0..values.len() {
            let position =
                if direction == Direction::Past { step } else { values.len() - 1 - step };
            values[position] = seen.iter().any(|&key| key != self.keys.key(position, left));
            let key = self.keys.key(position, right);
            if guard.holds(position) && seen.len() < 2 && !seen.contains(&key) {
                seen.push(key);
            }
        }
        values.truncate(length);
        Track::new(values, self.round)
    }
}
