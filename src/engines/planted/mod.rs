//! The hunt for wrong unsats: draw a word, then a problem that it satisfies, and see who loses it.
//!
//! `npm run cross-check` runs these at length.

pub mod plant;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::bounded;
use super::engine::{Family, Question};
use super::finding::{Finding, Model};
use super::infinite::beginnings::beginnings;
use super::portfolio::ENGINES;
use crate::budget::{Task, unmetered};
use crate::logic::{Direction, Features, Problem, Words};
use crate::tableau::normal::{
    Nnf, Reading, flatten, forget_data, forget_shifts, lower, mirror, relax_tuples, remove_shifts,
    reversed, to_core, turn,
};
use crate::tableau::{NormalForms, Steps, Tableau};
use crate::testing::for_seeds;
use crate::word::satisfies;
use plant::{Planted, pinned, plant};

/// What each engine may spend. A wrong refutation of a small problem comes early.
const WORK: usize = 1_500;
/// What finding the added propositions of a stage may take.
const WORK_ON_CLAIMS: usize = 400_000;

#[test]
fn no_engine_refutes_a_problem_with_a_planted_model() {
    use Family::{Auxiliary, Bounded, Direct, Paper};
    let found = AtomicUsize::new(0);
    for_seeds(60, |rng| {
        let Planted { problem, model } = plant(rng);
        let question = Arc::new(Question::new(Arc::new(problem), &ENGINES));
        for engine in question.lineup(&[Direct, Family::Relaxed, Bounded, Paper, Auxiliary]) {
            match (engine.search)(question.clone()).advance(WORK) {
                Some(Finding::Refuted(why)) => {
                    panic!("{} refutes by {why:?}:\n{}\n{model:?}", engine.name, question.problem())
                }
                Some(Finding::Model(_)) => _ = found.fetch_add(1, Relaxed),
                _ => {}
            }
        }
    });
    assert!(found.into_inner() >= 30, "too few searches end to show anything");
}

/// Whether `stage` holds of the model, given the right values for the propositions that it adds.
fn keeps(stage: &Problem, original: &Problem, model: &Model) -> bool {
    if stage.propositions.len() == original.propositions.len() {
        return unmetered(async |meter| model.satisfies(stage, meter).await);
    }
    let pinned = pinned(stage, original, model);
    let search = Task::new(|meter| async move {
        let found = bounded::another(&pinned, &[], &meter).await;
        match found {
            Ok(model) => model.satisfies(&pinned, &meter).await,
            Err(_) => false,
        }
    });
    unmetered(async |meter| search.within(WORK_ON_CLAIMS, meter).await) == Some(true)
}

#[test]
fn each_stage_of_rewriting_keeps_a_planted_model() {
    for_seeds(60, |rng| {
        let Planted { problem, model } = plant(rng);
        let features = Features::of(&problem);
        let check = |name: &str, stage: &Problem| {
            assert!(keeps(stage, &problem, &model), "{name}:\n{problem}\n{stage}\n{model:?}");
        };
        let tuple_free = if features.tuples { relax_tuples(&problem) } else { problem.clone() };
        check("relaxing tuples", &tuple_free);
        let lowered = lower(&tuple_free).unwrap();
        // This lowering adds attributes, whose values the model does not give.
        if lowered.attributes.len() > problem.attributes.len() {
            return;
        }
        check("lowering", &lowered);
        check("core syntax", &to_core(&lowered));
        check("removing shifts", &remove_shifts(lowered.clone()).unwrap());
        let nnf = Nnf::of(&lowered).unwrap();
        check("negation normal form", &nnf.denormalised());
        let direction = if rng.bool() { Direction::Past } else { Direction::Future };
        check("turning", &turn(&nnf, direction).problem);
        check("flattening", &flatten(&nnf.problem, direction));
        check("forgetting shifts", &forget_shifts(&nnf.problem));
        check("forgetting data", &forget_data(&nnf.problem));
        match &model {
            Model::Finite(word) if !features.tuples => {
                assert!(satisfies(&mirror(&lowered), &reversed(word)), "mirroring:\n{problem}");
            }
            Model::Lasso(_) if !features.tuples => {
                let prefixes = pinned(&beginnings(&problem).unwrap(), &problem, &model);
                let search = bounded::search(Question::alone(&prefixes));
                let found = unmetered(async |meter| search.within(WORK_ON_CLAIMS, meter).await);
                assert!(
                    matches!(found, Some(Finding::Model(_))),
                    "beginnings:\n{problem}{model:?}"
                );
            }
            _ => {}
        }
    });
}

#[test]
fn a_planted_model_is_a_path_of_the_tableau() {
    let followed = AtomicUsize::new(0);
    for_seeds(150, |rng| {
        let Planted { problem, model } = plant(rng);
        let (word, known) = (model.positions(&problem, 6), problem.propositions.len());
        let forms = NormalForms::of(Arc::new(problem.clone()));
        let paths = match problem.words {
            Words::Finite => {
                [(Reading::Forwards, word.clone()), (Reading::Backwards, reversed(&word))]
                    .map(|(reading, word)| (forms.read(reading).unwrap().form, word))
                    .to_vec()
            }
            Words::Infinite => {
                let ahead = turn(forms.tuple_free().unwrap(), Direction::Past).problem;
                vec![(Arc::new(Tableau::new(Nnf::of(&ahead).unwrap()).unwrap()), word)]
            }
        };
        for (tableau, word) in paths {
            if tableau.attributes().len() > problem.attributes.len() {
                continue;
            }
            let must_end = problem.words == Words::Finite;
            let search = Task::new(|meter| async move {
                Steps::new(tableau, &meter).await.reads(&word, known, must_end, &meter).await
            });
            let is_path = unmetered(async |meter| search.within(WORK_ON_CLAIMS / 8, meter).await);
            assert_ne!(is_path, Some(false), "{problem}\n{model:?}");
            followed.fetch_add(usize::from(is_path.is_some()), Relaxed);
        }
    });
    assert!(followed.into_inner() >= 150, "too few words were followed to their end");
}
