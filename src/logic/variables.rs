//! Registers and position variables: what `freeze` and the quantifiers bind, and the atoms of
//! first-order sentences.
//!
//! Invariant: no formula has both a free register and a free position variable.

use super::attributes::AttrId;
use super::formula::{FormulaId, Node, PropId};
use crate::id::Numbered;

/// The name of a register or of a position variable. The unnamed register has the empty name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u32, Linked);

/// In the `starter` module no [`Variable`] can exist, so the code for them is not linked there.
#[cfg(starter)]
type Linked = std::convert::Infallible;
#[cfg(not(starter))]
type Linked = ();

impl Variable {
    #[cfg(not(starter))]
    fn new(index: usize) -> Self {
        Self(index as u32, ())
    }

    #[cfg(starter)]
    fn new(_: usize) -> Self {
        unreachable!()
    }
}

/// How two positions compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Less,
    AtMost,
    Equal(bool),
    /// `left = right + 1`, or with `false`, `!=`.
    Follows(bool),
}

impl Comparison {
    pub fn holds(self, left: usize, right: usize) -> bool {
        match self {
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Equal(equal) => (left == right) == equal,
            Self::Follows(follows) => (left == right + 1) == follows,
        }
    }
}

/// An atom of a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `p(i)`
    Holds(PropId, Variable),
    /// `i < j`
    Positions(Variable, Comparison, Variable),
    /// `x(i) = y(j)`, or with `false`, `!=`.
    Keys((AttrId, Variable), bool, (AttrId, Variable)),
}

impl Relation {
    /// From left to right. `p(i)` has `i` twice.
    pub fn variables(self) -> [Variable; 2] {
        match self {
            Self::Holds(_, i) => [i, i],
            Self::Positions(i, _, j) | Self::Keys((_, i), _, (_, j)) => [i, j],
        }
    }
}

/// The names of an arena, and which of them are free in each of its formulas.
#[derive(Clone, Debug, Default)]
pub struct Variables {
    names: Numbered<String>,
    sets: Numbered<Vec<Variable>>,
    free: Vec<u32>,
    is_first_order: Vec<bool>,
}

impl Variables {
    pub fn is_empty(&self) -> bool {
        cfg!(starter) || self.names.is_empty()
    }

    pub fn named(&mut self, name: &str) -> Variable {
        Variable::new(self.names.insert_full(name.to_owned()).0)
    }

    pub fn name(&self, variable: Variable) -> &str {
        &self.names[variable.0 as usize]
    }

    pub(super) fn free(&self, formula: FormulaId) -> &[Variable] {
        if cfg!(starter) { &[] } else { &self.sets[self.free[formula.index()] as usize] }
    }

    pub(super) fn is_first_order(&self, formula: FormulaId) -> bool {
        !cfg!(starter) && self.is_first_order[formula.index()]
    }

    /// Notes the next formula of the arena.
    pub(super) fn record(&mut self, node: Node) {
        let mut free: Vec<_> = node.operands().flat_map(|it| self.free(it)).copied().collect();
        match node {
            Node::Test { register, .. } => free.push(register),
            Node::Relation(relation) => free.extend(relation.variables()),
            Node::Freeze { register: bound, .. } | Node::Quantifier { variable: bound, .. } => {
                free.retain(|&it| it != bound);
            }
            _ => {}
        }
        free.sort_unstable();
        free.dedup();
        self.free.push(self.sets.insert_full(free).0 as u32);
        self.is_first_order.push(match node {
            Node::Const(_) | Node::Quantifier { .. } | Node::Relation(_) => true,
            Node::Not(_) | Node::Boolean(..) => node.operands().all(|it| self.is_first_order(it)),
            _ => false,
        });
    }
}
