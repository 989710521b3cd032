//! Checks that the word of a schedule satisfies a problem.
//!
//! For each subformula it finds the places where that *surely* holds, in every round and for every
//! key that comes there. The future of a key is its one path of links, so an until is a least
//! fixpoint, and one that is put off for ever fails. The past may be any link that leads here.

use fixedbitset::FixedBitSet;

use crate::logic::{AttrId, Attributes, Direction, Problem, Way, Words};
use crate::tableau::normal::{Nnf, Strength, Term, TermId};
use crate::word::infinite::schedule::{Links, Schedule};

impl Schedule {
    /// Proves that the word satisfies the requirements, or says what stands in the way.
    ///
    /// Propositions that the problem does not know are ignored.
    pub(crate) fn check(&self, problem: &Problem) -> Result<(), String> {
        self.check_normalised(&Nnf::of(problem)?)
    }

    pub(super) fn check_normalised(&self, nnf: &Nnf) -> Result<(), String> {
        if nnf.problem.words != Words::Infinite {
            return Err("the word is infinite, and the problem asks for a finite one".into());
        }
        let links = Links::of(self)?;
        let holders = self.holders(&nnf.problem.attributes)?;
        let sure = vec![FixedBitSet::new(); nnf.terms.len()];
        let mut evaluation = Evaluation { schedule: self, links, nnf, holders, sure };
        for term in nnf.terms.subterms(nnf.root) {
            evaluation.evaluate(term);
        }
        if evaluation.holds(nnf.root, 0) {
            Ok(())
        } else {
            Err("the requirements do not follow from the steps and their links".into())
        }
    }

    /// For each step and attribute, the place of the slot that holds it.
    fn holders(&self, attributes: &Attributes) -> Result<Vec<Vec<usize>>, String> {
        let ids: Option<Vec<_>> =
            self.attributes.iter().map(|name| attributes.find(name)).collect();
        let ids = ids.filter(|ids| ids.len() == attributes.len());
        let ids = ids.ok_or("the word and the problem have different attributes")?;
        let holders_at = |step: usize| {
            let mut holders = vec![None; ids.len()];
            for index in self.slots_of(step) {
                for x in self.slots[index].attributes.iter().map(|&column| ids[column]) {
                    let parent = match attributes.parent(x) {
                        Some(parent) => Some(holders[parent.index()]?),
                        None => None,
                    };
                    let is_first = holders[x.index()].replace(index).is_none();
                    (is_first && parent == self.slots[index].parent).then_some(())?;
                }
            }
            holders.into_iter().map(|slot| Some(self.steps.len() + slot?)).collect::<Option<_>>()
        };
        let misfit =
            |step| format!("step {step} does not give each attribute one key under its parent's");
        (0..self.steps.len()).map(|step| holders_at(step).ok_or_else(|| misfit(step))).collect()
    }
}

struct Evaluation<'a> {
    schedule: &'a Schedule,
    links: Links<'a>,
    nnf: &'a Nnf,
    holders: Vec<Vec<usize>>,
    /// For each term the places where it surely holds: slots for a class term, or else steps.
    sure: Vec<FixedBitSet>,
}

impl Evaluation<'_> {
    fn holds(&self, term: TermId, place: usize) -> bool {
        let is_class = self.nnf.terms.is_class(term);
        self.sure[term.index()][if is_class { place } else { self.links.step(place) }]
    }

    /// Applies the term's law everywhere, until nothing changes.
    ///
    /// The past is finite, so a law that looks back has one solution on the word itself, and may
    /// start from true.
    fn evaluate(&mut self, term: TermId) {
        let places =
            if self.nnf.terms.is_class(term) { self.links.slots() } else { self.links.steps() };
        let (is_recursive, start) = match self.nnf.terms[term] {
            Term::Until(way, ..) => (true, way.direction == Direction::Past),
            Term::Release(..) => (true, true),
            _ => (false, false),
        };
        self.sure[term.index()].grow(places.end);
        self.sure[term.index()].set_range(places.clone(), start);
        let mut doubtful: Vec<usize> = places.collect();
        while let Some(place) = doubtful.pop() {
            if self.holds(term, place) == start && self.law(term, place) != start {
                self.sure[term.index()].set(place, !start);
                if is_recursive {
                    doubtful
                        .extend(self.links.sources(place).iter().chain(&self.links.next(place)));
                }
            }
        }
    }

    fn law(&self, term: TermId, place: usize) -> bool {
        let holds = |term: TermId| self.holds(term, place);
        match self.nnf.terms[term] {
            Term::Const(value) => value,
            Term::Prop(proposition, sign) => {
                let name = self.nnf.problem.proposition_name(proposition);
                self.schedule.steps[place].iter().any(|prop| prop == name) == sign
            }
            Term::At(attribute, sign) => self.is_held_by(place, attribute) == sign,
            Term::Timer { steps, attribute, holds } => {
                self.is_held_later(place, steps as usize, attribute) == Some(holds)
            }
            Term::All(ref terms) => terms.iter().copied().all(holds),
            Term::Any(ref terms) => terms.iter().copied().any(holds),
            Term::Next(way, strength, operand) => self.beyond(way, strength, operand, place),
            Term::Until(way, a, b) => {
                holds(b) || holds(a) && self.beyond(way, Strength::Strong, term, place)
            }
            Term::Release(way, a, b) => {
                holds(b) && (holds(a) || self.beyond(way, Strength::Weak, term, place))
            }
            Term::Bind(attribute, body) => self.holds(body, self.holders[place][attribute.index()]),
        }
    }

    /// Whether a term surely holds at the next or the previous occurrence.
    fn beyond(&self, way: Way, strength: Strength, term: TermId, place: usize) -> bool {
        let is_weak = strength == Strength::Weak;
        match way.direction {
            Direction::Future => {
                self.links.next(place).map_or(is_weak, |next| self.holds(term, next))
            }
            Direction::Past => {
                (is_weak || !self.links.may_be_first(place))
                    && self.links.sources(place).iter().all(|&source| self.holds(term, source))
            }
        }
    }

    fn is_held_by(&self, place: usize, attribute: AttrId) -> bool {
        self.holders[self.links.step(place)][attribute.index()] == place
    }

    /// Whether the attribute holds a slot's key so many positions later, if that is certain.
    fn is_held_later(&self, mut place: usize, mut steps: usize, attribute: AttrId) -> Option<bool> {
        while steps > 0 {
            let Some(next) = self.links.next(place) else { return Some(false) };
            let Some(rest) = steps.checked_sub(self.links.distance(place, next)) else {
                return Some(false);
            };
            if self.links.may_be_crowded(next) {
                return None;
            }
            (place, steps) = (next, rest);
        }
        Some(self.is_held_by(place, attribute))
    }
}
