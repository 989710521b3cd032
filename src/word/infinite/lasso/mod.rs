//! Ultimately periodic data words, and their evaluation.
//!
//! A lasso is a stem and a loop that is repeated for ever, in rounds numbered from 0. A value is
//! either fixed, or drawn from a series that has a different value for each integer.
//!
//! Invariant: the loop is not empty, and all steps have the same number of entries.

mod evaluate;
mod neighbours;
mod occurrences;
mod states;
#[cfg(test)]
pub mod tests;
mod track;
mod written;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use written::WrittenLasso;

use crate::diagnostic::{Diagnostic, Result};
use crate::id::{Numbered, OrderedMap};
use crate::logic::PropId;
use crate::word::finite::{Value, Word};

/// The largest offset into a series that a user may write.
const MOST_OFFSET: u32 = 1_000;
/// The most values in a prefix that shows how the steps of a user's lasso share values.
const MOST_VALUES: usize = 2_000_000;

/// What an attribute holds at a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, rename = "LassoEntry"))]
#[serde(untagged)]
pub enum Entry {
    /// The same value in every round.
    Fixed(Value),
    /// In round `n`, member `n + offset` of the series. In the stem `n` is 0.
    Renewed { series: u32, offset: i32 },
}

impl Entry {
    /// The entry that has, in round 0, the value that this one has in `round`.
    pub fn in_round(self, round: i32) -> Self {
        match self {
            Self::Fixed(_) => self,
            Self::Renewed { series, offset } => Self::Renewed { series, offset: offset + round },
        }
    }
}

/// A position of the stem or the loop.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LassoPosition {
    /// In order of id.
    pub props: Vec<PropId>,
    /// One for each attribute, in order of id.
    pub entries: Vec<Entry>,
}

impl LassoPosition {
    pub fn in_round(&self, round: i32) -> Self {
        let entries = self.entries.iter().map(|entry| entry.in_round(round)).collect();
        Self { props: self.props.clone(), entries }
    }
}

/// An infinite data word that repeats up to renaming.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lasso {
    /// Shared between copies, since a counter's model has millions.
    steps: Arc<Vec<LassoPosition>>,
    stem: usize,
}

impl Lasso {
    /// The word whose first `stem` steps are taken once, and the others for ever.
    pub fn new(steps: Vec<LassoPosition>, stem: usize) -> Self {
        assert!(stem < steps.len(), "a lasso has a loop");
        Self { steps: Arc::new(steps), stem }
    }

    /// The same for steps that a user gave, which must be within the limits.
    pub fn checked(steps: Vec<LassoPosition>, stem: usize) -> Result<Self> {
        let is_far = |entry: &Entry| matches!(entry, Entry::Renewed { offset, .. } if offset.unsigned_abs() > MOST_OFFSET);
        if stem >= steps.len() {
            return Err(Diagnostic::new("the loop is empty"));
        } else if steps.iter().flat_map(|step| &step.entries).any(is_far) {
            return Err(Diagnostic::new(format!(
                "an offset into a series is beyond {MOST_OFFSET}"
            )));
        }
        let lasso = Self::new(steps, stem);
        if lasso.telling_length().saturating_mul(lasso.steps[0].entries.len()) > MOST_VALUES {
            let message = format!("the word takes more than {MOST_VALUES} values to repeat");
            return Err(Diagnostic::new(message).with_help("shorten the loop, or the offsets"));
        }
        Ok(lasso)
    }

    /// The stem, then the loop once.
    pub fn steps(&self) -> &[LassoPosition] {
        &self.steps
    }

    pub fn stem(&self) -> &[LassoPosition] {
        &self.steps[..self.stem]
    }

    /// The steps of the loop.
    pub fn cycle(&self) -> &[LassoPosition] {
        &self.steps[self.stem..]
    }

    /// The first `length` positions, with values numbered from 1 in order of appearance.
    pub fn unroll(&self, length: usize) -> Word {
        let mut word = Word::new(self.steps[0].entries.len());
        let mut seen = Numbered::default();
        for position in 0..length {
            let (step, round) = self.locate(position);
            let value = |entry: &Entry| 1 + seen.insert_full(entry.in_round(round)).0 as Value;
            let values: Vec<_> = step.entries.iter().map(value).collect();
            word.push(step.props.iter().copied(), &values);
        }
        word
    }

    /// The lasso of so many steps, if this one has only whole rounds more in its stem.
    pub fn rolled_up(&self, length: usize) -> Self {
        let stem = length - self.cycle().len();
        let rounds = ((self.stem - stem) / self.cycle().len()) as i32;
        let cycle = self.cycle().iter().map(|step| step.in_round(-rounds));
        Self::new(self.steps[..stem].iter().cloned().chain(cycle).collect(), stem)
    }

    /// The same word, without plain repetitions in the loop or of its end in the stem.
    pub fn tightened(mut self) -> Self {
        let cycle = self.cycle();
        let is_fixed = |entry: &Entry| matches!(entry, Entry::Fixed(_));
        if cycle.iter().flat_map(|step| &step.entries).all(is_fixed) {
            let repeats = |&p: &usize| {
                cycle.len().is_multiple_of(p) && cycle[p..] == cycle[..cycle.len() - p]
            };
            let period = (1..cycle.len()).find(repeats).unwrap_or(cycle.len());
            Arc::make_mut(&mut self.steps).truncate(self.stem + period);
        }
        while self.stem().last() == self.steps.last().map(|last| last.in_round(-1)).as_ref() {
            Arc::make_mut(&mut self.steps).pop();
            self.stem -= 1;
        }
        self
    }

    /// The length of a prefix that shows every way in which two steps share a value.
    pub fn telling_length(&self) -> usize {
        self.spread().saturating_mul(self.cycle().len()).saturating_add(self.steps.len())
    }

    /// The most rounds that can lie between two occurrences of a renewed value.
    fn spread(&self) -> usize {
        let mut offsets = OrderedMap::default();
        for entry in self.steps.iter().flat_map(|step| &step.entries) {
            if let Entry::Renewed { series, offset } = *entry {
                let (least, most) = offsets.entry(series).or_insert((offset, offset));
                (*least, *most) = (offset.min(*least), offset.max(*most));
            }
        }
        offsets.values().map(|&(least, most)| most.abs_diff(least) as usize).max().unwrap_or(0)
    }

    /// The step at a position of the word, and its round.
    fn locate(&self, position: usize) -> (&LassoPosition, i32) {
        let cycle = self.cycle();
        match position.checked_sub(self.stem) {
            None => (&self.steps[position], 0),
            Some(ahead) => (&cycle[ahead % cycle.len()], (ahead / cycle.len()) as i32),
        }
    }
}
