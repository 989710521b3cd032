use super::*;
use crate::logic::{Direction, Features, PropId, Words};
use crate::testing::{Rng, Shape, for_seeds, random_problem, random_word};
use crate::word::{Word, satisfies};

fn any_problem(rng: &mut Rng) -> Problem {
    let shape = Shape { nested: rng.bool(), lrv: rng.bool(), ..Shape::full() };
    let problem = random_problem(rng, shape);
    // One requirement is true of a random word far more often than all of them.
    let chosen = problem.requirements[rng.usize(..problem.requirements.len())].formula;
    problem.with_requirements([chosen])
}

impl Nnf {
    /// The normal form as a problem again.
    pub fn denormalised(&self) -> Problem {
        let mut problem = self.problem.with_requirements([]);
        let mut image = vec![FormulaId::new(0); self.terms.len()];
        for term in self.terms.subterms(self.root) {
            image[term.index()] =
                self.to_formula(term, &mut problem.formulas, |t| image[t.index()]);
        }
        problem.require(image[self.root.index()]);
        problem
    }
}

fn assert_equivalent(transform: impl Fn(&Problem) -> Problem) {
    for_seeds(600, |rng| {
        let problem = any_problem(rng);
        let transformed = transform(&problem);
        for _ in 0..8 {
            let word = random_word(rng, &problem, 6);
            assert_eq!(
                satisfies(&problem, &word),
                satisfies(&transformed, &word),
                "{problem}\n{transformed}\n{word:?}"
            );
        }
    });
}

#[test]
fn lowering_gives_the_lrv_operators_their_definitions() {
    assert_equivalent(|problem| lower(problem).unwrap());
}

#[test]
fn core_syntax_keeps_the_meaning() {
    assert_equivalent(|problem| to_core(&lower(problem).unwrap()));
}

#[test]
fn removing_shifts_keeps_the_meaning_and_the_fragment() {
    assert_equivalent(|problem| {
        let result = remove_shifts(lower(problem).unwrap()).unwrap();
        for node in nodes(&result) {
            if let Node::Bind { shift, body, .. } = node {
                assert!(shift == 0 || shift > 0 && matches!(result.formulas[body], Node::At(_)));
            }
        }
        let (before, after) = (Features::of(problem), Features::of(&result));
        assert!(after.class_future <= before.class_future && after.class_past <= before.class_past);
        result
    });
}

#[test]
fn negation_normal_form_keeps_the_meaning() {
    assert_equivalent(|problem| Nnf::of(problem).unwrap().denormalised());
}

#[test]
fn the_mirror_image_holds_of_the_reversed_word() {
    for_seeds(600, |rng| {
        let problem = any_problem(rng);
        let mirrored = mirror(&lower(&problem).unwrap());
        for _ in 0..8 {
            let word = random_word(rng, &problem, 6);
            assert_eq!(
                satisfies(&problem, &word),
                satisfies(&mirrored, &reversed(&word)),
                "{problem}"
            );
        }
    });
}

/// Whether some choice of the propositions that `extended` adds makes `word` a model of it.
fn has_claims(extended: &Problem, known: usize, word: &Word) -> Option<bool> {
    let added = extended.propositions.len() - known;
    let bits = added * word.len();
    (bits <= 9).then(|| {
        (0..1u32 << bits).any(|choice| {
            let mut claimed = Word::new(extended.attributes.len());
            for position in 0..word.len() {
                let claims =
                    (0..added).filter(|claim| choice >> (position * added + claim) & 1 == 1);
                let claims = claims.map(|claim| PropId::new(known + claim));
                claimed.push(
                    word.props(position).iter().copied().chain(claims),
                    word.values(position),
                );
            }
            satisfies(extended, &claimed)
        })
    })
}

#[test]
fn turning_loses_no_model_and_gains_none_when_exact() {
    for_seeds(300, |rng| {
        let problem = any_problem(rng);
        let unwanted = if rng.bool() { Direction::Past } else { Direction::Future };
        let turned = turn(&Nnf::of(&problem).unwrap(), unwanted);
        let left = Features::of(&turned.problem);
        assert!(!if unwanted == Direction::Past { left.class_past } else { left.class_future });
        for _ in 0..3 {
            let word = random_word(rng, &problem, 3);
            if let Some(after) = has_claims(&turned.problem, problem.propositions.len(), &word) {
                let before = satisfies(&problem, &word);
                assert!(
                    if turned.exact { before == after } else { before <= after },
                    "{problem}\n{word:?}"
                );
            }
        }
    });
}

#[test]
fn relaxing_tuples_loses_no_model() {
    for_seeds(400, |rng| {
        let problem = crate::word::infinite::lasso::tests::random_full_problem(rng, Words::Finite);
        let chosen = problem.requirements[rng.usize(..problem.requirements.len())].formula;
        let problem = problem.with_requirements([chosen]);
        let relaxed = relax_tuples(&problem);
        assert!(!Features::of(&relaxed).tuples);
        for _ in 0..4 {
            let word = random_word(rng, &problem, 4);
            if satisfies(&problem, &word) {
                assert_ne!(
                    has_claims(&relaxed, problem.propositions.len(), &word),
                    Some(false),
                    "{problem}\n{word:?}"
                );
            }
        }
    });
}

#[test]
fn the_relaxations_for_infinite_words_lose_no_model() {
    for_seeds(400, |rng| {
        let problem = remove_shifts(lower(&any_problem(rng)).unwrap()).unwrap();
        let word = one_value_for_each_key(&random_word(rng, &problem, 4), &problem.attributes);
        let direction = if rng.bool() { Direction::Past } else { Direction::Future };
        if satisfies(&problem, &word) {
            for relaxed in
                [flatten(&problem, direction), forget_shifts(&problem), forget_data(&problem)]
            {
                assert_ne!(
                    has_claims(&relaxed, problem.propositions.len(), &word),
                    Some(false),
                    "{problem}\n{relaxed}"
                );
            }
        }
    });
}

#[test]
fn declarations_become_requirements_of_the_same_fragment() {
    for_seeds(400, |rng| {
        let shape = Shape { declarations: true, ..Shape::one_way(rng) };
        let problem = random_problem(rng, shape);
        let lowered = lower(&problem).unwrap();
        let features = Features::of(&lowered);
        assert!(!(features.class_future && features.class_past));
        let declared = problem.with_requirements([]);
        let word = one_value_for_each_key(&random_word(rng, &problem, 3), &problem.attributes);
        assert_eq!(satisfies(&declared, &word), satisfies(&lower(&declared).unwrap(), &word));
    });
}
