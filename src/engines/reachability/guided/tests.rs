use std::sync::Arc;

use super::trimmed::Trimmed;
use super::{control, search};
use crate::budget::{Task, unmetered};
use crate::engines::reachability::plain::{Plain, PlainRule, Touch};
use crate::engines::reachability::tests::{fires, is_reachable, random_question};
use crate::engines::reachability::{Settled, decide, guided_share};
use crate::search::linear::Range;
use crate::testing::{Rng, for_seeds};

const WORK: usize = 400_000;
const SHARED: usize = 8;
const LOCAL: usize = 20;

fn finds_a_run(plain: Arc<Plain>) -> bool {
    let asked = plain.clone();
    let run =
        Task::new(|meter| async move { search(&asked, &meter).await }).advance(WORK).flatten();
    assert!(run.as_ref().is_none_or(|run| fires(&plain, run)), "{run:?} in {plain:?}");
    run.is_some()
}

/// Threads that read and write one shared state, which is among the first places. The target is
/// where a random walk ends.
fn threads(rng: &mut Rng) -> Plain {
    let mut rules = Vec::<PlainRule>::new();
    for local in 0..LOCAL {
        for next in [(local + 1) % LOCAL, rng.usize(..LOCAL)] {
            for shared in 0..SHARED {
                let written = match (local, rng.u8(..4)) {
                    (0, _) => (shared + 1) % SHARED,
                    (_, 0) => rng.usize(..SHARED),
                    (_, 1) => continue,
                    _ => shared,
                };
                let shifts = [(shared, -1), (SHARED + local, -1), (written, 1), (SHARED + next, 1)];
                rules.push(shifts.into_iter().map(|(place, by)| Touch::shift(place, by)).collect());
            }
        }
    }
    let mut marking = vec![0; SHARED + LOCAL];
    (marking[0], marking[SHARED]) = (1, 10);
    let exactly = |marking: &[i64]| marking.iter().copied().map(Range::exactly).collect();
    let start = exactly(&marking);
    for _ in 0..40 {
        let successors: Vec<_> = rules.iter().filter_map(|rule| rule.fire(&marking)).collect();
        marking = rng.choice(successors).unwrap_or(marking);
    }
    Plain { rules, start, target: exactly(&marking) }
}

#[test]
fn it_agrees_with_breadth_first_search_on_bounded_nets() {
    for_seeds(150, |rng| {
        let plain = random_question(rng, true, false);
        assert_eq!(Some(finds_a_run(plain.clone())), is_reachable(&plain, usize::MAX), "{plain:?}");
    });
}

#[test]
fn it_finds_a_marking_that_a_random_run_reached() {
    for_seeds(150, |rng| {
        let plain = random_question(rng, false, true);
        assert!(finds_a_run(plain.clone()), "{plain:?}");
    });
}

#[test]
fn a_run_may_be_far_longer_than_the_first_attempt() {
    const LENGTH: usize = 600;
    let moves = (0..LENGTH).flat_map(|place| [(place, place + 1), (place, place / 2)]);
    let rule = |(from, to)| [Touch::shift(from, -1), Touch::shift(to, 1)].into_iter().collect();
    let both_at =
        |at| (0..=LENGTH).map(|it| Range::exactly(if it == at { 2 } else { 0 })).collect();
    let rules = moves.map(rule).collect();
    assert!(finds_a_run(Arc::new(Plain { rules, start: both_at(0), target: both_at(LENGTH) })));
}

#[test]
fn trimming_keeps_the_answer() {
    for_seeds(150, |rng| {
        let plain = random_question(rng, true, false);
        let trimmed = unmetered(async |meter| Trimmed::of(&plain, meter).await).plain;
        assert_eq!(is_reachable(&trimmed, usize::MAX), is_reachable(&plain, usize::MAX));
    });
}

#[test]
fn the_shared_state_of_threads_is_their_control() {
    for_seeds(10, |rng| {
        let plain = threads(rng);
        let control = unmetered(async |meter| control::places(&plain, meter).await);
        assert_eq!(control, Vec::from_iter((0..SHARED + LOCAL).map(|place| place < SHARED)));
    });
}

#[test]
fn a_long_walk_of_many_threads_is_found_again() {
    for_seeds(5, |rng| {
        let plain = Arc::new(threads(rng));
        let (asked, share) = (plain.clone(), guided_share(&plain));
        let end =
            Task::new(|meter| async move { decide(asked, share, &meter).await }).advance(WORK);
        assert!(matches!(end, Some(Ok(Settled::Run(run))) if fires(&plain, &run)));
    });
}
