//! Removes shifts, until the only shifted formulas left are `C[x,+k] @y` with `k >= 1`.
//!
//! The result is equivalent and stays in its fragment. A class formula `r` steps away is read
//! there if some attribute holds the key there, and otherwise from one step nearer.
//!
//! The cases are needed because `C[x]` without a shift can only bind a key that occurs. With `x`
//! the only attribute, and `same` for `C[x,+1] @x`, the formula `C[x,+1] X= a` becomes
//!
//! ```text
//! X true & ((same & X C[x] X= a) | (!same & C[x] X= a))
//! ```
//!
//! If the key is absent from the next position, its next occurrence is the same seen from here.

use rustc_hash::FxHashMap;

use super::core::define;
use super::{Declined, nodes, rebuild};
use crate::logic::{
    AttrId, Attributes, Binary, Direction, FormulaId, Formulas, Key, Node, Problem, Unary,
};

/// The pass is not metered, so it must stay short.
const MOST_NEW_FORMULAS: usize = 400_000;

/// The lowered `problem` without shifts, other than `C[x,+k] @y` for attributes of one depth.
pub fn remove_shifts(mut problem: Problem) -> Result<Problem, Declined> {
    if !nodes(&problem).any(|node| matches!(node, Node::Bind { shift, .. } if shift != 0)) {
        return Ok(problem);
    }
    let limit = problem.formulas.len() + MOST_NEW_FORMULAS;
    let mut memory = Memory::default();
    rebuild(&mut problem, |problem, node| match node {
        Node::Bind { key: Key::Attribute(x), shift, body } if shift != 0 => {
            let Problem { attributes, formulas, .. } = problem;
            Remover { attributes, formulas, memory: &mut memory, x, limit }.remove(shift, body)
        }
        _ => problem.formulas.add(node),
    });
    if problem.formulas.len() > limit {
        return Err(Declined::Shifts);
    }
    Ok(problem)
}

#[derive(Default)]
struct Memory {
    /// For `(x, r, f)`: `C[x,r] f`, given that the position `r` steps away exists.
    read: FxHashMap<(AttrId, i32, FormulaId), FormulaId>,
    /// For `f` and a direction: `f`, `X f`, `X X f` and so on.
    chains: FxHashMap<(FormulaId, i32), Vec<FormulaId>>,
}

struct Remover<'a> {
    attributes: &'a Attributes,
    formulas: &'a mut Formulas,
    memory: &'a mut Memory,
    /// The attribute whose key is bound.
    x: AttrId,
    limit: usize,
}

/// A shift and a formula that must be read first.
type Missing = (i32, FormulaId);

impl Remover<'_> {
    fn remove(&mut self, shift: i32, body: FormulaId) -> FormulaId {
        let mut pending = vec![(shift, body)];
        while let Some(&(r, f)) = pending.last() {
            if self.formulas.len() > self.limit {
                return self.formulas.constant(false);
            }
            match self.read(r, f) {
                Ok(reading) => {
                    self.memory.read.insert((self.x, r, f), reading);
                    pending.pop();
                }
                Err(missing) => pending.push(missing),
            }
        }
        let reading = self.memory.read[&(self.x, shift, body)];
        if matches!(self.formulas[body], Node::At(_)) || !self.formulas.is_class(body) {
            return reading;
        }
        let anything = self.formulas.constant(true);
        let exists = self.shifted(shift, anything);
        self.formulas.and(exists, reading)
    }

    fn known(&self, r: i32, f: FormulaId) -> Result<FormulaId, Missing> {
        self.memory.read.get(&(self.x, r, f)).copied().ok_or((r, f))
    }

    fn read(&mut self, r: i32, f: FormulaId) -> Result<FormulaId, Missing> {
        if !self.formulas.is_class(f) {
            return Ok(self.shifted(r, f));
        }
        if r == 0 {
            return Ok(self.formulas.bind(self.x, 0, f));
        }
        let (next, way, operand) = match self.formulas[f] {
            Node::At(Key::Attribute(y)) => return Ok(self.same(r, y)),
            Node::Not(g) => return self.known(r, g).map(|g| self.formulas.not(g)),
            Node::Boolean(connective, g, h) => {
                let (g, h) = (self.known(r, g)?, self.known(r, h)?);
                return Ok(self.formulas.add(Node::Boolean(connective, g, h)));
            }
            Node::Unary(Unary::Next, way, g) => (f, way, g),
            // Where the key does not occur, an until means its own next.
            Node::Binary(Binary::Until, way, ..) => (self.formulas.next(way, f), way, f),
            derived => {
                let definition = define(self.formulas, derived);
                return self.known(r, definition);
            }
        };
        let nearer = r - r.signum();
        let mut when_absent = self.known(nearer, next)?;
        if (way.direction == Direction::Future) == (r < 0) {
            // It looks towards the binder, so the nearer position may be the occurrence it seeks.
            let (found, occurs) = (self.known(nearer, operand)?, self.occurs(nearer));
            let (finds, passes) =
                (self.formulas.and(occurs, found), self.unless(occurs, when_absent));
            when_absent = self.formulas.or(finds, passes);
        }
        let occurs = self.occurs(r);
        let mut reading = self.unless(occurs, when_absent);
        for y in self.attributes.peers(self.x) {
            let (same, bound) = (self.same(r, y), self.formulas.bind(y, 0, f));
            let there = self.shifted(r, bound);
            let held_by_y = self.formulas.and(same, there);
            reading = self.formulas.or(reading, held_by_y);
        }
        Ok(reading)
    }

    /// `!condition & f`
    fn unless(&mut self, condition: FormulaId, f: FormulaId) -> FormulaId {
        let otherwise = self.formulas.not(condition);
        self.formulas.and(otherwise, f)
    }

    /// `y` holds the key `r` steps away.
    fn same(&mut self, r: i32, y: AttrId) -> FormulaId {
        if self.attributes.depth(self.x) != self.attributes.depth(y) {
            return self.formulas.constant(false);
        }
        let (earlier, later) = if r > 0 { (self.x, y) } else { (y, self.x) };
        let held = self.formulas.at(later);
        let same = self.formulas.bind(earlier, r.abs(), held);
        self.shifted(r.min(0), same)
    }

    /// The key occurs `r` steps away.
    fn occurs(&mut self, r: i32) -> FormulaId {
        if r == 0 {
            return self.formulas.constant(true);
        }
        let holders: Vec<_> = self.attributes.peers(self.x).map(|y| self.same(r, y)).collect();
        self.formulas.any(holders)
    }

    fn shifted(&mut self, r: i32, f: FormulaId) -> FormulaId {
        let chain = self.memory.chains.entry((f, r.signum())).or_insert_with(|| vec![f]);
        let steps = r.unsigned_abs() as usize;
        while chain.len() <= steps {
            chain.push(self.formulas.shifted(r.signum(), chain[chain.len() - 1]));
        }
        chain[steps]
    }
}
