//! The alternating automaton of a problem. A *thread* is a term together with a stored key.

use super::beginning::beginning;
use super::terms::{Term, Terms};
use super::translate::{Translation, translate};
use crate::budget::Meter;
use crate::logic::Direction::{Future, Past};
use crate::logic::{AttrId, Features, Problem, Words};
use crate::tableau::normal::{
    Declined, Reading, TermId, lower_around_neighbours, mirror, relax_tuples, remove_shifts,
};

/// Each step is offered a fresh key for every way in which attributes can nest.
const MOST_FRESH_KEYS: usize = 2_000;

pub struct Automaton {
    /// For its attributes, its propositions and its `events`.
    pub problem: Problem,
    pub terms: Terms,
    /// What must hold at the first position.
    pub root: TermId,
    /// Its conjuncts, but for the invariants.
    pub initial: Vec<TermId>,
    /// The `f` of each conjunct `G f`. Every step meets them, so no configuration lists them.
    pub invariants: Vec<TermId>,
    /// The terms that a past operator may ask of the last position.
    pub facts: Vec<TermId>,
    /// By depth, the attributes that are stored or tested, or lie above one that is.
    pub active: Vec<Vec<AttrId>>,
    pub reading: Reading,
    /// If not, it accepts more than the models, and only its accepting nothing settles anything.
    pub exact: bool,
}

impl Automaton {
    /// On infinite words it reads forwards, and accepts some prefix of each model.
    pub async fn of(problem: &Problem, reading: Reading, meter: &Meter) -> Result<Self, Declined> {
        // Lowering cannot pause, so it is paid for first.
        meter.spend(problem.formulas.len()).await;
        let has_tuples = Features::of(problem).tuples;
        let mut bare = match has_tuples {
            true => relax_tuples(problem),
            false => problem.with_requirements(problem.required()),
        };
        // Declarations read the same both ways, and are shorter without class operators.
        let declarations = (std::mem::take(&mut bare.events), std::mem::take(&mut bare.distinct));
        let lowered = lower_around_neighbours(&bare)?;
        let facing = if reading == Reading::Backwards { mirror(&lowered) } else { lowered };
        let mut problem = remove_shifts(facing)?;
        (problem.events, problem.distinct) = declarations;
        let Translation { mut terms, mut root, exact } = translate(&problem, meter).await;
        let is_finite = problem.words == Words::Finite;
        if !is_finite {
            root = beginning(&mut terms, root, problem.add_fresh_proposition("early"));
        }
        let exact = exact && is_finite && !has_tuples;
        Ok(Self { reading, exact, ..Self::with_root(problem, terms, root)? })
    }

    /// The reading that loses nothing, or else forwards.
    pub async fn suiting(problem: &Problem, meter: &Meter) -> Result<Self, Declined> {
        let forwards = Self::of(problem, Reading::Forwards, meter).await?;
        if forwards.exact || problem.words == Words::Infinite {
            return Ok(forwards);
        }
        let backwards = Self::of(problem, Reading::Backwards, meter).await?;
        Ok(if backwards.exact { backwards } else { forwards })
    }

    /// The automaton that accepts the finite models of `root`.
    pub fn with_root(problem: Problem, terms: Terms, root: TermId) -> Result<Self, Declined> {
        let (mut initial, mut invariants) = (Vec::new(), Vec::new());
        for conjunct in terms.conjuncts(root) {
            match terms[conjunct] {
                Term::Release(Future, a, b) if terms[a] == Term::Const(false) => {
                    invariants.push(b);
                }
                _ => initial.push(conjunct),
            }
        }
        let attributes = &problem.attributes;
        let mut is_active = vec![false; attributes.len()];
        let mut facts = Vec::new();
        for term in terms.subterms([root]) {
            match terms[term] {
                Term::Test(x, _) | Term::Freeze(x, _) => {
                    attributes.chain(x).iter().for_each(|above| is_active[above.index()] = true);
                }
                Term::Next(Past, _, body) => facts.push(body),
                Term::Until(Past, ..) | Term::Release(Past, ..) => facts.push(term),
                _ => {}
            }
        }
        let at_depth =
            |depth| attributes.at_depth(depth).filter(|x| is_active[x.index()]).collect();
        let active: Vec<Vec<_>> = (0..=attributes.height() + 1).map(at_depth).collect();
        let below =
            |keys: usize, level: &Vec<_>| keys.saturating_add(1).saturating_mul(level.len());
        if active[1..].iter().rev().fold(0, below) > MOST_FRESH_KEYS {
            return Err(Declined::FreshKeys);
        }
        let reading = Reading::Forwards;
        Ok(Self { problem, terms, root, initial, invariants, facts, active, reading, exact: true })
    }
}
