//! Words and event logs as people save them: reading them, and reporting their violations.

pub mod check;
pub mod lasso;
pub mod read;
mod series;
