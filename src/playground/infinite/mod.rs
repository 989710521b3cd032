//! Infinite words as the page shows them: drawn, searched for round by round, and checked.

mod fixpoint;
mod picture;
#[cfg(test)]
mod tests;
mod wording;

use serde::Serialize;

pub use fixpoint::FixpointTrace;
pub use picture::LoopPicture;

use crate::budget::{Meter, Task};
use crate::diagnostic::{Diagnostic, Result};
use crate::engines::finding::{Refutation, Unknown};
use crate::engines::infinite::{decide, procedure};
use crate::engines::profile::Profile;
use crate::explain::{self, Reason};
use crate::log::read::CheckOptions;
use crate::logic::{Node, Problem, Statement, Unary, Way, Words};
use crate::tableau::NormalForms;
pub use crate::witness::EndlessWord;
use crate::word::infinite::lasso::{Lasso, WrittenLasso};
use crate::word::infinite::schedule::Schedule;

/// How far a typed word is searched for the first position that breaks a rule.
const LATEST_VIOLATION: usize = 100_000;

/// What the complete procedure says of a problem on infinite words.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export))]
pub struct LoopSearch {
    /// `None` if the procedure does not apply, or did not end.
    pub satisfiable: Option<bool>,
    /// Why there is no witness.
    pub reason: Option<String>,
    /// It has passed the check.
    pub witness: Option<Schedule>,
    pub trace: Option<FixpointTrace>,
}

/// Which statements a typed word satisfies.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export))]
pub struct LassoCheck {
    pub word: WrittenLasso,
    /// For each step, each attribute's value as it was typed.
    pub cells: Vec<Vec<String>>,
    /// Whether it satisfies all requirements and declarations.
    pub holds: bool,
    pub statements: Vec<LassoStatement>,
    /// About the text of the word.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export))]
pub struct LassoStatement {
    pub name: String,
    pub text: String,
    pub is_goal: bool,
    pub holds: bool,
    /// For `G f`, the first position where `f` fails.
    pub violation: Option<usize>,
}

impl LoopSearch {
    pub fn unknown(reason: String) -> Self {
        Self { satisfiable: None, reason: Some(reason), witness: None, trace: None }
    }
}

/// Reads a problem as one about infinite words, whatever it declares.
fn parse(text: &str) -> Result<Problem> {
    Ok(Problem { words: Words::Infinite, ..Problem::parse(text)? })
}

/// Draws a word of the problem, and unrolls its loop so many times.
pub fn draw(text: &str, word: &EndlessWord, rounds: usize) -> Result<LoopPicture> {
    let problem = parse(text)?;
    match word {
        EndlessWord::Schedule(schedule) => {
            LoopPicture::of_schedule(&problem, schedule, rounds).map_err(Diagnostic::new)
        }
        EndlessWord::Lasso(written) => {
            let lasso = written.lasso(&problem)?;
            Ok(LoopPicture::of_lasso(&problem, &lasso, rounds))
        }
    }
}

pub fn find_loop(text: &str) -> Result<Task<LoopSearch>> {
    let problem = parse(text)?;
    Ok(Task::new(|meter| async move {
        search(problem, &meter)
            .await
            .unwrap_or_else(|why| LoopSearch::unknown(Reason::of(&why).text))
    }))
}

async fn search(problem: Problem, meter: &Meter) -> Result<LoopSearch, Unknown> {
    let procedure = procedure(&Profile::of(&problem))?;
    let forms = NormalForms::of(problem.into());
    let decision = decide(&forms, procedure, meter).await?;
    if let Some(witness) = &decision.schedule {
        witness.check(forms.problem()).map_err(Unknown::FailedCheck)?;
    }
    Ok(LoopSearch {
        satisfiable: Some(decision.schedule.is_some()),
        reason: decision
            .schedule
            .is_none()
            .then(|| explain::refutation(&Refutation::NoLoop(procedure))),
        trace: Some(FixpointTrace::of(&decision, procedure)),
        witness: decision.schedule.map(|it| it.without_states(forms.problem())),
    })
}

/// Evaluates the requirements and goals on an ultimately periodic word.
pub fn check_lasso(text: &str, word: &str) -> Result<Task<Result<LassoCheck>>> {
    let (problem, text, word) = (parse(text)?, text.to_owned(), word.to_owned());
    Ok(Task::new(|meter| async move {
        let (lasso, log) = Lasso::read(&problem, &word, &CheckOptions::default(), &meter).await?;
        let all = || problem.requirements.iter().chain(&problem.goals);
        let formulas: Vec<_> = all().map(|statement| statement.formula).collect();
        let truths = lasso.evaluate(&problem, formulas, &meter).await;
        if let Some(refusal) = truths.refusal {
            return Err(refusal);
        }
        let judge = |(index, statement): (usize, &Statement)| {
            let holds = truths.holds(statement.formula, 0);
            let violation = match problem.formulas[statement.formula] {
                Node::Unary(Unary::Always, Way::FUTURE, body) if !holds => {
                    (0..LATEST_VIOLATION).find(|&position| !truths.holds(body, position))
                }
                _ => None,
            };
            LassoStatement {
                name: statement.name.clone(),
                text: text[statement.span.start..statement.span.end].to_owned(),
                is_goal: index >= problem.requirements.len(),
                holds,
                violation,
            }
        };
        let statements = all().enumerate().map(judge).collect();
        let holds = lasso.satisfies_metered(&problem, &meter).await;
        let spell = |&value| log.spelling(value).to_owned();
        let cells = (0..log.word.len()).map(|at| log.word.values(at).iter().map(spell).collect());
        let (word, cells) = (lasso.rolled_up(log.word.len()).written(&problem), cells.collect());
        Ok(LassoCheck { word, cells, holds, statements, warnings: log.warnings })
    }))
}
