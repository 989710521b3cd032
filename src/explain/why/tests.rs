use super::finite::{Survey, survey};
use super::{Explanation, against, explain};
use crate::budget::{Task, unmetered};
use crate::engines::continuing::{Known, continuing};
use crate::engines::finding::{Model, Outcome};
use crate::engines::portfolio::ENGINES;
use crate::engines::{Approach, EngineChoice};
use crate::logic::{Direction, Problem, Words};
use crate::search::saturation::OrderedSystem;
use crate::tableau::normal::{Reading, one_value_for_each_key, reversed};
use crate::testing::{Rng, Shape, for_seeds, random_problem, random_word};
use crate::word::{Word, refuted_by_prefix, satisfies};

const ONE_ANSWER: &str = "events req, ack
    G(req -> C[id] X= ack);  req & X req;  G(ack -> wX G !ack)";

fn explained(text: &str, goal: Option<usize>) -> Explanation {
    let problem = Problem::parse(text).unwrap();
    unmetered(async |meter| explain(&problem, goal, meter).await).expect(text)
}

fn within<T: 'static>(task: Task<T>) -> Option<T> {
    unmetered(async |meter| task.within(150_000, meter).await)
}

/// Two random problems' worth of requirements are unsatisfiable often enough.
fn crowded_problem(rng: &mut Rng, words: Words) -> Problem {
    let shape = Shape { words, declarations: rng.bool(), ..Shape::one_way(rng) };
    let mut problem = random_problem(rng, shape);
    let parts = problem.formulas.subformulas(problem.required());
    let parts: Vec<_> = parts.into_iter().filter(|&f| !problem.formulas.is_class(f)).collect();
    let denied = problem.formulas.not(parts[rng.usize(..parts.len())]);
    let always = problem.formulas.always(crate::logic::Way::FUTURE, denied);
    problem.require(always);
    problem
}

#[test]
fn two_requests_and_one_answer_end_in_a_dead_end() {
    let explanation = explained(ONE_ANSWER, None);
    let picture = explanation.picture.as_ref().unwrap();
    let told: Vec<_> = picture.situations.iter().map(|it| it.clauses.join("; ")).collect();
    assert_eq!(
        told,
        [
            "position 0 must have `req`; position 1 must have `req`",
            "one id owes `ack`; `req` must come next",
            "two ids owe `ack`",
            "one id owes `ack`; no `ack` may follow",
        ]
    );
    let dead_ends: Vec<_> = picture.situations.iter().map(|it| it.dead_end.as_deref()).collect();
    assert_eq!(dead_ends, [None, None, None, Some("`#1` clashes with `#3`")]);
    let text = explanation.to_string();
    assert!(text.contains("`req`, new id: on to 3, with more to do"), "{text}");
    assert!(text.contains("After `req`, `req`, `ack`, one id owes `ack` and no"), "{text}");
    let broken: Vec<_> = explanation.near_misses.iter().map(|it| &it.requirement[..]).collect();
    assert_eq!(broken, ["#1", "#2", "#3"]);
    assert_eq!(explanation.near_misses[2].position, Some(2));
}

#[test]
fn a_past_problem_is_told_from_the_end_in_its_own_operators() {
    let text = "events open, close\nG(close -> C[file] Y= open)\nF close\nG !open";
    let told = explained(text, None).to_string();
    assert!(
        told.contains("Read from its end") && told.contains("needs `open` last time"),
        "{told}"
    );
}

#[test]
fn a_guess_is_called_by_what_it_guesses() {
    let text = "events open, read, close
        G(read -> C[f] Y= open); G(open -> C[f] X= close); F read";
    let told = explained(text, None).to_string();
    assert!(told.contains("needs `!\"X= close\"` last time"), "{told}");
    let endless = explained(&format!("words infinite\n{text}"), None).to_string();
    assert!(!told.contains("claim") && !endless.contains("claim"), "{endless}");
}

#[test]
fn situations_that_only_lead_to_each_other_are_all_dead_ends() {
    let text = "events a, b; G(a -> C[id] X= b); G(b -> C[id] X= a); F a";
    let explanation = explained(text, None);
    let situations = &explanation.picture.as_ref().unwrap().situations;
    let are_dead: Vec<_> = situations.iter().map(|it| it.dead_end.is_some()).collect();
    assert_eq!(are_dead, [false, true, false, true]);
    assert_ne!(situations[0].clauses, situations[2].clauses);
    assert!(explanation.to_string().contains("Situations 2 and 4 only lead to each other."));
}

#[test]
fn a_goal_that_follows_has_near_misses_for_the_requirements_that_it_needs() {
    let text = "answered: G(req -> C[id] X= ack)\nidle: F b\ngoal soon: G(req -> F ack)";
    let explanation = explained(text, Some(0));
    assert_eq!(
        explanation.argument[0],
        "no finite word meets `answered` and breaks the goal `soon`"
    );
    assert_eq!(explanation.near_misses.len(), 1);
    let problem = Problem::parse(text).unwrap();
    assert!(unmetered(async |meter| explain(&problem, None, meter).await).is_none());
}

#[test]
fn on_infinite_words_each_cycle_names_what_it_puts_off() {
    let put_off = |text: &str| {
        let picture = explained(&format!("words infinite\n{text}"), None).picture.unwrap();
        picture.situations.into_iter().rev().find_map(|it| it.puts_off).unwrap()
    };
    assert_eq!(put_off("G F a & G !a"), "every cycle puts off `F a`");
    assert_eq!(put_off(ONE_ANSWER), "every cycle leaves some id waiting that owes `ack`");
    assert_eq!(
        put_off("G F close; G(close -> C[file] Y= open); G !open"),
        "every cycle puts off `F close`"
    );
}

#[test]
fn each_near_miss_breaks_its_requirement_and_no_other_of_the_conflict() {
    let checked = std::cell::Cell::new(0);
    for_seeds(40, |rng| {
        let words = if rng.bool() { Words::Finite } else { Words::Infinite };
        let problem = crowded_problem(rng, words);
        let asked = problem.clone();
        let task = Task::new(|meter| async move {
            let explanation = explain(&asked, None, &meter).await?;
            Some((explanation, super::conflict(&against(&asked, None), &meter).await))
        });
        let Some((explanation, conflict)) = within(task).flatten() else { return };
        for miss in &explanation.near_misses {
            for requirement in &conflict.requirements {
                let alone = conflict.with_requirements([requirement.formula]);
                if !matches!(miss.model, Model::Schedule(_)) {
                    let holds = unmetered(async |meter| miss.model.satisfies(&alone, meter).await);
                    assert_eq!(holds, requirement.name != miss.requirement, "{problem}");
                    checked.set(checked.get() + 1);
                }
            }
        }
    });
    assert!(checked.get() > 10);
}

/// The evaluator judges the arrows: what a path reads, the word so far does not yet refute.
#[test]
fn each_arrow_is_a_step_that_the_evaluator_allows() {
    let checked = std::cell::Cell::new(0);
    for_seeds(60, |rng| {
        let problem = crowded_problem(rng, Words::Finite);
        let asked = problem.clone();
        let task = Task::new(|meter| async move { survey(&asked, &meter).await });
        let Some(Survey { mut saturation, graph }) = within(task).flatten() else { return };
        let system = &saturation.system.inner;
        let lowered = system.steps.trees.tableau.nnf.problem.clone();
        let is_forwards = system.reading == Reading::Forwards;
        for arrow in &graph.arrows {
            let path = saturation.path(graph.nodes[arrow.from]).1;
            let steps = path.into_iter().map(|(step, _)| step).chain([&arrow.via]);
            let steps: Vec<_> = steps.cloned().collect();
            let judged = if is_forwards { &problem } else { &lowered };
            let word =
                unmetered(async |meter| saturation.system.inner.word(&steps, judged, meter).await);
            let word = if is_forwards { word } else { reversed(&word) };
            assert!(!refuted_by_prefix(judged, &word), "{problem}\n{word:?}");
            assert!(!saturation.system.is_goal(saturation.state(graph.nodes[arrow.to])));
            checked.set(checked.get() + 1);
        }
    });
    assert!(checked.get() > 20);
}

fn part(word: &Word, range: std::ops::Range<usize>, problem: &Problem) -> Word {
    let mut part = Word::new(problem.attributes.len());
    range.for_each(|at| {
        let mut props = word.props(at).to_vec();
        props.retain(|prop| prop.index() < problem.propositions.len());
        props.sort_unstable();
        part.push(props, word.values(at));
    });
    one_value_for_each_key(&part, &problem.attributes)
}

#[test]
fn known_positions_can_be_continued_exactly_as_the_word_shows() {
    for_seeds(50, |rng| {
        let shape = Shape::one_way(rng);
        let mut problem = random_problem(rng, shape);
        let word = random_word(rng, &problem, 5);
        if !satisfies(&problem, &word) {
            let all = problem.formulas.all(problem.required().collect::<Vec<_>>());
            let denied = problem.formulas.not(all);
            problem = problem.with_requirements([denied]);
        }
        let length = rng.usize(1..=word.len());
        let rest = if rng.bool() { Direction::Future } else { Direction::Past };
        let end = |word: &Word| match rest {
            Direction::Future => part(word, 0..length, &problem),
            Direction::Past => part(word, word.len() - length..word.len(), &problem),
        };
        let known = end(&word);
        let (mut pinned, given) =
            continuing(&problem, Known { word: &known, rest, has_keys: true });
        pinned.require(given);
        let task = Task::new(|meter| async move {
            Approach::new(&ENGINES, EngineChoice::Auto).answer(&pinned.into(), &meter).await.outcome
        });
        match within(task) {
            Some(Outcome::Model(Model::Finite(model)))
                if crate::logic::Features::of(&problem).data =>
            {
                assert_eq!(end(&model), known, "{problem}");
            }
            Some(Outcome::Refuted(_)) => {
                assert!(!satisfies(&problem, &word), "{problem}\n{word:?}")
            }
            _ => {}
        }
    });
}

#[test]
fn cycles_of_a_problem_without_keys_are_not_blamed_on_keys() {
    let pigeons = "words infinite; events a, b, c; G F a & G F b & G F c
        G(a -> X X a) & G(b -> X X b) & G(c -> X X c)";
    let situations = explained(pigeons, None).picture.unwrap().situations;
    let fates: Vec<_> = situations.into_iter().filter_map(|it| it.puts_off).collect();
    assert!(fates.iter().any(|it| it.ends_with("or takes on more to do")), "{fates:?}");
    assert!(!fates.iter().any(|it| it.contains("key")), "{fates:?}");
}
