//! A search together with its meter, run one slice at a time.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use super::workers::Workers;
use super::{Limits, Meter, Stop};

/// The work between two looks at the clock.
pub(super) const SLICE: usize = 4_000;

/// A search in progress.
pub struct Task<T> {
    search: Pin<Box<dyn Future<Output = T> + Send>>,
    pub(super) meter: Meter,
}

impl<T: 'static> Task<T> {
    pub fn new<F: Future<Output = T> + Send + 'static>(search: impl FnOnce(Meter) -> F) -> Self {
        let meter = Meter::default();
        Self { search: Box::pin(search(meter.clone())), meter }
    }

    /// Runs for about `work` units. It must not be called again once it has given a result.
    pub fn advance(&mut self, work: usize) -> Option<T> {
        self.meter.grant(work as i64);
        poll(self.search.as_mut())
    }

    /// Runs for a fixed amount of work at most, on the account of the enclosing search.
    pub async fn within(self, work: usize, meter: &Meter) -> Option<T> {
        self.counted(work, meter).await.0
    }

    /// Like [`Self::within`], and also gives the work that was spent.
    pub async fn counted(mut self, work: usize, meter: &Meter) -> (Option<T>, usize) {
        let mut spent = 0usize;
        while spent < work {
            let slice = meter.left().clamp(1, SLICE);
            let result = self.advance(slice);
            let used =
                if result.is_some() { slice.saturating_sub(self.meter.left()) } else { slice };
            spent = spent.saturating_add(used);
            meter.report(self.status());
            meter.spend(used).await;
            if result.is_some() {
                return (result, spent);
            }
        }
        (None, spent)
    }

    /// Runs one slice. Gives `None` while the search is neither done nor past a limit.
    #[cfg(target_arch = "wasm32")]
    pub fn advance_under(&mut self, limits: &mut Limits) -> Option<Result<T, Stop>> {
        limits.start();
        self.advance(SLICE).map(Ok).or_else(|| limits.exceeded().map(Err))
    }

    /// What the search last reported.
    pub fn status(&self) -> String {
        self.meter.status()
    }
}

impl<T: Send + 'static> Task<T> {
    /// Runs until the search ends or passes a limit.
    ///
    /// The search gets a thread of its own, and this one watches the limits. So they hold even
    /// while it builds a normal form or frees its memory, neither of which can pause. Where the
    /// limits allow it, a quick search is spared that thread, which costs as much as it does.
    pub fn finish(mut self, limits: &Limits) -> Result<T, Stop> {
        let (mut limits, meter) = (limits.clone(), self.meter.clone());
        limits.start();
        while limits.is_opening() {
            if let Some(result) = self.advance(SLICE) {
                return Ok(result);
            }
        }
        let mut workers = Workers::start(vec![((), 1, self)], 1);
        loop {
            let result = match &mut workers {
                Ok(workers) => workers.wait().map(|((), result)| result),
                Err(unstarted) => unstarted[0].2.advance(SLICE),
            };
            if let Some(end) = result.map(Ok).or_else(|| limits.exceeded().map(Err)) {
                return end;
            }
            limits.show_progress(|| meter.status());
        }
    }
}

/// Runs a search to its end, for work that is bounded by other means.
pub fn unmetered<T>(search: impl AsyncFnOnce(&Meter) -> T) -> T {
    let meter = Meter::default();
    let mut search = pin!(search(&meter));
    loop {
        meter.grant(SLICE as i64);
        if let Some(result) = poll(search.as_mut()) {
            return result;
        }
    }
}

fn poll<T>(search: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Option<T> {
    match search.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}
