//! Finds a way from a state to a step that fulfils an until, or learns that the state is dead.
//!
//! This is IC3 run against the direction of time. A core is a set of obligations, and stands for
//! every state that has them all. Invariant: no model passes a dead core, and from a core at level
//! `n` of an until, every run that avoids dead cores postpones that until in its first `n + 1`
//! steps.
//!
//! A search for loops would have to visit every state before it could say that none fulfils an
//! until. A core says so of many at once. Take a state with `p U q`, `G !q` and much else. No step
//! from the core of those two fulfils the until, which puts it at level 0. Every step leads into
//! the core again, so it rises to any level: the until waits for ever, and the core is dead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cores::{Core, Folded, covering};
use super::steps::LtlSteps;
use super::symmetry::Symmetry;
use super::system::{LtlStep, State};
use crate::budget::Meter;
use crate::search::sat::{Clauses, Lit};

/// How often a step is asked to fulfil fewer untils in passing, before any step will do.
const CONCESSIONS: usize = 3;

/// Of the reasons for which one state has no step, only so many are worth making minimal.
const MOST_MINIMISED: usize = 4;

/// Comparisons with a core to a unit of work.
const CORES_PER_UNIT: usize = 400;

/// Cores from which every step leads into one of an earlier trap, or else postpones the until and
/// leads into one of these.
pub struct Trap {
    pub until: Option<usize>,
    pub cores: Vec<Core>,
}

struct Lemma {
    folded: Folded,
    /// The successor that last kept the lemma from moving up a level.
    obstacle: Option<State>,
}

struct Level {
    lemmas: Vec<Lemma>,
    /// Keeps the successor out of the cores of this level and those above.
    avoids: Lit,
    /// Demands that of a step that postpones the until.
    asked: Lit,
}

/// Is there a step that fulfils `until`, or leads out of the cores at `level - 1` and above?
#[derive(Clone, Copy)]
struct Question {
    until: usize,
    level: usize,
}

/// A state on the way, and the step that led to it from an earlier one.
struct Visit {
    from: usize,
    step: LtlStep,
}

pub struct Fulfiller<'a> {
    steps: LtlSteps<'a>,
    dead: Vec<Folded>,
    /// For each time that cores died: how many, and the until that they postpone for ever, if any.
    deaths: Vec<(usize, Option<usize>)>,
    symmetry: Option<Symmetry>,
    levels: Vec<Vec<Level>>,
    /// Rids the successor of an obligation whose literal in `sheds` is not assumed false.
    progresses: Lit,
    sheds: Vec<Lit>,
    meter: &'a Meter,
}

impl<'a> Fulfiller<'a> {
    pub fn new(mut steps: LtlSteps<'a>, symmetry: Option<Symmetry>, meter: &'a Meter) -> Self {
        let progresses = steps.sat.fresh_reluctant();
        let sheds: Vec<_> = steps.after.iter().map(|_| steps.sat.fresh_reluctant()).collect();
        sheds.iter().zip(&steps.after).for_each(|(&sheds, &has)| steps.sat.add([!sheds, !has]));
        steps.sat.add(sheds.iter().copied().chain([!progresses]));
        let levels = steps.postpones.iter().map(|_| Vec::new()).collect();
        let (dead, deaths) = (Vec::new(), Vec::new());
        Self { steps, dead, deaths, symmetry, levels, progresses, sheds, meter }
    }

    pub fn is_dead(&self, state: &State) -> bool {
        self.meter.charge(self.dead.len() / CORES_PER_UNIT);
        self.dead.iter().any(covering(state))
    }

    pub fn steps(&self) -> &LtlSteps<'a> {
        &self.steps
    }

    pub fn dead_cores(&self) -> usize {
        self.dead.len()
    }

    /// The dead cores in the order and the groups in which they died.
    pub fn into_traps(self) -> Vec<Trap> {
        let mut dead = self.dead.into_iter().map(|folded| folded.core);
        let trap = |(count, until)| Trap { until, cores: dead.by_ref().take(count).collect() };
        self.deaths.into_iter().map(trap).collect()
    }

    /// Steps from `state` whose last fulfils `until`, or any one step. Else `state` is now dead.
    pub async fn run(&mut self, state: &State, until: Option<usize>) -> Option<Vec<LtlStep>> {
        if let Some(step) = self.generous_step(state, until).await {
            return Some(vec![step]);
        }
        if self.bury_contradictions(state).await {
            return None;
        }
        let until = until.expect("the state has a step, so it was the until that failed");
        for depth in 0.. {
            while self.levels[until].len() <= depth + 1 {
                self.add_level(until);
            }
            if let Some(steps) = self.search(state, until, depth).await {
                return Some(steps);
            }
            if !self.is_dead(state) {
                self.propagate(until, depth).await;
            }
            if self.is_dead(state) {
                break;
            }
        }
        None
    }

    /// A step that fulfils `until`, and as many others as comes cheaply.
    async fn generous_step(&mut self, state: &State, until: Option<usize>) -> Option<LtlStep> {
        let LtlSteps { before, postpones, .. } = &self.steps;
        let mut musts: Vec<_> = state.ones().map(|obligation| before[obligation]).collect();
        musts.extend(until.map(|until| !postpones[until]));
        let mut wishes: Vec<_> = postpones.iter().map(|&postpones| !postpones).collect();
        for round in 0.. {
            if self.solve(&[&musts[..], &wishes].concat()).await {
                return Some(self.steps.lightest(state, self.meter));
            }
            let wished = wishes.len();
            wishes.retain(|&wish| !self.steps.sat.needed(wish));
            if wishes.len() == wished {
                break;
            } else if round == CONCESSIONS {
                wishes.clear();
            }
        }
        None
    }

    /// Whether `state` has no step at all. A wide state often has many reasons, each of which would
    /// else cost a round of its own.
    async fn bury_contradictions(&mut self, state: &State) -> bool {
        let (mut rest, mut cores): (Core, _) = (state.ones().collect(), Vec::new());
        while !self.has_step(&rest, None).await {
            let core = self.needed_among(&rest);
            self.meter.charge(rest.len() / 100);
            let last = core.last().copied();
            cores.push(core);
            rest.retain(|&obligation| Some(obligation) != last);
            if last.is_none() {
                break;
            }
        }
        let is_dead = !cores.is_empty();
        for (index, mut core) in cores.into_iter().enumerate() {
            if index < MOST_MINIMISED {
                core = self.minimal(core, None).await;
            }
            self.deaths.push((1, None));
            self.bury(core);
        }
        is_dead
    }

    fn add_level(&mut self, until: usize) {
        let sat = &mut self.steps.sat;
        let (avoids, asked) = (sat.fresh_reluctant(), sat.fresh_reluctant());
        for consequence in [avoids, self.progresses] {
            sat.add([!asked, !self.steps.postpones[until], consequence]);
        }
        if let Some(below) = self.levels[until].last() {
            sat.add([!below.avoids, avoids]);
        }
        self.levels[until].push(Level { lemmas: Vec::new(), avoids, asked });
    }

    /// Finds the steps, or else puts `start` under a core at level `depth` at least.
    async fn search(&mut self, start: &State, until: usize, depth: usize) -> Option<Vec<LtlStep>> {
        let arrival = LtlStep { letter: Vec::new(), postponed: Vec::new(), next: start.clone() };
        let mut visits = vec![Visit { from: 0, step: arrival }];
        let mut queue = BinaryHeap::from([(Reverse(depth), 0)]);
        while let Some((Reverse(level), visit)) = queue.pop() {
            let state = &visits[visit].step.next;
            if level > depth || self.is_dead(state) {
                continue;
            }
            if let Some(blocked) = self.highest_level(state, until, level) {
                queue.push((Reverse(blocked + 1), visit));
                continue;
            }
            let (obligations, question) =
                (state.ones().collect::<Core>(), Question { until, level });
            queue.push((Reverse(level), visit));
            if !self.has_step(&obligations, Some(question)).await {
                self.learn(obligations, Some((question, depth))).await;
                continue;
            }
            let step = self.steps.lightest(state, self.meter);
            if step.puts_off(Some(until)) {
                queue.push((Reverse(level - 1), visits.len()));
                visits.push(Visit { from: visit, step });
                continue;
            }
            let earlier = std::iter::successors(Some(visit), |&visit| Some(visits[visit].from));
            let earlier =
                earlier.take_while(|&visit| visit > 0).map(|visit| visits[visit].step.clone());
            let mut steps: Vec<_> = std::iter::once(step).chain(earlier).collect();
            steps.reverse();
            return Some(steps);
        }
        None
    }

    /// The highest level, from `least` on, with a core that covers `state`.
    fn highest_level(&self, state: &State, until: usize, least: usize) -> Option<usize> {
        let covers = covering(state);
        (least..self.levels[until].len()).rev().find(|&level| {
            let lemmas = &self.levels[until][level].lemmas;
            self.meter.charge(lemmas.len() / CORES_PER_UNIT);
            lemmas.iter().any(|lemma| covers(&lemma.folded))
        })
    }

    /// Steps back into `core` do not count: a shortest way to fulfil the until has none.
    async fn has_step(&mut self, core: &[usize], question: Option<Question>) -> bool {
        let mut assumptions: Vec<_> = question.iter().map(|&q| self.literal(q)).collect();
        assumptions.extend(core.iter().map(|&obligation| self.steps.before[obligation]));
        if question.is_some_and(|question| question.level > 0) {
            let outside =
                (0..self.sheds.len()).filter(|obligation| core.binary_search(obligation).is_err());
            assumptions.extend(outside.map(|obligation| !self.sheds[obligation]));
        }
        self.solve(&assumptions).await
    }

    /// Whether there is such a step. The solver learns the image of a dead core when it meets one.
    async fn solve(&mut self, assumptions: &[Lit]) -> bool {
        while self.steps.sat.solve(assumptions, self.meter).await {
            let image = |it: &Symmetry| it.dead_image(&self.steps.handed_on(), self.meter);
            let Some(core) = self.symmetry.as_ref().and_then(image) else { return true };
            self.steps.avoid(&core);
        }
        false
    }

    fn literal(&self, Question { until, level }: Question) -> Lit {
        match level.checked_sub(1) {
            None => !self.steps.postpones[until],
            Some(below) => self.levels[until][below].asked,
        }
    }

    /// Records why `core` was just found to have no step, pushing it as far as the given depth.
    async fn learn(&mut self, core: Core, asked: Option<(Question, usize)>) {
        let asked = asked.filter(|&(question, _)| self.steps.sat.needed(self.literal(question)));
        let question = asked.map(|(question, _)| question);
        let core = self.minimal(self.needed_among(&core), question).await;
        let Some((Question { until, mut level }, depth)) = asked else {
            self.deaths.push((1, None));
            return self.bury(core);
        };
        while level < depth
            && !self.has_step(&core, Some(Question { until, level: level + 1 })).await
        {
            level += 1;
        }
        self.add_lemma(core, until, level);
    }

    /// A part of a core without a step that has none either, and no obligation to spare.
    async fn minimal(&mut self, mut core: Core, question: Option<Question>) -> Core {
        for obligation in core.clone() {
            let smaller: Core = core.iter().copied().filter(|&other| other != obligation).collect();
            if smaller.len() < core.len() && !self.has_step(&smaller, question).await {
                core = self.needed_among(&smaller);
            }
        }
        core
    }

    /// A new list, since a core is kept, and must not keep the room of a whole state.
    fn needed_among(&self, obligations: &[usize]) -> Core {
        let is_needed = |&obligation: &usize| self.steps.sat.needed(self.steps.before[obligation]);
        obligations.iter().copied().filter(is_needed).collect()
    }

    fn add_lemma(&mut self, core: Core, until: usize, level: usize) {
        let folded = Folded::new(core);
        for Level { lemmas, .. } in &mut self.levels[until][..=level] {
            self.meter.charge(2 * lemmas.len() / CORES_PER_UNIT);
            lemmas.retain(|lemma| !folded.is_within(&lemma.folded));
        }
        let Level { lemmas, avoids, .. } = &mut self.levels[until][level];
        let escapes = folded.core.iter().map(|&obligation| !self.steps.after[obligation]);
        self.steps.sat.add(escapes.chain([!*avoids]));
        lemmas.push(Lemma { folded, obstacle: None });
    }

    fn bury(&mut self, core: Core) {
        self.steps.avoid(&core);
        if let Some(symmetry) = &mut self.symmetry {
            symmetry.bury(&core);
        }
        self.dead.push(Folded::new(core));
    }

    /// Moves lemmas up. Once a level is empty, no run leaves the cores above it, so they are dead.
    async fn propagate(&mut self, until: usize, depth: usize) {
        for level in 0..=depth {
            let mut stuck = Vec::new();
            // The lemmas stay meanwhile, since they decide whether an obstacle still is one.
            for index in 0..self.levels[until][level].lemmas.len() {
                stuck.push(self.is_stuck(until, level, index).await);
            }
            let lemmas = std::mem::take(&mut self.levels[until][level].lemmas);
            let (stay, rise): (Vec<_>, Vec<_>) =
                lemmas.into_iter().zip(stuck).partition(|pair| pair.1);
            self.levels[until][level].lemmas = stay.into_iter().map(|(lemma, _)| lemma).collect();
            rise.into_iter()
                .for_each(|(lemma, _)| self.add_lemma(lemma.folded.core, until, level + 1));
            if self.levels[until][level].lemmas.is_empty() {
                let above = self.levels[until][level..].iter_mut();
                let lemmas: Vec<_> =
                    above.flat_map(|level| std::mem::take(&mut level.lemmas)).collect();
                self.deaths.push((lemmas.len(), Some(until)));
                return lemmas.into_iter().for_each(|lemma| self.bury(lemma.folded.core));
            }
        }
    }

    async fn is_stuck(&mut self, until: usize, level: usize, index: usize) -> bool {
        let Lemma { folded, obstacle } = &self.levels[until][level].lemmas[index];
        let is_open =
            |next| !self.is_dead(next) && self.highest_level(next, until, level).is_none();
        if obstacle.as_ref().is_some_and(is_open) {
            self.meter.spend(1).await;
            return true;
        }
        let core = folded.core.clone();
        if !self.has_step(&core, Some(Question { until, level: level + 1 })).await {
            return false;
        }
        let mut state = State::with_capacity(self.sheds.len());
        state.extend(core);
        let obstacle = self.steps.lightest(&state, self.meter).next;
        self.levels[until][level].lemmas[index].obstacle = Some(obstacle);
        true
    }
}
