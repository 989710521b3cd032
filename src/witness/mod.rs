//! Words that are claimed to be models, and the check that each passes before it is shown.

mod judge;
mod model;
mod schedule;
#[cfg(test)]
pub mod schedule_tests;

pub use judge::{ScheduleJudge, schedule_satisfies};
pub use model::{EndlessWord, Model};
