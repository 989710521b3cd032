//! Pushes negations down to the atoms.

use super::simplify::Junction;
use super::{Declined, Strength, Term, TermId, Terms, lower, remove_shifts};
use crate::logic::{Binary, Connective, FormulaId, Formulas, Key, Node, Problem, Unary, Words};

/// A problem as one term in negation normal form.
#[derive(Clone, Debug)]
pub struct Nnf {
    /// The lowered problem, for its attributes, its propositions' names and its kind of words.
    pub problem: Problem,
    pub terms: Terms,
    /// What must hold at the first position.
    pub root: TermId,
}

/// A formula, or with `false`, its negation.
type Signed = (FormulaId, bool);

impl Nnf {
    /// Lowers `problem`, removes its shifts and normalises it.
    pub fn of(problem: &Problem) -> Result<Self, Declined> {
        let mut problem = remove_shifts(lower(problem)?)?;
        let required: Vec<_> = problem.required().collect();
        let whole = problem.formulas.all(required);
        let (terms, root) = normalise(&problem.formulas, whole, problem.words);
        Ok(Self { problem, terms, root })
    }
}

fn normalise(formulas: &Formulas, whole: FormulaId, words: Words) -> (Terms, TermId) {
    let subformulas = formulas.subformulas([whole]);
    let mut uses = vec![0u32; formulas.len()];
    subformulas.iter().flat_map(|&f| formulas[f].operands()).for_each(|f| uses[f.index()] += 1);

    let mut needed = vec![[false; 2]; formulas.len()];
    needed[whole.index()][1] = true;
    let mut work = Vec::new();
    for signed in subformulas.iter().rev().flat_map(|&f| [(f, false), (f, true)]) {
        if needed[signed.0.index()][usize::from(signed.1)] {
            let operands = signed_operands(formulas, &uses, signed);
            operands.iter().for_each(|&(f, sign)| needed[f.index()][usize::from(sign)] = true);
            work.push((signed, operands));
        }
    }

    let mut terms = Terms::default();
    let mut image = vec![[TermId::new(0); 2]; formulas.len()];
    for ((formula, sign), operands) in work.into_iter().rev() {
        let operands = operands.iter().map(|&(f, sign)| image[f.index()][usize::from(sign)]);
        let term = build(&mut terms, formulas, (formula, sign), operands.collect());
        let term = if words == Words::Finite { terms.on_finite_words(term) } else { term };
        image[formula.index()][usize::from(sign)] = term;
    }
    (terms, image[whole.index()][1])
}

fn as_junction(formulas: &Formulas, (formula, sign): Signed) -> Option<(Junction, [Signed; 2])> {
    let (conjoins, operands) = match formulas[formula] {
        Node::Boolean(Connective::And, f, g) => (sign, [(f, sign), (g, sign)]),
        Node::Boolean(Connective::Or, f, g) => (!sign, [(f, sign), (g, sign)]),
        Node::Boolean(Connective::Implies, f, g) => (!sign, [(f, !sign), (g, sign)]),
        _ => return None,
    };
    Some((if conjoins { Junction::All } else { Junction::Any }, operands))
}

/// What [`build`] needs. A long chain of one junction is taken whole, to keep the pass linear.
fn signed_operands(formulas: &Formulas, uses: &[u32], (formula, sign): Signed) -> Vec<Signed> {
    if let Some((junction, [left, right])) = as_junction(formulas, (formula, sign)) {
        let (mut leaves, mut open) = (Vec::new(), vec![right, left]);
        while let Some((f, sign)) = open.pop() {
            match (uses[f.index()], formulas[f], as_junction(formulas, (f, sign))) {
                (1, Node::Not(g), _) => open.push((g, !sign)),
                (1, _, Some((inner, [left, right]))) if inner == junction => {
                    open.extend([right, left])
                }
                _ => leaves.push((f, sign)),
            }
        }
        return leaves;
    }
    match formulas[formula] {
        Node::Not(f) => vec![(f, !sign)],
        Node::Boolean(_, f, g) => vec![(f, true), (f, false), (g, true), (g, false)],
        node => node.operands().map(|f| (f, sign)).collect(),
    }
}

fn build(terms: &mut Terms, formulas: &Formulas, signed: Signed, operands: Vec<TermId>) -> TermId {
    if let Some((junction, _)) = as_junction(formulas, signed) {
        return terms.join(junction, operands);
    }
    let (formula, sign) = signed;
    match (formulas[formula], &operands[..]) {
        (Node::Const(value), _) => terms.constant(value == sign),
        (Node::Prop(proposition), _) => terms.add(Term::Prop(proposition, sign)),
        (Node::At(Key::Attribute(attribute)), _) => terms.add(Term::At(attribute, sign)),
        (Node::Not(_), &[operand]) => operand,
        (Node::Boolean(connective, ..), &[f, not_f, g, not_g]) => {
            let agree = (connective == Connective::Iff) == sign;
            let cases = if agree { [[f, g], [not_f, not_g]] } else { [[f, not_g], [not_f, g]] };
            let cases = cases.map(|case| terms.join(Junction::All, case.to_vec()));
            terms.join(Junction::Any, cases.to_vec())
        }
        (Node::Unary(operator, way, _), &[operand]) => match (operator, sign) {
            (Unary::Next, true) | (Unary::WeakNext, false) => {
                terms.next(way, Strength::Strong, operand)
            }
            (Unary::Next, false) | (Unary::WeakNext, true) => {
                terms.next(way, Strength::Weak, operand)
            }
            (Unary::Eventually, true) | (Unary::Always, false) => {
                let anything = terms.constant(true);
                terms.until(way, anything, operand)
            }
            (Unary::Eventually, false) | (Unary::Always, true) => {
                let never = terms.constant(false);
                terms.release(way, never, operand)
            }
        },
        (Node::Binary(operator, way, ..), &[f, g]) => match (operator, sign) {
            (Binary::Until, true) | (Binary::Release, false) => terms.until(way, f, g),
            (Binary::Until, false) | (Binary::Release, true) => terms.release(way, f, g),
            (Binary::WeakUntil, true) | (Binary::StrongRelease, false) => {
                let either = terms.join(Junction::Any, vec![f, g]);
                terms.release(way, g, either)
            }
            (Binary::WeakUntil, false) | (Binary::StrongRelease, true) => {
                let both = terms.join(Junction::All, vec![f, g]);
                terms.until(way, g, both)
            }
        },
        (Node::Bind { key: Key::Attribute(x), shift, .. }, &[body]) => {
            let body = match terms[body] {
                Term::At(y, holds) if shift > 0 => terms.timer(shift.unsigned_abs(), y, holds),
                _ => body,
            };
            terms.bind(x, body)
        }
        (node, _) => unreachable!("lowering leaves no {node:?}"),
    }
}
