//! Decides LTL with past on infinite words.

mod cores;
mod fulfil;
mod path;
mod recall;
mod search;
mod simplify;
mod steps;
mod symmetry;
mod system;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use self::search::fair_loop;
use self::symmetry::Symmetry;
pub use self::system::System;
use super::engine::Question;
use super::finding::{Finding, Model, Refutation};
use crate::budget::{Meter, Task};
use crate::logic::{Problem, PropId};
use crate::tableau::normal::{Declined, Nnf};
use crate::word::Value;
use crate::word::infinite::lasso::{Entry, Lasso, LassoPosition};

/// Later passes of the simplifier seldom find anything.
const PASSES: usize = 3;
/// The terms that all passes together may go through. On a huge problem they cost more than search.
const MOST_SIMPLIFIED: usize = 250_000;

/// Decides a problem about infinite words that uses no data.
pub fn search(question: Arc<Question>) -> Task<Finding> {
    question.search(|question, meter| async move {
        let problem = question.problem();
        let (system, symmetry) = system_of(problem, &meter).await?;
        Ok(match fair_loop(&system, symmetry, problem.propositions.len(), &meter).await {
            Ok((letters, stem)) => Finding::Model(Model::Lasso(lasso(problem, letters, stem))),
            Err(_) => Finding::Refuted(Refutation::NoFairRun),
        })
    })
}

async fn system_of(
    problem: &Problem,
    meter: &Meter,
) -> Result<(System, Option<Symmetry>), Declined> {
    let mut nnf = match problem.distinct.is_empty() {
        true => Nnf::of(problem)?,
        false => {
            Nnf::of(&Problem { distinct: vec![], ..problem.with_requirements(problem.required()) })?
        }
    };
    let mut simplified = 0;
    for _ in 0..PASSES {
        let size = nnf.terms.len();
        simplified += size;
        if simplified > MOST_SIMPLIFIED {
            break;
        }
        meter.spend(size).await;
        nnf = Nnf::of(&simplify::simplify(&nnf))?;
        if nnf.terms.len() == size {
            break;
        }
    }
    meter.spend(nnf.terms.len()).await;
    let system = System::of(&nnf);
    let symmetry = Symmetry::of(&nnf, &system);
    Ok((system, symmetry))
}

/// Attributes that nothing speaks of each keep a value of their own.
fn lasso(problem: &Problem, letters: Vec<Vec<PropId>>, stem: usize) -> Lasso {
    let entries: Vec<_> = (1..=problem.attributes.len() as Value).map(Entry::Fixed).collect();
    let steps = letters.into_iter().map(|props| LassoPosition { props, entries: entries.clone() });
    Lasso::new(steps.collect(), stem).tightened()
}
