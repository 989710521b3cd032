//! Whether a schedule is a model of a problem, in any of the forms that its claims may be about.

use std::borrow::Cow;
use std::cell::OnceCell;

use crate::budget::unmetered;
use crate::logic::{Direction, Features, Problem};
use crate::tableau::normal::{Nnf, spell_out_machines, turn};
use crate::word::evaluate::with_states;
use crate::word::infinite::schedule::{Links, Schedule};
use crate::word::{Ending, Evaluator, Truth};

/// For so many rounds of a schedule its machines are run.
const ROUNDS_RUN: usize = 4;

pub fn schedule_satisfies(schedule: &Schedule, problem: &Problem) -> bool {
    ScheduleJudge::new(problem).accepts(schedule)
}

/// Keeps the normal forms of a problem, which cost more than a check does.
pub struct ScheduleJudge<'a> {
    problem: &'a Problem,
    /// The problem with laws in the place of its machines.
    plain: Cow<'a, Problem>,
    nnf: Option<Nnf>,
    turned: OnceCell<Vec<Nnf>>,
}

impl<'a> ScheduleJudge<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let plain = match problem.has_machines() {
            true => Cow::Owned(spell_out_machines(problem)),
            false => Cow::Borrowed(problem),
        };
        Self { problem, nnf: Nnf::of(&plain).ok(), plain, turned: OnceCell::new() }
    }

    pub fn accepts(&self, schedule: &Schedule) -> bool {
        match self.problem.has_machines() {
            true => self.labelled(schedule).is_some_and(|it| self.follows_from(&it)),
            false => self.follows_from(schedule),
        }
    }

    fn follows_from(&self, schedule: &Schedule) -> bool {
        let holds = |nnf: &Nnf| schedule.check_normalised(nnf).is_ok();
        let Some(nnf) = &self.nnf else { return false };
        holds(nnf) || self.turned.get_or_init(|| self.exact_turns(nnf)).iter().any(holds)
    }

    /// A schedule's links only witness one direction. For the other it carries claims as propositions.
    fn exact_turns(&self, nnf: &Nnf) -> Vec<Nnf> {
        if !Features::of(&self.plain).data {
            return Vec::new();
        }
        let turns = [Direction::Past, Direction::Future].map(|unwanted| turn(nnf, unwanted));
        turns.iter().filter(|it| it.exact).filter_map(|it| Nnf::of(&it.problem).ok()).collect()
    }

    /// The schedule with the states of the machines, unless their runs speak against it.
    fn labelled(&self, schedule: &Schedule) -> Option<Schedule> {
        let problem = self.problem;
        let has_attribute = |x| schedule.attributes.iter().any(|it| it == x);
        if Links::of(schedule).is_err() || !problem.attributes.names().all(has_attribute) {
            return None;
        }
        let start = schedule.unroll(problem, ROUNDS_RUN * schedule.steps.len());
        let mut labelled = schedule.clone();
        // A witness is shown without its states. Those of the first round may well be those of all.
        if *schedule == schedule.without_states(problem) {
            let word =
                unmetered(async |meter| with_states(problem, &start, meter).await.into_owned());
            for (at, step) in labelled.steps.iter_mut().enumerate() {
                let states = word.props(at).iter().filter(|&&it| problem.is_state(it));
                step.extend(states.map(|&it| problem.proposition_name(it).to_owned()));
            }
        }
        let truths = Evaluator::new(problem).evaluate(&start, Ending::Open);
        truths.iter().all(|it| it[0] != Truth::False).then_some(labelled)
    }
}
