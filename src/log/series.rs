//! Splits the members of a lasso's series that `distinct` attributes both use.
//!
//! Each member is split as a spelling in a finite log is. The loop can only draw from whole copies
//! of a series, so those are chosen for the late members, which all of its attributes use.
//! Rounds in which an early member is split otherwise have to join the stem.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use crate::logic::{AttrId, Problem};

/// For each attribute, which of several values it takes.
type Choices = BTreeMap<AttrId, usize>;

/// Who uses which members of one series.
#[derive(Default)]
pub struct Uses {
    in_stem: BTreeMap<i32, BTreeSet<AttrId>>,
    /// The first member that each attribute has in the loop. It has all later ones too.
    in_loop: BTreeMap<AttrId, i32>,
}

/// The copy of a series that each cell draws from. Without an entry that is the first.
#[derive(Default)]
pub struct Copies {
    /// For the members from each of these up to the next.
    in_stem: BTreeMap<i32, Choices>,
    in_loop: Choices,
    /// After so many rounds the loop can keep to its copies.
    pub irregular_rounds: u32,
}

impl Uses {
    pub fn note_in_stem(&mut self, attribute: AttrId, member: i32) {
        self.in_stem.entry(member).or_default().insert(attribute);
    }

    pub fn note_in_loop(&mut self, attribute: AttrId, offset: i32) {
        let first = self.in_loop.entry(attribute).or_insert(offset);
        *first = offset.min(*first);
    }

    pub fn is_renewed(&self) -> bool {
        !self.in_loop.is_empty()
    }

    pub fn copies(&self, problem: &Problem) -> Copies {
        let mut copies = Copies::default();
        if problem.distinct.is_empty() {
            return copies;
        }
        copies.in_loop = choose(problem, self.in_loop.keys().copied());
        let (first, mut was_irregular) = (self.in_loop.values().copied().min().unwrap_or(0), false);
        // Between these members, the users stay the same.
        let named = self.in_stem.keys().flat_map(|&member| [member, member.saturating_add(1)]);
        for member in named.chain(self.in_loop.values().copied()).collect::<BTreeSet<_>>() {
            let looping = || self.in_loop.iter().filter(|it| *it.1 <= member).map(|it| *it.0);
            let named = self.in_stem.get(&member).into_iter().flatten().copied();
            let mut choices = choose(problem, named.chain(looping()).collect::<BTreeSet<_>>());
            let pairs: BTreeSet<_> = looping().map(|x| (choices[&x], copies.in_loop[&x])).collect();
            let copy_of: BTreeMap<_, _> = pairs.iter().copied().collect();
            let taken: BTreeSet<_> = copy_of.values().copied().collect();
            let is_irregular = taken.len() < pairs.len();
            if std::mem::replace(&mut was_irregular, is_irregular) {
                copies.irregular_rounds = member.abs_diff(first);
            }
            if !is_irregular {
                let spare = taken.last().map_or(0, |last| last + 1);
                choices
                    .values_mut()
                    .for_each(|it| *it = copy_of.get(it).map_or(spare + *it, |&c| c));
            }
            copies.in_stem.insert(member, choices);
        }
        copies
    }
}

impl Copies {
    pub fn in_stem(&self, attribute: AttrId, member: i32) -> usize {
        self.in_stem.range(..=member).next_back().map_or(0, |(_, choices)| choices[&attribute])
    }

    pub fn in_loop(&self, attribute: AttrId) -> usize {
        self.in_loop.get(&attribute).copied().unwrap_or(0)
    }
}

/// In their order, each takes the first value that no attribute distinct from it has taken.
fn choose(problem: &Problem, users: impl IntoIterator<Item = AttrId>) -> Choices {
    let mut taken = FxHashSet::default();
    let choice = |user| {
        let groups = (0..problem.distinct.len()).filter(|&it| problem.distinct[it].contains(&user));
        let groups: Vec<_> = groups.collect();
        let is_free = |&value: &usize| groups.iter().all(|&group| !taken.contains(&(group, value)));
        let value = (0..).find(is_free).unwrap_or_default();
        taken.extend(groups.iter().map(|&group| (group, value)));
        (user, value)
    };
    users.into_iter().map(choice).collect()
}
