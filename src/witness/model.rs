//! A word that is claimed to be a model, and the check of that claim.

use serde::{Deserialize, Serialize};

#[cfg(not(starter))]
use super::judge::schedule_satisfies;
use crate::budget::Meter;
use crate::checker::Evidence;
use crate::logic::{Problem, Words};
use crate::word::infinite::lasso::{Lasso, WrittenLasso};
use crate::word::infinite::schedule::Schedule;
use crate::word::{Evaluator, Word};

/// A data word over a problem's attributes and propositions.
#[derive(Clone, Debug)]
pub enum Model {
    Finite(Word),
    /// An infinite word that repeats.
    Lasso(Lasso),
    /// An infinite word that need not repeat, even up to renaming.
    Schedule(Box<Schedule>),
}

/// An infinite word with its names spelled out, as it is written in JSON.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export))]
#[serde(untagged)]
pub enum EndlessWord {
    /// One that need not repeat.
    Schedule(Schedule),
    /// One that repeats.
    Lasso(WrittenLasso),
}

impl Model {
    /// Whether the word is shown to satisfy the requirements and declarations.
    pub async fn satisfies(&self, problem: &Problem, meter: &Meter) -> bool {
        match (self, problem.words) {
            (Self::Finite(word), Words::Finite) => {
                Evaluator::new(problem).satisfies_metered(word, meter).await
            }
            #[cfg(not(starter))]
            (Self::Lasso(lasso), Words::Infinite) => lasso.satisfies_metered(problem, meter).await,
            #[cfg(not(starter))]
            (Self::Schedule(schedule), Words::Infinite) => schedule_satisfies(schedule, problem),
            _ => false,
        }
    }

    /// The word as a certificate holds it.
    pub fn evidence(&self, problem: &Problem) -> Evidence {
        match self {
            Self::Finite(word) => Evidence::Word(word.positions(problem)),
            Self::Lasso(lasso) => Evidence::Lasso(lasso.written(problem)),
            Self::Schedule(schedule) => Evidence::Schedule((**schedule).clone()),
        }
    }

    /// A finite word whole, and of an infinite one the first `length` positions.
    pub fn positions(&self, problem: &Problem, length: usize) -> Word {
        match self {
            Self::Finite(word) => word.clone(),
            _ if cfg!(starter) => unreachable!("the starter module declines infinite words"),
            Self::Lasso(lasso) => lasso.unroll(length),
            Self::Schedule(schedule) => schedule.unroll(problem, length),
        }
    }
}
