//! The little about a problem that decides which engines run on it.

use crate::logic::{Features, FormulaId, Problem, Words};
use crate::tableau::normal::Reading;

#[derive(Clone, Copy, Debug)]
pub struct Profile {
    pub words: Words,
    pub features: Features,
    /// How deep the attributes nest.
    pub depth: usize,
    /// How many attributes neither the requirements nor a longer key use.
    pub spare: usize,
    /// Whether a finite witness must be a shortest one.
    pub shortest: bool,
    /// Whether the problem comes split into cases.
    pub has_cases: bool,
    /// Whether it has no data, and is so large that there may be no memory for a needless engine.
    pub is_huge_ltl: bool,
}

impl Profile {
    pub fn of(problem: &Problem) -> Self {
        Self::of_formulas(problem, problem.required().collect())
    }

    /// With these requirements. The engines see two-variable sentences only as BD-LTL.
    pub fn of_formulas(problem: &Problem, roots: Vec<FormulaId>) -> Self {
        let features = Features::of_formulas(problem, roots.iter().copied());
        if !features.is_neighbouring() || !features.sentences {
            return Self::with(problem, features);
        }
        let translated = problem.with_requirements(roots).with_sentences_translated();
        Self::with(&translated, Features::of(&translated))
    }

    /// The profile that `problem` would have if its requirements had these features.
    pub fn with(problem: &Problem, features: Features) -> Self {
        let depth = problem.attributes.height();
        let spare = problem.attributes.len() - problem.attributes_in_use().len();
        Self {
            words: problem.words,
            features,
            depth,
            spare,
            shortest: false,
            has_cases: false,
            is_huge_ltl: false,
        }
    }

    pub fn is_finite(&self) -> bool {
        self.words == Words::Finite
    }

    pub fn is_infinite_with_data(&self) -> bool {
        !self.is_finite() && self.features.data
    }

    /// The reading that suits the class operators, unless they look both ways.
    pub fn reading(&self) -> Option<Reading> {
        Reading::suiting(self.features)
    }

    /// Whether words are finite, and all class operators look the way of `reading`.
    pub fn reads_only(&self, reading: Reading) -> bool {
        self.is_finite() && self.reading() == Some(reading)
    }

    /// Whether words are finite, and `reading` is as good as the other.
    pub fn may_read(&self, reading: Reading) -> bool {
        self.is_finite() && self.reading().is_none_or(|suiting| suiting == reading)
    }

    /// Whether classes are walked both ways, and no key is a tuple.
    pub fn is_two_way(&self) -> bool {
        self.reading().is_none() && !self.features.tuples
    }

    /// Whether it lies in a + or - fragment.
    pub fn is_one_way(&self) -> bool {
        self.reading().is_some() && !self.features.tuples
    }
}
