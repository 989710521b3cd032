//! The options that all searches share, and their progress line.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{Limits, Words};

/// Quick answers come without a flicker of progress.
const QUIET_PERIOD: Duration = Duration::from_millis(400);

#[derive(clap::Args)]
pub struct SearchArgs {
    /// Answer unknown after this many seconds; 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// Answer unknown before using this many megabytes, 16 or more
    #[arg(long, value_name = "MB", default_value_t = 1024, value_parser = clap::value_parser!(u32).range(16..))]
    memory: u32,
}

impl SearchArgs {
    /// The limits, with their clock started. Dropping them clears the progress line.
    pub fn limits(&self) -> Limits {
        let line = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        if let Ok(style) = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}") {
            line.set_style(style);
        }
        // The main thread has 8 MB of stack on Unix, but only 1 MB on Windows.
        let mut limits =
            Limits::default().memory(self.memory as usize).lending_the_thread(cfg!(unix));
        if !self.timeout.is_zero() {
            limits = limits.timeout(self.timeout);
        }
        limits.start();
        super::guard::arm(limits.clone());
        limits.on_progress(move |status| {
            if line.elapsed() >= QUIET_PERIOD {
                line.set_message(status.to_owned());
                line.tick();
            }
        })
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    seconds.ok_or("expected a number of seconds, such as 2.5")
}

impl clap::ValueEnum for Words {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Finite, Self::Infinite]
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(clap::builder::PossibleValue::new(match self {
            Self::Finite => "finite",
            Self::Infinite => "infinite",
        }))
    }
}
