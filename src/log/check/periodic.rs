//! Checks an infinite word that is written as a stem and a loop.
//!
//! A fault in the loop recurs for ever, so violations are listed up to the end of the first round.
//! If there are none so early, the first is given.

use super::{CheckReport, MOST_REPORTED, RequirementReport, Violation, body, events_name};
use crate::budget::Meter;
use crate::diagnostic::Result;
use crate::log::read::{CheckOptions, shortened};
use crate::logic::Problem;
use crate::logic::sentences::Translated;
use crate::word::clashing_events;
use crate::word::evaluate::Runs;
use crate::word::infinite::lasso::Lasso;

pub async fn check(
    problem: &Problem,
    text: &str,
    options: &CheckOptions,
    meter: &Meter,
) -> Result<CheckReport> {
    let (lasso, log) = Lasso::read(problem, text, options, meter).await?;
    let (round, length) = (lasso.cycle().len(), log.word.len());
    let stem = length - round;
    let report = |name: String, positions: &[usize], cause: &dyn Fn(usize, usize) -> String| {
        let violation = |&position: &usize| {
            let (step, place) = match position.checked_sub(stem) {
                None => (position, "the stem".to_owned()),
                Some(ahead) => {
                    (stem + ahead % round, format!("round {} of the loop", ahead / round))
                }
            };
            let (line, event) = (log.line(step), log.event_text(step));
            let reason = format!("{} in {place}", cause(position, step));
            Violation {
                position,
                line,
                event,
                reason,
                pending: false,
                keys: vec![],
                related: vec![],
            }
        };
        let violations = positions.iter().take(MOST_REPORTED).map(violation).collect();
        let count = positions.len();
        RequirementReport { name, holds: count == 0, count, pending_count: 0, violations }
    };
    let mut extended = problem.clone();
    let translated = Translated::within(&mut extended, problem.required().collect(), problem.words);
    // On a lasso, a part of a sentence has a truth at each position only through its translation.
    let bodies = problem.required().map(|formula| match body(problem, formula) {
        open if problem.formulas.is_open(open) => translated.exactly(open).unwrap_or(formula),
        body => body,
    });
    let bodies: Vec<_> = bodies.collect();
    let truths = lasso.evaluate(&extended, problem.required().chain(bodies.clone()), meter).await;
    if let Some(refusal) = truths.refusal {
        return Err(refusal);
    }
    let mut requirements = Vec::new();
    for (requirement, body) in problem.requirements.iter().zip(bodies) {
        let fails = |&position: &usize| !truths.holds(body, position);
        let mut positions = Vec::new();
        if !truths.holds(requirement.formula, 0) {
            let first = (0..).find(fails).expect("`G f` fails only if `f` does somewhere");
            let end = if body == requirement.formula { 0 } else { length };
            positions.extend((first..end.max(first + 1)).filter(fails));
        }
        let mut run = None;
        if let (Some(machine), Some(last)) =
            (problem.machine_index(requirement.formula), positions.last())
        {
            run = Some((machine, Runs::of(problem, &lasso.unroll(last + 1), meter).await));
        }
        let cause = |position, step| match &run {
            None => "it fails".to_owned(),
            Some((machine, runs)) => {
                let value = |x| shortened(log.spelling(log.word.value(step, x)));
                runs.fault(problem, *machine, position, value) + ","
            }
        };
        requirements.push(report(requirement.name.clone(), &positions, &cause));
    }
    for (index, group) in problem.events.iter().enumerate() {
        let positions: Vec<_> = clashing_events(group, &log.word).collect();
        let clashes =
            report(events_name(index), &positions, &|_, _| "two of them hold at once".to_owned());
        requirements.extend(Some(clashes).filter(|clashes| !clashes.holds));
    }
    let holds = requirements.iter().all(|requirement| requirement.holds);
    Ok(CheckReport { holds, length, requirements, warnings: log.warnings })
}
