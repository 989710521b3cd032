//! Greedy best-first search, begun again and again with other costs and other noise.
//!
//! A wrong early step can leave a vast region that looks near the target and never reaches it.
//! Starting over gets out sooner than searching that region does.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::distance::Distances;
use crate::budget::Meter;
use crate::engines::reachability::plain::{Plain, PlainRule, Touch, meets};
use crate::id::OrderedMap;
use crate::search::linear::Range;

/// The markings of the first attempt, not counting those that are the nearest so far. Each further
/// attempt gets a part in `GROWTH` more.
const FIRST_ATTEMPT: usize = 150;
const GROWTH: usize = 16;
/// It gives up at this many counts and steps stored, and so leaves the memory to the other layers.
const MOST_STORED: usize = 1_000_000;
/// Each attempt draws a number of firings from here, and adds up to so many to each estimate.
const NOISE: std::ops::RangeInclusive<u8> = 1..=4;
/// Estimates are rounded to this part of a firing.
const GRAIN: f64 = 1.0 / 16.0;

/// The number of a marking, and a rule that it enables.
type Step = (usize, usize);
/// The counts that are not 0 of each marking taken, with the step to it; `None` for the start.
type Visited = OrderedMap<Vec<(usize, i64)>, Option<Step>>;

pub enum Outcome {
    Run(Vec<usize>),
    /// No marking is left that seems to lead to a target.
    Exhausted,
    TooLarge,
}

struct Search<'a> {
    plain: &'a Plain,
    distances: Distances<'a>,
    /// Each rule under one place that it needs, or last if it needs none.
    watching: &'a [Vec<usize>],
    rng: Rng,
}

/// The distances ignore the hidden places.
pub async fn search(mut plain: Plain, mut is_hidden: Vec<bool>, meter: &Meter) -> Outcome {
    let own_rules = plain.rules.len();
    fix_start(&mut plain);
    is_hidden.resize(plain.places(), false);
    let (watching, mut rng, mut most) = (watching(&plain), Rng::with_seed(0), FIRST_ATTEMPT);
    loop {
        let Some(distances) = Distances::new(&plain, &is_hidden, &mut rng, meter).await else {
            return Outcome::TooLarge;
        };
        let search = Search { plain: &plain, distances, watching: &watching, rng: rng.fork() };
        if let Some(mut outcome) = search.attempt(most, meter).await {
            if let Outcome::Run(run) = &mut outcome {
                run.retain(|&rule| rule < own_rules);
            }
            return outcome;
        }
        most += most / GROWTH;
    }
}

/// Leaves the least start, and adds rules that bring the tokens which a larger one has.
/// A run stays one if these fire first.
fn fix_start(plain: &mut Plain) {
    for place in 0..plain.places() {
        let Range { least, most } = plain.start[place];
        if most == Some(least) {
            continue;
        }
        let stock = most.map(|most| {
            plain.start.push(Range::exactly(most - least));
            plain.target.push(Range::NATURAL);
            Touch::shift(plain.places() - 1, -1)
        });
        plain.start[place] = Range::exactly(least);
        plain.rules.push(stock.into_iter().chain([Touch::shift(place, 1)]).collect());
    }
}

fn watching(plain: &Plain) -> Vec<Vec<usize>> {
    let mut users = vec![0; plain.places()];
    plain.rules.iter().flat_map(PlainRule::needed).for_each(|place| users[place] += 1);
    let mut watching = vec![Vec::new(); plain.places() + 1];
    for (index, rule) in plain.rules.iter().enumerate() {
        let rarest = rule.needed().min_by_key(|&place| users[place]);
        watching[rarest.unwrap_or(plain.places())].push(index);
    }
    watching
}

impl Search<'_> {
    /// `None` after `most` markings that bring it no nearer. A step waits under an estimate, and the
    /// equation is solved only when it is taken.
    async fn attempt(mut self, mut most: usize, meter: &Meter) -> Option<Outcome> {
        let (plain, mut visited, mut stored) = (self.plain, Visited::default(), 0);
        let mut nearest = f64::INFINITY;
        let noise = f64::from(self.rng.u8(NOISE));
        let mut queue = BinaryHeap::from([(Reverse(0), None)]);
        while let Some((_, step)) = queue.pop() {
            meter.spend(1 + plain.places() / 256).await;
            let Some(marking) = self.after(step, &visited) else { continue };
            let counts: Vec<_> =
                marking.iter().copied().enumerate().filter(|it| it.1 > 0).collect();
            let at = visited.len();
            if visited.contains_key(&counts) {
                continue;
            }
            stored += 4 + counts.len();
            visited.insert(counts, step);
            if meets(&marking, &plain.target) {
                return Some(Outcome::Run(run_to(&visited, at)));
            } else if stored + queue.len() > MOST_STORED {
                return Some(Outcome::TooLarge);
            } else if at == most {
                return None;
            }
            let Some(distance) = self.distances.from(&marking, meter).await else { continue };
            if distance + GRAIN < nearest {
                (nearest, most) = (distance, most + 1);
            }
            let marked = (0..=marking.len()).filter(|&place| marking.get(place) != Some(&0));
            let (waiting, mut tried) = (queue.len(), 0);
            for &rule in marked.flat_map(|place| &self.watching[place]) {
                tried += 1;
                if plain.rules[rule].is_enabled(&marking) {
                    let estimate = distance + self.distances.change(rule) + noise * self.rng.f64();
                    queue.push((Reverse((estimate / GRAIN) as i64), Some((at, rule))));
                }
            }
            meter.charge(1 + tried / 128 + (queue.len() - waiting) / 16);
        }
        Some(Outcome::Exhausted)
    }

    /// `None` if a count would pass 64 bits.
    fn after(&self, step: Option<Step>, visited: &Visited) -> Option<Vec<i64>> {
        let Some((before, rule)) = step else {
            return Some(self.plain.start.iter().map(|range| range.least).collect());
        };
        let mut marking = vec![0; self.plain.places()];
        visited.get_index(before)?.0.iter().for_each(|&(place, count)| marking[place] = count);
        for (place, by) in self.plain.rules[rule].effects() {
            marking[place] = marking[place].checked_add(by)?;
        }
        Some(marking)
    }
}

fn run_to(visited: &Visited, end: usize) -> Vec<usize> {
    let steps = std::iter::successors(visited[end], |&(before, _)| visited[before]);
    let mut run: Vec<_> = steps.map(|(_, rule)| rule).collect();
    run.reverse();
    run
}
