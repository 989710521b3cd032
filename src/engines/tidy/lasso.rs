//! Shortens the stem and the loop of a lasso, and drops the propositions and values it can spare.

use petgraph::unionfind::UnionFind;

use super::Patience;
use crate::budget::Meter;
use crate::id::{Numbered, OrderedMap};
use crate::logic::{Problem, PropId};
use crate::word::Value;
use crate::word::infinite::lasso::{Entry, Lasso, LassoPosition};

/// Every way to close a beginning of up to this length into a loop is tried.
const LONGEST_CLOSED: usize = 4;

/// Leaves a model that needs each step, proposition and value, if there was time to see to that.
pub async fn tidy_lasso(problem: &Problem, lasso: &mut Lasso, meter: &Meter) {
    let mut tidier = Tidier { problem, lasso, patience: Patience::default(), meter };
    if !tidier.patience.affords(problem, tidier.lasso.steps().len()) {
        return;
    }
    tidier.close_early().await;
    // One removal can make another possible.
    while tidier.cut_steps().await | tidier.drop_propositions().await | tidier.merge_values().await
    {
    }
    *lasso = renumbered(lasso).tightened();
}

struct Tidier<'a> {
    problem: &'a Problem,
    lasso: &'a mut Lasso,
    patience: Patience,
    meter: &'a Meter,
}

/// Where a value first occurs. Only values with the same home are merged, so that each still stands
/// for one key, and no attributes come to share values that did not before.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Home {
    /// The attribute, or another that stands for all that share values with it.
    attribute: usize,
    parent: Option<Entry>,
}

impl Tidier<'_> {
    async fn close_early(&mut self) {
        for length in 1..self.lasso.steps().len().min(LONGEST_CLOSED + 1) {
            for stem in (0..length).rev() {
                if self.attempt(|it| Lasso::new(it.steps()[..length].to_vec(), stem)).await {
                    return;
                }
            }
        }
    }

    /// Cuts out long stretches first, and then ever shorter ones.
    async fn cut_steps(&mut self) -> bool {
        let (before, mut width) = (self.lasso.steps().len(), self.lasso.steps().len());
        while width > 1 {
            width = width.div_ceil(2);
            let mut end = self.lasso.steps().len();
            while end > 0 && !self.patience.is_spent() {
                let (length, stem) = (self.lasso.steps().len(), self.lasso.stem().len());
                let start = end.saturating_sub(width).max(if end > stem { stem } else { 0 });
                // If the whole loop goes, the end of the stem takes its place.
                let stem = if end <= stem { stem - (end - start) } else { stem };
                if let Some(last) = (length - (end - start)).checked_sub(1) {
                    let cut = |it: &Lasso| [&it.steps()[..start], &it.steps()[end..]].concat();
                    self.attempt(|it| Lasso::new(cut(it), stem.min(last))).await;
                }
                end = start;
            }
        }
        self.lasso.steps().len() < before
    }

    async fn drop_propositions(&mut self) -> bool {
        let mut uses: OrderedMap<PropId, Vec<usize>> = OrderedMap::default();
        for (at, step) in self.lasso.steps().iter().enumerate() {
            step.props.iter().for_each(|&it| uses.entry(it).or_default().push(at));
        }
        let mut changed = false;
        for (proposition, places) in uses {
            let alone = places.chunks(1).filter(|_| places.len() > 1);
            for (index, places) in [&places[..]].into_iter().chain(alone).enumerate() {
                let without = |lasso: &Lasso| {
                    let mut steps = lasso.steps().to_vec();
                    places.iter().for_each(|&at| steps[at].props.retain(|&it| it != proposition));
                    Lasso::new(steps, lasso.stem().len())
                };
                let is_dropped = self.attempt(without).await;
                changed |= is_dropped;
                if is_dropped && index == 0 {
                    break;
                }
            }
        }
        changed
    }

    /// Lets an earlier value stand in for a later one, or one value for a whole series.
    async fn merge_values(&mut self) -> bool {
        let (mut changed, mut index) = (false, 0);
        let mut homes = self.homes();
        while let Some(&(entry, home)) = homes.get(index).filter(|_| !self.patience.is_spent()) {
            let may_stay = !matches!(home.parent, Some(Entry::Renewed { .. }));
            let mut substitutes: Vec<_> =
                homes[..index].iter().filter(|it| it.1 == home).map(|it| it.0).collect();
            if let Entry::Renewed { .. } = entry {
                substitutes.retain(|it| may_stay || matches!(it, Entry::Renewed { .. }));
                substitutes.extend(may_stay.then(|| unused_value(&homes)));
            } else if self.lasso.cycle().iter().any(|step| step.entries.contains(&entry)) {
                substitutes.retain(|it| matches!(it, Entry::Fixed(_)));
            }
            index += 1;
            for substitute in substitutes {
                if self.attempt(|it| renamed(it, |held| replaced(held, entry, substitute))).await {
                    let count = std::mem::replace(&mut homes, self.homes()).len();
                    (changed, index) = (true, index - (count - homes.len()));
                    break;
                }
            }
        }
        changed
    }

    /// The first entry of each fixed value and of each series, in order of appearance.
    fn homes(&self) -> Vec<(Entry, Home)> {
        let (attributes, mut homes) = (&self.problem.attributes, OrderedMap::default());
        let mut sharing = UnionFind::new(attributes.len());
        for LassoPosition { entries, .. } in self.lasso.steps() {
            for (attribute, &entry) in attributes.ids().zip(entries) {
                let parent = attributes.parent(attribute).map(|it| entries[it.index()]);
                let here = Home { attribute: attribute.index(), parent };
                let (_, first) = homes.entry(source(entry)).or_insert((entry, here));
                sharing.union(first.attribute, here.attribute);
            }
        }
        homes.values_mut().for_each(|(_, home)| home.attribute = sharing.find(home.attribute));
        homes.into_values().collect()
    }

    /// Makes the change if a model is left.
    async fn attempt(&mut self, change: impl FnOnce(&Lasso) -> Lasso) -> bool {
        if !self.patience.affords(self.problem, self.lasso.steps().len()) {
            return false;
        }
        let candidate = change(self.lasso);
        let is_model = candidate.satisfies_metered(self.problem, self.meter).await;
        if is_model {
            *self.lasso = candidate;
        }
        is_model
    }
}

/// The same for all members of a series.
fn source(entry: Entry) -> Entry {
    match entry {
        Entry::Fixed(_) => entry,
        Entry::Renewed { series, .. } => Entry::Renewed { series, offset: 0 },
    }
}

/// What `held` becomes when `new` takes the place of `old`, and so on along their series.
fn replaced(held: Entry, old: Entry, new: Entry) -> Entry {
    match (held, old) {
        _ if source(held) != source(old) => held,
        (Entry::Renewed { offset, .. }, Entry::Renewed { offset: first, .. }) => {
            new.in_round(offset - first)
        }
        _ => new,
    }
}

fn unused_value(homes: &[(Entry, Home)]) -> Entry {
    let value = |home: &(Entry, Home)| if let Entry::Fixed(value) = home.0 { value } else { 0 };
    Entry::Fixed(homes.iter().map(value).max().unwrap_or(0) + 1)
}

fn renamed(lasso: &Lasso, mut name: impl FnMut(Entry) -> Entry) -> Lasso {
    let mut steps = lasso.steps().to_vec();
    steps.iter_mut().flat_map(|step| &mut step.entries).for_each(|entry| *entry = name(*entry));
    Lasso::new(steps, lasso.stem().len())
}

/// The same word, with no gaps in the numbers of its values and series.
fn renumbered(lasso: &Lasso) -> Lasso {
    let (mut values, mut all_series) = (Numbered::default(), Numbered::default());
    renamed(lasso, |entry| match entry {
        Entry::Fixed(value) => Entry::Fixed(1 + values.insert_full(value).0 as Value),
        Entry::Renewed { series, offset } => {
            Entry::Renewed { series: all_series.insert_full(series).0 as u32, offset }
        }
    })
}
