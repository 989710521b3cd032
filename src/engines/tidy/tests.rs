use std::sync::Arc;

use super::tidy_lasso;
use crate::budget::{Task, unmetered};
use crate::engines::finding::Outcome;
use crate::engines::portfolio::ENGINES;
use crate::engines::{Approach, EngineChoice};
use crate::logic::{Problem, Words};
use crate::testing::{Shape, for_seeds, random_problem};
use crate::witness::Model;
use crate::word::infinite::lasso::{Lasso, WrittenLasso};

fn infinite(text: &str) -> Problem {
    Problem::parse(&format!("words infinite\n{text}")).unwrap()
}

fn assert_tidies(text: &str, untidy: &str, tidy: &str) {
    let problem = infinite(text);
    let read = |json| -> Lasso {
        serde_json::from_str::<WrittenLasso>(json).unwrap().lasso(&problem).unwrap()
    };
    let mut lasso = read(untidy);
    assert!(lasso.satisfies(&problem), "{text}");
    unmetered(async |meter| tidy_lasso(&problem, &mut lasso, meter).await);
    assert_eq!(lasso, read(tidy), "{text}");
}

/// The model as it was found and as it was left, if that took little work.
fn first_and_last(problem: &Problem) -> Option<(Model, Model)> {
    let problem = Arc::new(problem.clone());
    let search = Task::new(|meter| async move {
        let (approach, mut first) = (Approach::new(&ENGINES, EngineChoice::Direct), None);
        let publish = |model: &Model, _| _ = first.get_or_insert_with(|| model.clone());
        let outcome = approach.settle(&problem, &meter, publish).await.outcome;
        if let Outcome::Model(last) = outcome { first.zip(Some(last)) } else { None }
    });
    unmetered(async |meter| search.within(30_000, meter).await).flatten()
}

fn steps(model: &Model) -> usize {
    match model {
        Model::Finite(word) => word.len(),
        Model::Lasso(lasso) => lasso.steps().len(),
        Model::Schedule(schedule) => schedule.steps.len(),
    }
}

#[test]
fn needless_steps_and_propositions_go() {
    let step = |props: &str| format!(r#"{{"props": [{props}], "data": {{}}}}"#);
    let [none, a, b, both] = ["", r#""a""#, r#""b""#, r#""a", "b""#].map(step);
    assert_tidies(
        "!a & G F a & G F !a & G (b | !b)",
        &format!(r#"{{"stem": [{b}, {b}, {none}], "loop": [{b}, {both}, {a}, {b}, {none}]}}"#),
        &format!(r#"{{"stem": [], "loop": [{none}, {a}]}}"#),
    );
}

#[test]
fn needless_values_go() {
    let lasso = |x: &str, y: &str| {
        format!(r#"{{"stem": [], "loop": [{{"props": [], "data": {{"x": {x}, "y": {y}}}}}]}}"#)
    };
    let series = |number| format!(r#"{{"series": {number}, "offset": 0}}"#);
    assert_tidies(
        "G !C[x] X= true & G C[y] true",
        &lasso(&series(3), &series(5)),
        &lasso(&series(0), "1"),
    );
}

#[test]
fn attributes_that_share_one_value_may_share_another() {
    let step = |props: &str, y| format!(r#"{{"props": [{props}], "data": {{"x": 1, "y": {y}}}}}"#);
    assert_tidies(
        "attributes x, y\nG F a & G (a -> x ~= X y)",
        &format!(r#"{{"stem": [], "loop": [{}, {}]}}"#, step(r#""a""#, 2), step("", 1)),
        &format!(r#"{{"stem": [], "loop": [{}]}}"#, step(r#""a""#, 1)),
    );
}

#[test]
fn a_schedule_that_repeats_becomes_a_lasso() {
    let problem = infinite("G F req & G (req -> !ack & C[id] X= ack)");
    let (first, last) = first_and_last(&problem).unwrap();
    assert!(matches!(first, Model::Schedule(_)) && matches!(last, Model::Lasso(_)));
    assert_eq!(steps(&last), 2);
}

#[test]
fn tidying_leaves_a_model_that_is_no_longer() {
    for_seeds(80, |rng| {
        let shape = Shape { declarations: true, words: Words::Infinite, ..Shape::one_way(rng) };
        let problem = random_problem(rng, shape);
        if let Some((first, last)) = first_and_last(&problem) {
            assert!(unmetered(async |meter| last.satisfies(&problem, meter).await), "{problem}");
            assert!(steps(&last) <= steps(&first), "{problem}");
        }
    });
}
