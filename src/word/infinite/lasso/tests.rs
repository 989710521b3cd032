use std::cell::RefCell;
use std::collections::HashMap;

use super::track::connect;
use super::{Entry, Lasso, LassoPosition, WrittenLasso};
use crate::budget::unmetered;
use crate::diagnostic::Result;
use crate::log::read::{CheckOptions, read as read_log};
use crate::logic::{
    AttrId, Axis, Binary, Direction, FormulaId, Key, Node, Problem, PropId, Unary, Way, Words,
};
use crate::testing::{Rng, Shape, for_seeds, random_problem};
use crate::word::Word;

impl Lasso {
    pub fn satisfies(&self, problem: &Problem) -> bool {
        unmetered(async |meter| self.satisfies_metered(problem, meter).await)
    }
}

pub fn random_lasso(rng: &mut Rng, problem: &Problem) -> Lasso {
    let (stem, period, renewing) = (rng.usize(..3), rng.usize(1..=3), rng.u8(..4));
    let step = |_| LassoPosition {
        props: (0..problem.propositions.len()).filter(|_| rng.bool()).map(PropId::new).collect(),
        entries: (problem.attributes.ids())
            .map(|_| match rng.u8(..3) < renewing {
                true => Entry::Renewed { series: rng.u32(..2), offset: rng.i32(-1..=1) },
                false => Entry::Fixed(rng.u32(..2)),
            })
            .collect(),
    };
    Lasso::new((0..stem + period).map(step).collect(), stem)
}

/// A problem with any operators. If it has two unordered attributes, some keys become tuples.
pub fn random_full_problem(rng: &mut Rng, words: Words) -> Problem {
    let shape = Shape { nested: rng.bool(), lrv: true, declarations: true, words, ..Shape::full() };
    let plain = random_problem(rng, shape);
    if shape.nested || plain.attributes.len() < 2 || rng.bool() {
        return plain;
    }
    let mut problem = plain.with_requirements([]);
    let mut renamed = HashMap::new();
    for formula in plain.formulas.subformulas(plain.required()) {
        let mut node = plain.formulas[formula].map(|operand| renamed[&operand]);
        if let (Node::At(key) | Node::Bind { key, .. }, true) = (&mut node, rng.u8(..3) > 0) {
            let first = rng.usize(..2);
            *key =
                Key::Tuple(problem.formulas.add_tuple([first, 1 - first].map(AttrId::new).into()));
        }
        renamed.insert(formula, problem.formulas.add(node));
    }
    plain.required().for_each(|formula| problem.require(renamed[&formula]));
    problem
}

type Bound = Vec<Vec<Entry>>;

/// The definitions, with "for ever" read as "for `SIGHT` rounds", which is ample for small lassos.
struct Definitions<'a> {
    problem: &'a Problem,
    lasso: &'a Lasso,
    known: RefCell<HashMap<(FormulaId, usize, Bound), bool>>,
}

const SIGHT: usize = 12;

impl Definitions<'_> {
    fn key(&self, position: usize, attribute: AttrId) -> Vec<Entry> {
        let (step, round) = self.lasso.locate(position);
        let chain = self.problem.attributes.chain(attribute);
        chain.iter().map(|x| step.entries[x.index()].in_round(round)).collect()
    }

    fn held(&self, position: usize, key: Key) -> Bound {
        match key {
            Key::Attribute(x) => vec![self.key(position, x)],
            Key::Tuple(tuple) => {
                self.problem.formulas.tuple(tuple).iter().map(|&x| self.key(position, x)).collect()
            }
        }
    }

    fn line(&self, way: Way, from: usize, bound: &Bound) -> impl Iterator<Item = usize> {
        let positions: Vec<_> = match way.direction {
            Direction::Future => (from..from + SIGHT * self.lasso.cycle().len()).collect(),
            Direction::Past => (0..=from).rev().collect(),
        };
        let holds = |i, key| self.problem.attributes.ids().any(|x| &self.key(i, x) == key);
        (positions.into_iter())
            .filter(move |&i| way.axis == Axis::Position || bound.iter().all(|key| holds(i, key)))
    }

    fn holds(&self, formula: FormulaId, at: usize, bound: &Bound) -> bool {
        let bound = if self.problem.formulas.is_class(formula) { bound } else { &Vec::new() };
        if let Some(&truth) = self.known.borrow().get(&(formula, at, bound.clone())) {
            return truth;
        }
        let holds = |f, i| self.holds(f, i, bound);
        let shifted = |shift: i32| at.checked_add_signed(shift as isize);
        let truth = match self.problem.formulas[formula] {
            Node::Const(value) => value,
            Node::Prop(p) => self.lasso.locate(at).0.props.contains(&p),
            Node::At(key) => &self.held(at, key) == bound,
            crate::logic::neighbouring!() => unreachable!("they have tests of their own"),
            Node::Not(f) => !holds(f, at),
            Node::Boolean(connective, f, g) => connect(connective, holds(f, at), holds(g, at)),
            Node::Unary(operator, way, f) => {
                let mut line = self.line(way, at, bound);
                match operator {
                    Unary::Next => line.find(|&i| i != at).is_some_and(|i| holds(f, i)),
                    Unary::WeakNext => line.find(|&i| i != at).is_none_or(|i| holds(f, i)),
                    Unary::Eventually => line.any(|i| holds(f, i)),
                    Unary::Always => line.all(|i| holds(f, i)),
                }
            }
            Node::Binary(operator, way, f, g) => {
                let until = matches!(operator, Binary::Until | Binary::WeakUntil);
                let ends = |&i: &usize| holds(g, i) == until || holds(f, i) != until;
                let weak = matches!(operator, Binary::WeakUntil | Binary::Release);
                self.line(way, at, bound).find(ends).map_or(weak, |i| holds(g, i))
            }
            Node::Bind { key, shift, body } => {
                shifted(shift).is_some_and(|i| self.holds(body, i, &self.held(at, key)))
            }
            Node::Compare { left, equal, shift, right } => {
                shifted(shift).is_some_and(|i| (self.key(at, left) == self.key(i, right)) == equal)
            }
            Node::Repeat { left, equal, direction, guard, right } => {
                let compares = |i| (self.key(at, left) == self.key(i, right)) == equal;
                let mut line = self.line(Way { axis: Axis::Position, direction }, at, bound);
                line.any(|i| i != at && compares(i) && holds(guard, i))
            }
        };
        self.known.borrow_mut().insert((formula, at, bound.clone()), truth);
        truth
    }
}

#[test]
fn evaluation_follows_the_definitions() {
    for_seeds(200, |rng| {
        let problem = random_full_problem(rng, Words::Infinite);
        let lasso = random_lasso(rng, &problem);
        let truths =
            unmetered(async |meter| lasso.evaluate(&problem, problem.required(), meter).await);
        let definitions =
            Definitions { problem: &problem, lasso: &lasso, known: RefCell::default() };
        for formula in problem.formulas.subformulas(problem.required()) {
            for position in (0..30).filter(|_| !problem.formulas.is_class(formula)) {
                let expected = definitions.holds(formula, position, &Vec::new());
                assert_eq!(truths.holds(formula, position), expected, "{lasso:?} at {position}");
            }
        }
    });
}

#[test]
fn tightening_keeps_the_word() {
    for_seeds(300, |rng| {
        let mut problem = Problem::default();
        problem.add_proposition("a");
        problem.attributes.add("x", None);
        let lasso = random_lasso(rng, &problem);
        let rounds =
            (0..2).flat_map(|round| lasso.cycle().iter().map(move |step| step.in_round(round)));
        let later = lasso.cycle().iter().map(|step| step.in_round(2));
        let steps = lasso.stem().iter().cloned().chain(rounds).chain(later).collect();
        let tight = Lasso::new(steps, lasso.steps.len() + lasso.cycle().len()).tightened();
        assert_eq!(tight.unroll(30), lasso.unroll(30));
        assert!(tight.steps.len() <= lasso.steps.len());
    });
}

fn read(problem: &Problem, text: &str) -> Result<Lasso> {
    let options = CheckOptions::default();
    Ok(unmetered(async |meter| Lasso::read(problem, text, &options, meter).await)?.0)
}

fn lines(problem: &Problem, lasso: &Lasso) -> Vec<String> {
    let names: Vec<_> = problem.attributes.ids().map(|x| problem.attributes.name(x)).collect();
    let mut lines = vec![format!("event,{}", names.join(","))];
    for (position, step) in lasso.steps.iter().enumerate() {
        lines.extend((position == lasso.stem).then(|| "loop".to_owned()));
        let round = if position < lasso.stem { "" } else { "n" };
        let cell = |entry: &Entry| match entry {
            Entry::Fixed(value) => format!(",{value}"),
            Entry::Renewed { series, offset } => format!(",s{series}[{round}{offset:+}]"),
        };
        let props: Vec<_> = step.props.iter().map(|&p| problem.proposition_name(p)).collect();
        let cells: String = step.entries.iter().map(cell).collect();
        lines.push(format!("\"{{{}}}\"{cells}", props.join(",")));
    }
    lines
}

#[test]
fn text_and_json_read_back() {
    for_seeds(200, |rng| {
        let text = ["C[x] X= loop", "attributes x < y, z\na & b"][rng.usize(..2)];
        let problem = Problem::parse(text).unwrap();
        let lasso = random_lasso(rng, &problem);
        let text = lines(&problem, &lasso).join(["\n", "\r\n", "\r"][rng.usize(..3)]);
        assert_eq!(read(&problem, &text).unwrap().unroll(20), lasso.unroll(20), "{text}");
        let json = serde_json::to_string(&lasso.written(&problem)).unwrap();
        let written: WrittenLasso = serde_json::from_str(&json).unwrap();
        assert_eq!(written.lasso(&problem).unwrap(), lasso);
    });
}

#[test]
fn a_lasso_fits_on_one_line() {
    let keyed = Problem::parse("G(req -> C[id] F= ack)").unwrap();
    let bare = Problem::parse("G(req -> F ack)").unwrap();
    for (problem, line, lines) in [
        (&keyed, "req(0) ack(0) loop req(r[n])", "event,id\nreq,0\nack,0\nloop\nreq,r[n]"),
        (&keyed, "Loop: req(1)\nloop(1)", "event,id\nloop\nreq,1\n{loop},1"),
        (&bare, "req loop ack req", "event\nreq\nloop\nack\nreq"),
    ] {
        assert_eq!(read(problem, line).unwrap(), read(problem, lines).unwrap(), "{line}");
    }
    for (text, cause) in [
        ("req(1) loop", "the loop is empty"),
        ("loop req(1) loop ack(1)", "only one loop"),
        ("event,id\nmain loop ended,1", "needs a loop"),
    ] {
        assert!(read(&keyed, text).unwrap_err().message.contains(cause), "{text}");
    }
    assert!(!Lasso::is_marked_in(&Problem::parse("a U loop").unwrap(), "a loop a"));
}

#[test]
fn values_stay_or_are_renewed_or_handed_on() {
    let answered = "G (req -> C[x] (!Y= true & X= ack))";
    for (problem, word, expected) in [
        (answered, "event,x\nloop\nreq,id[n]\nack,id[n]", true),
        (answered, "event,x\nloop\nreq,id[n]\nack,id[n - 3]", true),
        (answered, "event,x\nloop\nreq,id[n]\nack,id[n+1]", false),
        (answered, "event,x\nloop\nreq,7\nack,7", false),
        (answered, "\u{feff}event;x\nreq;id[-1]\nLoop;\nack;id[n-1]\nreq;id[n]\n", true),
        (answered, "event,x\nreq,id[-2]\nloop\nack,id[n-1]\nreq,id[n]", false),
        ("G C[x] !X= true & G !a", "event,x\nloop\nb,", true),
        ("G C[x] X= true & G !a", "loop\n{\"event\": \"b\", \"x\": \"list[3]\"}", true),
        ("distinct x, y\nG (a & !C[x,+1] @y)", "event,x,y\nloop\na,v[n],v[n-1]", true),
        ("attributes x, y\nG (a & !C[x,+1] @y)", "event,x,y\nloop\na,v[n],v[n-1]", false),
    ] {
        let problem = Problem::parse(problem).unwrap();
        assert_eq!(read(&problem, word).unwrap().satisfies(&problem), expected, "{word}");
    }
}

#[test]
fn distinct_attributes_may_use_different_members_of_one_series() {
    let problem = Problem::parse("attributes x, y, z\ndistinct x, y\nC[y] X= a").unwrap();
    assert!(read(&problem, "c(1,s[0],1) loop a(s[n+1],2,s[n])").unwrap().satisfies(&problem));
}

#[test]
fn a_round_joins_the_stem_if_distinct_splits_it_otherwise_than_the_next() {
    let text = "attributes x, y, z\ndistinct x, y\nC[y] @z & X G !C[y] @z";
    let problem = Problem::parse(text).unwrap();
    let lasso = read(&problem, "loop a(s[n+1],s[n],s[n])").unwrap();
    assert!(lasso.satisfies(&problem));
    let member = |series, offset| Entry::Renewed { series, offset };
    assert_eq!(lasso.rolled_up(1).steps()[0].entries, [member(0, 1), member(1, 0), member(0, 0)]);
}

#[test]
fn distinct_splits_a_lasso_as_it_does_the_finite_word_that_spells_it_out() {
    // The later rounds are there for the members that the compared positions share with them.
    const ROUNDS: i32 = 12;
    const COMPARED: usize = 16;
    for_seeds(400, |rng| {
        let distinct = ["x, y", "y, z", "x, z", "x, y, z", "x, y\ndistinct y, z"][rng.usize(..5)];
        let problem =
            Problem::parse(&format!("attributes x, y, z\ndistinct {distinct}\na")).unwrap();
        let step = |_| [(); 3].map(|()| rng.bool().then(|| rng.i32(-2..=2)));
        let steps: Vec<_> = (0..4).map(step).collect();
        let (stem, cycle) = steps.split_at(2);
        let spell = |steps: &[[Option<i32>; 3]], member: &dyn Fn(i32) -> String| -> String {
            let cell = |it: Option<i32>| it.map_or("k".into(), |it| format!("s[{}]", member(it)));
            steps.iter().map(|step| format!("a({}) ", step.map(cell).join(","))).collect()
        };
        let in_round = |steps, round: i32| spell(steps, &|offset| (offset + round).to_string());
        let text = in_round(stem, 0) + "loop " + &spell(cycle, &|offset| format!("n{offset:+}"));
        let lasso = read(&problem, &text).unwrap();
        let whole =
            (0..ROUNDS).fold(in_round(stem, 0), |text, round| text + &in_round(cycle, round));
        let options = CheckOptions { is_lasso: true, ..CheckOptions::default() };
        let finite = unmetered(async |meter| read_log(&problem, whole, &options, meter).await);
        let equalities = |word: &Word| {
            let values: Vec<_> = (0..COMPARED).flat_map(|at| word.values(at)).collect();
            values.iter().map(|it| values.iter().position(|first| first == it)).collect::<Vec<_>>()
        };
        let finite = finite.unwrap().word;
        assert_eq!(equalities(&lasso.unroll(COMPARED)), equalities(&finite), "{problem}{text}");
    });
}

#[test]
fn mistakes_are_named_with_their_line() {
    let problem = Problem::parse("C[x] X= a").unwrap();
    for (text, expected) in [
        ("event,x\na,1", "an infinite word needs a loop"),
        ("event,x\na,1\nloop\n", "line 3: the loop is empty"),
        ("event,x\rloop\na,1\r\nloop\ra,1", "line 4: a word has only one loop"),
        ("event,x\na,v[n]\nloop\na,1", "line 2: `v[n]` names a round"),
        ("event,x\nloop\na,v[n]\na,v[0]", "line 4: `v[0]` would both stay"),
        ("event,x\nloop\na,v[2n]", "line 3: `v[2n]` does not repeat"),
        ("event,x\nloop\na,v[n-2147483648]", "an offset into a series is beyond 1000"),
    ] {
        let error = read(&problem, text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}
