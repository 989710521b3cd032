//! Depth-first search for a fair loop, one until at a time.
//!
//! The path always goes on to fulfil the until that has waited longest. There are finitely many
//! states, so it either closes a fair loop or ends in a state that is then known to be dead.

use super::fulfil::{Fulfiller, Trap};
use super::path::{Loop, Path};
use super::recall::Recall;
use super::steps::LtlSteps;
use super::symmetry::Symmetry;
use super::system::System;
use crate::budget::Meter;

/// On a path shorter than this the solver chooses every step, which closes loops sooner.
const SHORTEST_RECALLED: usize = 256;
/// Progress is reported once in so many questions to the solver, or steps.
const QUESTIONS_PER_REPORT: usize = 16;
const STEPS_PER_REPORT: usize = 4_096;

/// A model, or the traps that the start falls into. Those are a proof only without a `symmetry`.
pub async fn fair_loop(
    system: &System,
    symmetry: Option<Symmetry>,
    propositions: usize,
    meter: &Meter,
) -> Result<Loop, Vec<Trap>> {
    let steps = LtlSteps::new(system, propositions, meter).await;
    let mut fulfiller = Fulfiller::new(steps, symmetry, meter);
    let mut path = Path::new(&system.start, system.untils.len());
    let (mut recall, mut questions) = (Recall::of(system), 0usize);
    while let Some(state) = path.last_state() {
        let until = path.oldest_until();
        let mut recall = recall.as_mut().filter(|_| path.len() >= SHORTEST_RECALLED);
        let recalled = recall
            .as_mut()
            .and_then(|recall| recall.step(&state, until, |next| fulfiller.is_dead(next)));
        if path.len().is_multiple_of(STEPS_PER_REPORT)
            || recalled.is_none() && questions.is_multiple_of(QUESTIONS_PER_REPORT)
        {
            meter.report(format!("{} states, {} dead ends", path.len(), fulfiller.dead_cores()));
        }
        let mut way = Vec::new();
        if recalled.is_none() {
            questions += 1;
            let Some(found) = fulfiller.run(&state, until).await else {
                while path.last_state().is_some_and(|state| fulfiller.is_dead(&state)) {
                    path.pop();
                }
                continue;
            };
            way = found;
            if let Some(recall) = recall {
                recall.remember(&state, until, &way, fulfiller.steps(), meter);
            }
        }
        for step in recalled.iter().chain(&way) {
            meter.spend(1 + step.postponed.len() / 20 + step.next.len() / 200).await;
            path.push(step);
            if let Some(model) = path.closed() {
                return Ok(model);
            }
        }
    }
    Err(fulfiller.into_traps())
}
