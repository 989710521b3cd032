//! Writes a schedule as a lasso where its word repeats, and else drops its needless parts.

use rustc_hash::FxHashMap;

use super::{Patience, tidy_lasso};
use crate::budget::Meter;
use crate::logic::Problem;
use crate::witness::{Model, ScheduleJudge};
use crate::word::infinite::lasso::{Entry, Lasso, LassoPosition};
use crate::word::infinite::schedule::{Schedule, Slot};
use crate::word::{Value, Word};

/// The rounds of the schedule that are added to the stem, and those that make one of the lasso.
const FOLDINGS: [(usize, usize); 4] = [(0, 1), (1, 1), (1, 2), (2, 6)];
/// So many rounds of the lasso are looked at, to see how one renames the values of the last.
const ROUNDS_SEEN: usize = 4;

/// A model that is no longer than `schedule`, and a lasso if one was found.
pub async fn tidy_schedule(problem: &Problem, schedule: &Schedule, meter: &Meter) -> Model {
    let mut patience = Patience::default();
    let round = schedule.steps.len() - schedule.loop_start;
    for (skipped, joined) in FOLDINGS {
        let (stem, period) = (schedule.loop_start + skipped * round, joined * round);
        if patience.affords(problem, stem + period)
            && let Some(mut lasso) =
                folded(&schedule.unroll(problem, stem + ROUNDS_SEEN * period), stem, period)
            && lasso.satisfies_metered(problem, meter).await
        {
            tidy_lasso(problem, &mut lasso, meter).await;
            if lasso.steps().len() <= schedule.steps.len() {
                return Model::Lasso(lasso);
            }
            break;
        }
    }
    let judge = ScheduleJudge::new(problem);
    let mut tidier = Tidier { problem, judge, schedule: schedule.clone(), patience, meter };
    while tidier.cut_steps().await | tidier.drop_propositions().await {}
    Model::Schedule(tidier.schedule.into())
}

/// The lasso that starts like `word`, if each round of that renames the one before.
fn folded(word: &Word, stem: usize, period: usize) -> Option<Lasso> {
    let (mut later, mut earlier) = (FxHashMap::default(), FxHashMap::default());
    for at in stem..word.len() - period {
        for (&value, &next) in word.values(at).iter().zip(word.values(at + period)) {
            if *later.entry(value).or_insert(next) != next
                || *earlier.entry(next).or_insert(value) != value
            {
                return None;
            }
        }
    }
    // A series is named after its first member. Values that take turns are in none.
    let entry = |&value: &Value| {
        if later.get(&value).is_none_or(|&next| next == value) {
            return Some(Entry::Fixed(value));
        }
        let members = std::iter::successors(Some(value), |it| earlier.get(it).copied());
        let (offset, first) = members.take(2 * ROUNDS_SEEN).enumerate().last()?;
        let entry = Entry::Renewed { series: first, offset: offset as i32 };
        (!earlier.contains_key(&first)).then_some(entry)
    };
    let step = |at| {
        let mut props = word.props(at).to_vec();
        props.sort_unstable();
        let entries = word.values(at).iter().map(entry).collect::<Option<_>>()?;
        Some(LassoPosition { props, entries })
    };
    Some(Lasso::new((0..stem + period).map(step).collect::<Option<_>>()?, stem))
}

struct Tidier<'a> {
    problem: &'a Problem,
    judge: ScheduleJudge<'a>,
    schedule: Schedule,
    patience: Patience,
    meter: &'a Meter,
}

impl Tidier<'_> {
    async fn cut_steps(&mut self) -> bool {
        let mut changed = false;
        for step in (0..self.schedule.steps.len()).rev() {
            if step < self.schedule.loop_start
                || self.schedule.loop_start + 1 < self.schedule.steps.len()
            {
                changed |= self.attempt(|schedule| cut(schedule, step)).await;
            }
        }
        changed
    }

    async fn drop_propositions(&mut self) -> bool {
        let mut changed = false;
        for step in 0..self.schedule.steps.len() {
            for index in (0..self.schedule.steps[step].len()).rev() {
                changed |= self.attempt(|schedule| drop(schedule.steps[step].remove(index))).await;
            }
        }
        changed
    }

    /// Makes the change if a model is left.
    async fn attempt(&mut self, change: impl FnOnce(&mut Schedule)) -> bool {
        // The check of a schedule cannot pause, so it is paid for first.
        let size = 20 + self.schedule.steps.len() + self.schedule.slots.len();
        let before = self.patience.0;
        if !self.patience.affords(self.problem, size) {
            return false;
        }
        self.meter.spend(before - self.patience.0).await;
        let mut candidate = self.schedule.clone();
        change(&mut candidate);
        let is_model = self.judge.accepts(&candidate);
        if is_model {
            self.schedule = candidate;
        }
        is_model
    }
}

/// Takes a step out. A key that was sent there goes on to where it would have gone next.
fn cut(schedule: &mut Schedule, step: usize) {
    let gone = schedule.slots_of(step);
    let removed: Vec<_> = schedule.slots.drain(gone.clone()).collect();
    let renumber = |slot: usize| if slot < gone.start { slot } else { slot - gone.len() };
    for Slot { step: own, parent, link, .. } in &mut schedule.slots {
        let onward =
            |slot| if gone.contains(&slot) { removed[slot - gone.start].link } else { Some(slot) };
        *link = link.and_then(onward).filter(|slot| !gone.contains(slot)).map(renumber);
        *parent = parent.map(renumber);
        *own -= usize::from(*own > step);
    }
    schedule.steps.remove(step);
    schedule.loop_start -= usize::from(schedule.loop_start > step);
}
