//! The table of engines: which run on which problem, with what share of the work and why, and where
//! they are complete. A new engine is a folder and a row.
//!
//! Engines take their turns in the table's order, so on an easy problem the first one answers. A
//! share is set against the usual 4.

use super::engine::Engine;
use super::engine::Family::{Auxiliary, Bounded, Direct, Paper, Relaxed};
use super::finding::Unknown;
use super::finite::Search::{Coarse, Frames, Saturation};
use super::infinite::{self, beginnings, relaxations};
use super::profile::Profile;
use super::reductions::{classwise, pinning, sentences, spare, tuples};
use super::{bounded, cases, counting, freeze, ltl, paper, reachability};
use crate::logic::Fragment;
use crate::search::saturation::Strategy::{BestFirst, DepthFirst};
use crate::tableau::normal::Reading::{Backwards, Forwards};

/// Every engine.
pub static ENGINES: [Engine; ROWS.len()] = table(false);

/// The same rows, in which only the light engines search. Code that names no other table links none
/// of the others.
pub static LIGHT_ENGINES: [Engine; ROWS.len()] = table(true);

const ROWS: &[Engine] = &[
    // Finite words. Where classes are walked both ways, each reading keeps what the other relaxes.
    FRAMES,
    Engine {
        name: "frames from the end",
        runs_on: |it| it.may_read(Backwards),
        search: |it| Frames.start(it, Backwards),
        ..FRAMES
    },
    SATURATION,
    Engine {
        name: "saturation from the end",
        runs_on: |it| it.may_read(Backwards),
        search: |it| Saturation(BestFirst).start(it, Backwards),
        ..SATURATION
    },
    DEEP_SATURATION,
    Engine {
        name: "deep saturation from the end",
        runs_on: |it| it.reads_only(Backwards),
        search: |it| Saturation(DepthFirst).start(it, Backwards),
        ..DEEP_SATURATION
    },
    COARSE_SATURATION,
    Engine {
        name: "coarse saturation from the end",
        runs_on: |it| it.reads_only(Backwards) && it.features.data,
        search: |it| Coarse.start(it, Backwards),
        ..COARSE_SATURATION
    },
    Engine {
        name: "counting",
        family: Direct,
        // It only refutes, and only by balance, which no reading sees where both are relaxed.
        share: 2,
        runs_on: |it| it.is_finite() && it.reading().is_none() && !it.features.tuples,
        is_complete: never,
        is_light: false,
        takes_neighbours: false,
        search: counting::search,
    },
    THREADS,
    Engine {
        name: "deep saturation of threads",
        // No other finds very long models. A weaker problem's would seldom be of use.
        share: 2,
        runs_on: has_one_register,
        search: |it| freeze::search(it, Forwards, DepthFirst),
        ..THREADS
    },
    Engine {
        name: "saturation of threads from the end",
        runs_on: |it| {
            let looks_back = it.features.frozen_past || it.features.class_past;
            it.is_finite() && it.features.freeze && looks_back
        },
        is_complete: never,
        search: |it| freeze::search(it, Backwards, BestFirst),
        ..THREADS
    },
    Engine {
        name: "saturation of threads, turned",
        runs_on: |it| it.is_finite() && it.features.freeze && it.features.class_past,
        is_complete: never,
        search: freeze::search_turned,
        ..THREADS
    },
    // Infinite words.
    Engine {
        name: "threads of a beginning",
        // It only refutes, and only where the trouble lies in the stem.
        share: 3,
        runs_on: |it| !it.is_finite() && it.features.freeze,
        is_complete: never,
        ..THREADS
    },
    Engine {
        name: "loop search",
        family: Direct,
        // It gives both verdicts, and has only bounded search beside it.
        share: 8,
        runs_on: |it| !it.is_finite() && !it.features.data,
        is_complete: always,
        is_light: false,
        takes_neighbours: false,
        search: ltl::search,
    },
    Engine {
        name: "search for a beginning",
        family: Direct,
        // It only refutes, but quickly where the trouble lies in the stem.
        share: 3,
        runs_on: |it| it.is_infinite_with_data() && it.is_one_way(),
        is_complete: never,
        is_light: false,
        takes_neighbours: false,
        search: beginnings::search,
    },
    Engine {
        name: "loop fixpoint",
        family: Direct,
        // The only complete one here, so it gets about as much as the others together.
        share: 8,
        runs_on: |it| it.is_infinite_with_data() && infinite::procedure(it).is_ok(),
        is_complete: always,
        is_light: false,
        takes_neighbours: false,
        search: infinite::search,
    },
    Engine {
        name: "counting a beginning",
        family: Direct,
        // It only refutes, by numbers that do not add up in the stem, which no relaxation sees.
        share: 3,
        runs_on: |it| !it.is_finite() && it.is_two_way(),
        is_complete: never,
        is_light: false,
        takes_neighbours: false,
        search: reachability::formula::search_for_a_beginning,
    },
    Engine {
        name: "counting a loop",
        family: Direct,
        // It never refutes, but finds loops that are too long for bounded search.
        share: 3,
        runs_on: |it| !it.is_finite() && it.is_two_way(),
        is_complete: never,
        is_light: false,
        takes_neighbours: false,
        search: reachability::formula::search_for_a_loop,
    },
    WITHOUT_THE_DATA,
    Engine {
        name: "looking ahead",
        runs_on: has_no_fixpoint,
        search: relaxations::looking_ahead,
        ..WITHOUT_THE_DATA
    },
    Engine {
        name: "looking back",
        runs_on: |it| has_no_fixpoint(it) && (it.features.class_past || it.features.nested),
        search: relaxations::looking_back,
        ..WITHOUT_THE_DATA
    },
    Engine {
        name: "without shifts",
        runs_on: |it| {
            let has_timers = it.features.shifts || it.features.differs_later;
            has_no_fixpoint(it) && it.features.nested && has_timers
        },
        search: relaxations::without_shifts,
        ..WITHOUT_THE_DATA
    },
    // Any words.
    BOUNDED,
    // Here it is the likeliest source of a model, beside many engines that mostly refute.
    Engine { share: 20, runs_on: |it| !it.is_finite() && it.is_two_way(), ..BOUNDED },
    Engine {
        name: "reachability",
        family: Direct,
        // The only complete one here, so it gets about as much as the others together. It comes
        // after bounded search, since a turn of that size is more than most problems need.
        share: 16,
        runs_on: |it| it.is_finite() && it.is_two_way(),
        is_complete: |it| !it.features.nested,
        is_light: false,
        takes_neighbours: false,
        search: reachability::formula::search,
    },
    Engine {
        name: "the paper's route",
        family: Paper,
        // It runs alone, and only when asked for: its automata are exponential from the start.
        share: 4,
        runs_on: always,
        is_complete: |it| it.is_finite() && it.is_one_way(),
        is_light: false,
        takes_neighbours: false,
        search: paper::search,
    },
    EVERY_LENGTH,
    Engine {
        name: "class by class",
        // Its questions are small, and it gives up early unless one of them settles something.
        share: 2,
        runs_on: is_open,
        takes_neighbours: false,
        search: classwise::search,
        ..EVERY_LENGTH
    },
    Engine {
        name: "following one key",
        // It gives up at once, or is a whole race of complete engines.
        share: 16,
        runs_on: Profile::is_two_way,
        search: pinning::search,
        ..EVERY_LENGTH
    },
    Engine {
        name: "tuples as values",
        // It only refutes, but unlike the other relaxation of tuples it keeps their classes whole.
        share: 3,
        runs_on: |it| it.features.tuples,
        takes_neighbours: false,
        search: tuples::search,
        ..EVERY_LENGTH
    },
    Engine {
        name: "two variables at a time",
        // It is a whole race of direct engines, and nothing else refutes words of any length here.
        share: 8,
        runs_on: |it| it.features.sentences,
        search: sentences::search,
        ..EVERY_LENGTH
    },
    Engine {
        name: "without spare attributes",
        // It is the loop fixpoint again, on a problem where that is far quicker.
        share: 8,
        runs_on: |it| it.is_infinite_with_data() && !it.features.tuples && it.spare > 1,
        takes_neighbours: false,
        search: spare::search,
        ..EVERY_LENGTH
    },
    Engine {
        name: "shortest first",
        family: Auxiliary,
        // The lengths that it rules out would have to be ruled out after the race anyway.
        share: 4,
        runs_on: |it| it.is_finite() && it.shortest,
        is_complete: never,
        is_light: true,
        takes_neighbours: true,
        search: bounded::shortest_first,
    },
    Engine {
        name: "case by case",
        family: Auxiliary,
        // It is a whole race of direct engines, and gets the share of one.
        share: 12,
        runs_on: |it| it.has_cases,
        is_complete: never,
        is_light: true,
        takes_neighbours: true,
        search: cases::search,
    },
];

const FRAMES: Engine = Engine {
    name: "frames",
    family: Direct,
    // It refutes soonest where most of a configuration is beside the point, as is usual.
    share: 4,
    runs_on: |it| it.may_read(Forwards),
    is_complete: Profile::is_one_way,
    is_light: true,
    takes_neighbours: false,
    search: |it| Frames.start(it, Forwards),
};

const BOUNDED: Engine = Engine {
    name: "bounded search",
    family: Bounded,
    // It never refutes, but takes every formula, and most models are short.
    share: 3,
    // On huge formulas of LTL the loop search finds the same models, and needs the memory.
    runs_on: |it| it.is_finite() || !it.is_two_way() && !it.is_huge_ltl,
    is_complete: never,
    is_light: true,
    takes_neighbours: true,
    search: bounded::search,
};

const SATURATION: Engine = Engine {
    name: "saturation",
    // It counts better than frames, but its basis grows where that is not needed.
    share: 3,
    runs_on: |it| it.may_read(Forwards) && !it.is_huge_ltl,
    search: |it| Saturation(BestFirst).start(it, Forwards),
    ..FRAMES
};

const DEEP_SATURATION: Engine = Engine {
    name: "deep saturation",
    // No other finds very long models. A relaxed problem's would seldom be of use.
    share: 4,
    runs_on: |it| it.reads_only(Forwards) && !it.is_huge_ltl,
    search: |it| Saturation(DepthFirst).start(it, Forwards),
    ..FRAMES
};

const COARSE_SATURATION: Engine = Engine {
    name: "coarse saturation",
    // It only refutes, and where it can it ends early.
    share: 1,
    runs_on: |it| it.reads_only(Forwards) && it.features.data,
    is_complete: never,
    search: |it| Coarse.start(it, Forwards),
    ..FRAMES
};

const THREADS: Engine = Engine {
    name: "saturation of threads",
    family: Direct,
    // No other refutes a problem with `freeze`, short of ruling out every length.
    share: 8,
    runs_on: |it| it.is_finite() && it.features.freeze,
    is_complete: has_one_register,
    is_light: false,
    takes_neighbours: true,
    search: |it| freeze::search(it, Forwards, BestFirst),
};

const WITHOUT_THE_DATA: Engine = Engine {
    name: "without the data",
    family: Relaxed,
    // Each relaxation keeps something that the others lose, so none is preferred.
    share: 3,
    runs_on: Profile::is_infinite_with_data,
    is_complete: never,
    is_light: false,
    takes_neighbours: false,
    search: relaxations::without_the_data,
};

const EVERY_LENGTH: Engine = Engine {
    name: "every length",
    family: Auxiliary,
    // Few problems bound the length of their words, and those that do are refuted early.
    share: 1,
    runs_on: |it| it.is_finite() && (is_open(it) || it.features.is_neighbouring()),
    is_complete: never,
    is_light: false,
    takes_neighbours: true,
    search: bounded::every_length,
};

fn always(_: &Profile) -> bool {
    true
}

fn never(_: &Profile) -> bool {
    false
}

fn has_one_register(profile: &Profile) -> bool {
    profile.is_finite() && profile.features.fragment() == Fragment::FreezeLtlPlus
}

fn has_no_fixpoint(profile: &Profile) -> bool {
    profile.is_infinite_with_data() && infinite::procedure(profile).is_err()
}

/// Whether neither a reading nor a loop fixpoint decides it.
fn is_open(profile: &Profile) -> bool {
    if profile.is_finite() { !profile.is_one_way() } else { has_no_fixpoint(profile) }
}

const fn table(light_only: bool) -> [Engine; ROWS.len()] {
    let mut table = [ROWS[0]; ROWS.len()];
    let mut row = 0;
    while row < ROWS.len() {
        table[row] = ROWS[row];
        if light_only && !ROWS[row].is_light {
            table[row].search = |it| it.search(|_, _| async { Err(Unknown::NotLoaded) });
        }
        row += 1;
    }
    table
}
