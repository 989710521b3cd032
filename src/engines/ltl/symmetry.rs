//! Propositions that can trade places without changing the formula.
//!
//! Trading them turns a dead core into another one. Where `n` such propositions compete for room,
//! as pigeons do for holes, one core then stands for up to `n!`.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::cores::Core;
use super::system::System;
use crate::budget::Meter;
use crate::forest::{Count, assign};
use crate::id::{Numbered, OrderedMap};
use crate::logic::PropId;
use crate::tableau::normal::{Nnf, Term, TermId};

/// With fewer, learning each image of a core costs less than looking for them.
const FEWEST_MEMBERS: usize = 4;
/// Each member takes a pass over the terms.
const MOST_MEMBERS: usize = 64;
const MOST_TERMS: usize = 20_000;
/// Comparisons with a pattern to a unit of work.
const PATTERNS_PER_UNIT: usize = 200;

/// What is owed about one member, a bit for each kind of obligation.
type Kinds = u64;

#[derive(Clone, Copy)]
enum Role {
    /// No trade changes the obligation.
    Shared,
    /// It speaks of one member, and each other member has one of its kind.
    Own { member: usize, kind: usize },
    /// It tells several members apart.
    Mixed,
}

/// A core that does not say which member is which.
struct Pattern {
    shared: Core,
    members: Vec<(Kinds, Count)>,
    /// Those of all members together, which settle most comparisons.
    kinds: Kinds,
}

pub struct Symmetry {
    /// For each obligation.
    roles: Vec<Role>,
    /// For each member, its obligation of each kind.
    own: Vec<Vec<usize>>,
    dead: Vec<Pattern>,
}

impl Symmetry {
    /// That of the largest set of propositions that look alike, if they are.
    pub fn of(nnf: &Nnf, system: &System) -> Option<Self> {
        if nnf.terms.len() > MOST_TERMS || nnf.problem.propositions.len() < FEWEST_MEMBERS {
            return None;
        }
        let subterms = nnf.terms.subterms(nnf.root);
        let alike = look_alikes(nnf, &subterms);
        let (&first, others) = alike.split_first()?;
        // Trades with the first generate all permutations.
        let trades: Vec<_> = std::iter::once(Some((0..system.obligations.len()).collect()))
            .chain(others.iter().map(|&it| traded(nnf, system, &subterms, [first, it])))
            .take(MOST_MEMBERS)
            .collect::<Option<Vec<Vec<_>>>>()?;
        Self::with_trades(&trades)
    }

    /// `trades[member]` is the image of each obligation when that member and the first trade places.
    fn with_trades(trades: &[Vec<usize>]) -> Option<Self> {
        let is_fixed = |obligation: usize| trades.iter().all(|it| it[obligation] == obligation);
        let role = |obligation| if is_fixed(obligation) { Role::Shared } else { Role::Mixed };
        let mut roles: Vec<_> = (0..trades[0].len()).map(role).collect();
        let mut own = vec![Vec::new(); trades.len()];
        for obligation in (0..roles.len()).filter(|&it| !is_fixed(it)) {
            let images: Vec<_> = trades.iter().map(|trade| trade[obligation]).collect();
            let stays_with = |member: usize| {
                let mut others = (1..trades.len()).filter(|&other| other != member);
                others.all(|other| trades[other][images[member]] == images[member])
            };
            if (1..trades.len()).all(|member| images[member] != obligation && stays_with(member)) {
                for (member, &image) in images.iter().enumerate() {
                    roles[image] = Role::Own { member, kind: own[member].len() };
                    own[member].push(image);
                }
            }
        }
        let is_usable = (1..=Kinds::BITS as usize).contains(&own[0].len());
        is_usable.then_some(Self { roles, own, dead: Vec::new() })
    }

    /// Notes that a core is dead, and with it all its images.
    pub fn bury(&mut self, core: &[usize]) {
        if core.iter().any(|&obligation| matches!(self.roles[obligation], Role::Mixed)) {
            return;
        }
        let is_shared = |obligation: &usize| matches!(self.roles[*obligation], Role::Shared);
        let mut members = self.kinds_by_member(core);
        members.retain(|&(kinds, _)| kinds != 0);
        let shared = core.iter().copied().filter(is_shared).collect();
        self.dead.push(Pattern { shared, kinds: union(&members), members });
    }

    /// An image of a dead core among these obligations, which are in order.
    pub fn dead_image(&self, owed: &[usize], meter: &Meter) -> Option<Core> {
        let members = self.kinds_by_member(owed);
        let kinds = union(&members);
        meter.charge(1 + self.dead.len() / PATTERNS_PER_UNIT);
        let may_fit = |pattern: &&Pattern| {
            pattern.kinds & !kinds == 0
                && pattern.shared.iter().all(|it| owed.binary_search(it).is_ok())
        };
        self.dead.iter().rev().filter(may_fit).find_map(|pattern| {
            meter.charge(1);
            let pairings =
                assign(&pattern.members, &members, |needs, has| needs & !has == 0).ok()?;
            let mut image = pattern.shared.clone();
            for pairing in pairings {
                let (needs, own) = (pattern.members[pairing.small].0, &self.own[pairing.large]);
                image.extend((0..own.len()).filter(|it| needs >> it & 1 == 1).map(|it| own[it]));
            }
            image.sort_unstable();
            Some(image)
        })
    }

    fn kinds_by_member(&self, obligations: &[usize]) -> Vec<(Kinds, Count)> {
        let mut members = vec![(0, 1); self.own.len()];
        for &obligation in obligations {
            if let Role::Own { member, kind } = self.roles[obligation] {
                members[member].0 |= 1 << kind;
            }
        }
        members
    }
}

fn union(members: &[(Kinds, Count)]) -> Kinds {
    members.iter().fold(0, |all, (kinds, _)| all | kinds)
}

/// The most propositions that stand under the same operators, if those are enough.
fn look_alikes(nnf: &Nnf, subterms: &[TermId]) -> Vec<PropId> {
    let mut contexts = vec![0_u64; nnf.terms.len()];
    let mut of_proposition = OrderedMap::<PropId, [u64; 2]>::default();
    for &term in subterms.iter().rev() {
        let (context, operator) = (contexts[term.index()], &nnf.terms[term]);
        let is_ordered = !matches!(operator, Term::All(_) | Term::Any(_));
        for (place, operand) in operator.operands().enumerate() {
            let step = (context, std::mem::discriminant(operator), is_ordered.then_some(place));
            let sum = &mut contexts[operand.index()];
            *sum = sum.wrapping_add(FxBuildHasher.hash_one(step));
        }
        if let Term::Prop(proposition, holds) = *operator {
            of_proposition.entry(proposition).or_default()[usize::from(holds)] = context;
        }
    }
    let mut groups = OrderedMap::<[u64; 2], Vec<PropId>>::default();
    of_proposition.into_iter().for_each(|(it, key)| groups.entry(key).or_default().push(it));
    let largest = groups.into_values().max_by_key(Vec::len);
    largest.filter(|group| group.len() >= FEWEST_MEMBERS).unwrap_or_default()
}

/// The image of each obligation when two propositions trade places, if the formula stays the same.
fn traded(
    nnf: &Nnf,
    system: &System,
    subterms: &[TermId],
    pair: [PropId; 2],
) -> Option<Vec<usize>> {
    let mut images: Vec<_> = (0..nnf.terms.len()).map(TermId::new).collect();
    for &term in subterms {
        let of = |operand: TermId| images[operand.index()];
        let sorted = |operands: &[TermId]| {
            let mut operands: Box<[_]> = operands.iter().copied().map(of).collect();
            operands.sort_unstable();
            operands
        };
        let image = match nnf.terms[term] {
            Term::Prop(it, holds) if it == pair[0] => Term::Prop(pair[1], holds),
            Term::Prop(it, holds) if it == pair[1] => Term::Prop(pair[0], holds),
            ref same if same.operands().all(|operand| of(operand) == operand) => continue,
            Term::All(ref operands) => Term::All(sorted(operands)),
            Term::Any(ref operands) => Term::Any(sorted(operands)),
            Term::Next(way, strength, body) => Term::Next(way, strength, of(body)),
            Term::Until(way, left, right) => Term::Until(way, of(left), of(right)),
            Term::Release(way, left, right) => Term::Release(way, of(left), of(right)),
            _ => unreachable!("LTL has no data"),
        };
        images[term.index()] = nnf.terms.find(&image)?;
    }
    if images[nnf.root.index()] != nnf.root {
        return None;
    }
    let meanings: Numbered<_> = system.meanings.iter().copied().collect();
    let image = |&(term, fact): &(TermId, _)| meanings.get_index_of(&(images[term.index()], fact));
    // The last obligation is the formula itself.
    meanings.iter().map(image).chain([Some(meanings.len())]).collect()
}
