//! Every engine against every other, on random problems of every fragment.
//!
//! `npm run cross-check` runs this on 100,000 problems.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::choice::EngineChoice;
use super::decidability::Standing;
use super::engine::{Family, Question, lineup};
use super::finding::Finding;
use super::portfolio::ENGINES;
use super::profile::Profile;
use crate::budget::unmetered;
use crate::logic::{Features, Problem, Words};
use crate::testing::{Rng, Shape, for_seeds, random_problem};
use crate::word::infinite::lasso::tests::random_full_problem;

/// What each engine may spend on a problem. Most answer well within it.
const WORK: usize = 2_500;

fn any_problem(rng: &mut Rng) -> Problem {
    let words = if rng.u8(..3) == 0 { Words::Infinite } else { Words::Finite };
    let shape = match rng.u8(..10) {
        0 => return random_full_problem(rng, words),
        1 => Shape::default(),
        2 | 3 => Shape { nested: rng.bool(), shifts: rng.bool(), ..Shape::full() },
        _ => Shape::one_way(rng),
    };
    let (lrv, declarations) = (rng.u8(..4) == 0, rng.u8(..4) == 0);
    random_problem(rng, Shape { words, lrv, declarations, ..shape })
}

#[test]
fn no_engine_refutes_what_another_satisfies() {
    let answers = Mutex::new(BTreeMap::<_, [usize; 2]>::new());
    for_seeds(100, |rng| {
        let problem = Arc::new(any_problem(rng));
        let (mut sat, mut unsat) = (Vec::new(), Vec::new());
        let question = Arc::new(Question::new(problem.clone(), &ENGINES));
        for engine in question.lineup(&[
            Family::Direct,
            Family::Relaxed,
            Family::Bounded,
            Family::Paper,
            Family::Auxiliary,
        ]) {
            match (engine.search)(question.clone()).advance(WORK) {
                None | Some(Finding::GaveUp(_) | Finding::Candidate(_)) => {}
                Some(Finding::Model(model) | Finding::Borrowed(model, _)) => {
                    let is_model = unmetered(async |meter| model.satisfies(&problem, meter).await);
                    assert!(is_model, "{} found no model of\n{problem}", engine.name);
                    sat.push(engine.name);
                }
                Some(Finding::Refuted(_)) => unsat.push(engine.name),
            }
        }
        assert!(
            sat.is_empty() || unsat.is_empty(),
            "sat for {sat:?}, unsat for {unsat:?}:\n{problem}"
        );
        let mut answers = answers.lock().unwrap();
        for (verdict, names) in [sat, unsat].into_iter().enumerate() {
            let any = (!names.is_empty()).then_some("any engine");
            names
                .into_iter()
                .chain(any)
                .for_each(|name| answers.entry(name).or_default()[verdict] += 1);
        }
    });
    let answers = answers.into_inner().unwrap();
    answers.iter().for_each(|(name, [sat, unsat])| println!("{name:32}{sat:8} sat{unsat:8} unsat"));
    assert!(answers["any engine"].iter().all(|&count| count >= 10));
}

#[test]
fn the_table_is_complete_just_where_the_logic_is_decidable_but_for_known_gaps() {
    let mut gaps = Vec::new();
    for (bits, words) in (0..128).flat_map(|bits| [(bits, Words::Finite), (bits, Words::Infinite)])
    {
        let [data, class_future, class_past, nested, shifts, tuples, differs_later] =
            std::array::from_fn(|bit| bits >> bit & 1 == 1);
        let needs_data = class_future || class_past || shifts || tuples;
        if (needs_data && !data) || (differs_later && !class_future) {
            continue;
        }
        let features = Features {
            data,
            class_future,
            class_past,
            nested,
            shifts,
            tuples,
            differs_later,
            ..Features::default()
        };
        let depth = 1 + usize::from(nested);
        let profile = Profile {
            words,
            features,
            depth,
            spare: 0,
            shortest: false,
            has_cases: false,
            is_huge_ltl: false,
        };
        let engines = lineup(&ENGINES, &profile, EngineChoice::Auto.families());
        let is_complete = engines.iter().any(|engine| (engine.is_complete)(&profile));
        let standing = Standing::of(features, words);
        let is_decidable = standing.is_decidable() == Some(true);
        assert!(is_decidable || !is_complete, "{profile:?}");
        if is_decidable && !is_complete && !gaps.contains(&(standing, words)) {
            gaps.push((standing, words));
        }
    }
    let known = [
        (Standing::BothWays, Words::Infinite),
        // With both nesting and shifts.
        (Standing::NoNavigation, Words::Infinite),
    ];
    assert_eq!(gaps, known);
}
