//! How long a search may run, and how large it may grow.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

const MEGABYTE: usize = 1 << 20;
/// Asking the system for the memory in use, or redrawing a progress line, is too dear to do often.
const SAMPLING_INTERVAL: Duration = Duration::from_millis(20);
/// A problem that is read within this time is small, and most of those are answered within it too.
const OPENING: Duration = Duration::from_millis(10);

type Observer = Arc<dyn Fn(&str) + Send + Sync>;

/// The resources that a search may use. Past them it answers unknown.
///
/// By default there is no time limit, and the process may grow by 1 GB.
#[derive(Clone)]
pub struct Limits {
    timeout: Option<Duration>,
    megabytes: usize,
    observer: Option<Observer>,
    started: Option<Start>,
    /// Whether a search may begin on the thread that asks for it.
    lends_its_thread: bool,
}

#[derive(Clone)]
struct Start {
    time: Instant,
    memory: usize,
    sampled: Instant,
    progress_due: bool,
}

/// The limit that ended a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Time(Duration),
    Memory { megabytes: usize },
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            timeout: None,
            megabytes: 1024,
            observer: None,
            started: None,
            lends_its_thread: false,
        }
    }
}

impl Limits {
    /// Gives up after this much time on the clock.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Gives up before the process has grown by this many megabytes.
    #[must_use]
    pub fn memory(self, megabytes: usize) -> Self {
        Self { megabytes, ..self }
    }

    /// Calls `observer` now and then with a line that says how far the search has come.
    #[must_use]
    pub fn on_progress(self, observer: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Starts the clock, unless it runs already. Clones made afterwards share the deadline.
    pub(crate) fn start(&mut self) {
        self.started.get_or_insert_with(|| {
            let time = Instant::now();
            Start { time, memory: memory_in_use(), sampled: time, progress_due: false }
        });
    }

    /// For a caller with a stack as large as the page's, whose limits another thread holds.
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) fn lending_the_thread(self, lends_its_thread: bool) -> Self {
        Self { lends_its_thread, ..self }
    }

    /// Whether a search may still take a slice on the caller's thread.
    pub(super) fn is_opening(&self) -> bool {
        let opening = self.timeout.map_or(OPENING, |timeout| timeout.min(OPENING));
        self.lends_its_thread && self.started.as_ref().is_some_and(|it| it.time.elapsed() < opening)
    }

    pub(crate) fn megabytes(&self) -> usize {
        self.megabytes
    }

    /// The limit that is passed by so much that whatever runs cannot have been looking at it.
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) fn overrun(&self) -> Option<Stop> {
        // A search that stopped in time still has to hand over what it found.
        const SPARE_TIME: Duration = Duration::from_secs(1);
        const SPARE_MEGABYTES: usize = 32;

        let start = self.started.as_ref()?;
        let late = start.time.elapsed().checked_sub(SPARE_TIME);
        let grown = memory_in_use().saturating_sub(start.memory) / MEGABYTE;
        let is_full = grown >= self.megabytes.max(self.megabytes / 3 * 2 + SPARE_MEGABYTES);
        let timeout = self.timeout.filter(|&timeout| late >= Some(timeout));
        timeout.map(Stop::Time).or(is_full.then_some(Stop::Memory { megabytes: self.megabytes }))
    }

    pub(super) fn exceeded(&mut self) -> Option<Stop> {
        let (start, now) = (self.started.as_mut()?, Instant::now());
        if let Some(timeout) = self.timeout.filter(|&timeout| now - start.time >= timeout) {
            return Some(Stop::Time(timeout));
        }
        if now - start.sampled < SAMPLING_INTERVAL {
            return None;
        }
        (start.sampled, start.progress_due) = (now, true);
        let grown = memory_in_use().saturating_sub(start.memory);
        // A table that doubles between two samples must still fit, so stop well short.
        (grown / MEGABYTE >= self.megabytes / 3 * 2)
            .then_some(Stop::Memory { megabytes: self.megabytes })
    }

    pub(super) fn show_progress(&mut self, status: impl FnOnce() -> String) {
        let due = self.started.as_mut().is_some_and(|s| std::mem::take(&mut s.progress_due));
        if let Some(observer) = self.observer.as_ref().filter(|_| due) {
            observer(&status());
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Limits")
            .field("timeout", &self.timeout)
            .field("megabytes", &self.megabytes)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time(limit) => write!(out, "the time limit of {} s ran out", limit.as_secs_f64()),
            Self::Memory { megabytes } => write!(out, "the memory limit of {megabytes} MB ran out"),
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn memory_in_use() -> usize {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem)
}

#[cfg(target_arch = "wasm32")]
fn memory_in_use() -> usize {
    const PAGE: usize = 1 << 16;
    core::arch::wasm32::memory_size(0).saturating_mul(PAGE)
}
