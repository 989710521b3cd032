use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{fair_loop, search, system_of};
use crate::budget::{Limits, unmetered};
use crate::engines::bounded;
use crate::engines::engine::Question;
use crate::engines::finding::{Finding, Model};
use crate::logic::{Problem, Way, Words};
use crate::testing::{Rng, Shape, for_seeds, random_problem};

/// The verdict of the loop search, with its model checked.
fn has_model(problem: &Arc<Problem>) -> bool {
    match search(Question::alone(problem)).finish(&Limits::default()).unwrap() {
        Finding::Model(Model::Lasso(lasso)) => {
            assert!(lasso.satisfies(problem), "{problem}\n{lasso:?}");
            true
        }
        Finding::Refuted(_) => false,
        other => panic!("{other:?} is no verdict on {problem}"),
    }
}

#[test]
fn bounded_search_finds_no_model_of_what_is_refuted() {
    for_seeds(400, |rng| {
        let shape = Shape { declarations: true, words: Words::Infinite, ..Shape::default() };
        let problem = Arc::new(random_problem(rng, shape));
        if !has_model(&problem) {
            let search = bounded::search(Question::alone(&problem));
            let finding = unmetered(async |meter| search.within(8_000, meter).await);
            assert!(!matches!(finding, Some(Finding::Model(_))), "{problem}");
        }
    });
}

#[test]
fn decides_fairness_and_the_past() {
    for (text, expected) in [
        ("G F a & G F !a", true),
        ("G F a & F G !a", false),
        ("G X F a & G (a -> X !a)", true),
        ("(a U b) & G !b", false),
        ("a & G (a -> X a) & F !a", false),
        ("F (a & Y Y Y b) & G (b -> X G !a)", false),
        ("G F (a & Y (!a S b)) & G !(a & b)", true),
        ("F G a & F G (a -> b) & G F H !b", false),
        ("events a, b\nG F a & F G b", false),
    ] {
        let problem = Problem::parse(&format!("words infinite\n{text}")).unwrap();
        assert_eq!(has_model(&Arc::new(problem)), expected, "{text}");
    }
}

fn infinite(text: &str) -> Arc<Problem> {
    Arc::new(Problem::parse(&format!("words infinite\n{text}")).unwrap())
}

/// How many cores die before the start does.
fn dead_cores(problem: &Problem) -> usize {
    let traps = unmetered(async |meter| {
        let (system, symmetry) = system_of(problem, meter).await.unwrap();
        fair_loop(&system, symmetry, problem.propositions.len(), meter).await.unwrap_err()
    });
    traps.iter().map(|trap| trap.cores.len()).sum()
}

#[test]
fn a_chain_of_eventualities_dies_once_for_each_phase_of_a_clock() {
    let n = 10;
    let mut text = format!("t0 & job0 & !job{n}");
    for i in 0..n {
        let skips: String = (i + 2..=n).map(|later| format!(" | X job{later}")).collect();
        text += &format!("\nG (t{i} -> X t{} & X !job{n})", (i + 1) % n);
        text += &format!("\nG (job{i} -> F done{i})\nG (done{i} -> job{}{skips})", i + 1);
    }
    assert!(dead_cores(&infinite(&text)) <= 3 * n * n);
}

/// Each pigeon comes again and again to the same one of the holes, which pass one at a time.
fn pigeons(pigeons: usize, holes: usize) -> String {
    let mut text = String::new();
    for i in 0..pigeons {
        text += &format!("G F p{i} & G (p{i} -> X^{holes} p{i})\n");
        text.extend((0..i).map(|other| format!("G !(p{i} & p{other})\n")));
    }
    text
}

#[test]
fn pigeons_die_once_for_each_set_of_holes() {
    assert!(dead_cores(&infinite(&pigeons(8, 7))) <= 4 << 7);
    assert!(has_model(&infinite(&pigeons(7, 7))));
}

#[test]
fn a_pigeon_that_differs_is_no_image_of_the_others() {
    for (instead, expected) in [("F p5", false), ("G !p5", true)] {
        let text = pigeons(6, 5).replace("G F p5", instead);
        assert_eq!(has_model(&infinite(&text)), expected, "{text}");
    }
}

/// The same few laws for each of four propositions, and for each two of them.
fn symmetric_problem(rng: &mut Rng) -> Arc<Problem> {
    fn law(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return format!("{}{}", ["", "!"][rng.usize(..2)], atoms[rng.usize(..atoms.len())]);
        };
        let (left, right) = (law(rng, atoms, depth), law(rng, atoms, depth));
        match ["|", "|", "&", "U", "S", "X", "X X", "F", "G", "Y"][rng.usize(..10)] {
            binary @ ("|" | "&" | "U" | "S") => format!("({left} {binary} {right})"),
            unary => format!("{unary} {left}"),
        }
    }
    let laws = [
        format!("G F A & G (A -> {})", law(rng, &["A", "A", "c"], 2)),
        format!("G (A -> X^{} {})", rng.usize(1..5), law(rng, &["A", "A", "c"], 0)),
        format!("G (!A | !B | {})", law(rng, &["A", "B", "c", "false", "false"], 1)),
    ];
    let pairs = (0..4).flat_map(|a| (0..4).filter(move |&b| b != a).map(move |b| (a, b)));
    let copy =
        |(a, b)| laws.join("\n").replace('A', &format!("p{a}")).replace('B', &format!("p{b}"));
    infinite(&pairs.map(copy).collect::<Vec<_>>().join("\n"))
}

#[test]
fn symmetry_keeps_the_verdict() {
    let [models, refutations] = [(); 2].map(|()| AtomicUsize::new(0));
    for_seeds(150, |rng| {
        let problem = symmetric_problem(rng);
        let (system, symmetry) = unmetered(async |meter| system_of(&problem, meter).await).unwrap();
        if symmetry.is_some() {
            let count = problem.propositions.len();
            let plain = unmetered(async |meter| fair_loop(&system, None, count, meter).await);
            assert_eq!(has_model(&problem), plain.is_ok(), "{problem}");
            if plain.is_ok() { &models } else { &refutations }.fetch_add(1, Relaxed);
        }
    });
    assert!(models.into_inner() > 10 && refutations.into_inner() > 10);
}

/// A number of `n` bits, lowest first, that grows by one in each block.
fn counter(n: usize) -> String {
    let gap: String = (1..n).map(|i| format!(" & X^{i} (!start & !bit)")).collect();
    let apart: String = (1..n).map(|i| format!("X^{i} !start & ")).collect();
    format!(
        "start & !bit{gap}
        G (start -> carry & {apart}X^{n} start)
        G (X start | (X carry <-> carry & bit))
        G (X^{n} bit <-> (bit xor carry))"
    )
}

#[test]
fn recalled_steps_run_a_counter_to_its_end() {
    assert!(has_model(&infinite(&counter(7))));
    assert!(!has_model(&infinite(&format!("{}\nG !(start & X^5 bit & X^4 bit)", counter(6)))));
}

#[test]
fn recalled_steps_keep_the_verdict_of_a_problem_that_starts_late() {
    for_seeds(40, |rng| {
        let shape = Shape { words: Words::Infinite, ..Shape::default() };
        let mut problem = random_problem(rng, shape);
        let required: Vec<_> = problem.required().collect();
        let whole = problem.formulas.all(required);
        let mut after = |steps| {
            let late = (0..steps).fold(whole, |f, _| problem.formulas.next(Way::FUTURE, f));
            has_model(&Arc::new(problem.with_requirements([late])))
        };
        // The past of a random problem reaches back only a few positions.
        assert_eq!(after(40), after(300));
    });
}

#[test]
fn depth_does_not_overflow_the_stack() {
    let text = format!("words infinite\n{}a", "X ".repeat(9_000));
    let problem = Problem::parse(&text).unwrap();
    let (system, _) = unmetered(async |meter| system_of(&problem, meter).await).unwrap();
    assert_eq!(system.obligations.len(), 9_001);
}
