//! Which laws and which search to try, for a proof that a problem has no model.

use std::sync::Arc;

use super::bridge::{Bridge, written};
use super::{counts, keyed, threads};
use crate::budget::{Meter, Race, Task};
use crate::checker::Evidence;
use crate::checker::unsat::{Argument, Fact, Laws, Pattern, Unsat};
use crate::engines::finding::{Refutation, Unknown};
use crate::engines::finite::Search;
use crate::engines::ltl;
use crate::engines::profile::Profile;
use crate::logic::machines::Usage;
use crate::logic::{Direction, Problem};
use crate::search::saturation::Strategy::BestFirst;
use crate::tableau::normal::{Reading, Strength};

/// A pattern nests as the keys do, and JSON is read only to a certain depth.
const DEEPEST: usize = 48;
/// The search that has refuted the problem once is likely to do so again.
const FAVOUR: usize = 12;

/// How a problem was refuted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    None,
    Search(Search, Reading),
    Reading(Reading),
    Counting,
}

impl Hint {
    pub fn of(refutation: &Refutation) -> Self {
        match refutation {
            Refutation::Basis(basis) => Self::Search(basis.search, basis.reading),
            Refutation::Counting | Refutation::Unreachable(_) => Self::Counting,
            _ => Self::None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Attempt {
    laws: Laws,
    pub method: Method,
    share: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// One trap, on finite words.
    Basis(Search),
    /// Traps, on infinite words.
    Traps,
    Counting,
    /// One trap, for `freeze`.
    Threads,
}

pub fn attempts(profile: &Profile, hint: Hint) -> Vec<Attempt> {
    let (mut all, features) = (Vec::new(), profile.features);
    let plain = Laws { beginning: !profile.is_finite(), ..Laws::default() };
    if features.freeze {
        let looks_back = profile.is_finite() && (features.frozen_past || features.class_past);
        let ahead = Laws { machines_ahead: true, ..plain };
        let laws = [ahead].into_iter().chain(looks_back.then_some(Laws { mirror: true, ..plain }));
        return laws.map(|laws| Attempt { laws, method: Method::Threads, share: 4 }).collect();
    }
    if !profile.is_finite() {
        let laws = Laws { echo_past: true, ..Laws::default() };
        all.push(Attempt { laws, method: Method::Traps, share: 8 });
        if !features.class_past {
            return all;
        }
        let laws = Laws { echo_future: true, ..Laws::default() };
        all.push(Attempt { laws, method: Method::Counting, share: 8 });
    }
    let mut searches = vec![Search::Frames, Search::Saturation(BestFirst)];
    searches.extend(features.data.then_some(Search::Coarse));
    if let Hint::Search(search, _) = hint {
        searches.retain(|&other| other != search);
        searches.insert(0, search);
    }
    for reading in [Reading::Forwards, Reading::Backwards] {
        let laws = Laws { mirror: reading == Reading::Backwards, echo_past: true, ..plain };
        for &search in searches.iter().filter(|_| profile.reading().is_none_or(|it| it == reading))
        {
            let share = match hint {
                _ if hint == Hint::Search(search, reading) => FAVOUR,
                _ if hint == Hint::Reading(reading) => FAVOUR / 3,
                Hint::None if search != Search::Coarse => 3,
                _ => 1,
            };
            all.push(Attempt { laws, method: Method::Basis(search), share });
        }
    }
    if profile.reading().is_none() {
        let share = if hint == Hint::Counting { FAVOUR } else { 2 };
        all.push(Attempt { laws: plain, method: Method::Counting, share });
    }
    all.sort_by_key(|attempt| std::cmp::Reverse(attempt.share));
    all
}

impl Attempt {
    /// The evidence is yet to be checked.
    pub async fn run(self, problem: &Problem, meter: &Meter) -> Result<Unsat, Unknown> {
        if problem.attributes.height() > DEEPEST && self.method != Method::Counting {
            return Err(Unknown::TooDeep);
        }
        if self.method == Method::Threads {
            return threads::trap(self.laws, problem, meter).await;
        }
        let prepared = self.laws.prepare(problem, meter).await.map_err(|_| Unknown::NoProof)?;
        let mut bridge = Bridge::new(prepared, problem);
        meter.spend(bridge.nnf.terms.len()).await;
        let argument = match self.method {
            Method::Basis(search) => {
                let closed = search.close(bridge.tableau()?, meter).await?;
                closed.map(|(trees, members)| {
                    let trap = members.iter().map(|&member| bridge.pattern(&trees.forest, member));
                    Argument::Traps(vec![trap.collect()])
                })
            }
            Method::Traps if bridge.has_keys => keyed::traps(&mut bridge, meter).await?,
            Method::Traps => plain_traps(&bridge, meter).await,
            Method::Counting => Some(counts::counting(&bridge, meter).await?),
            Method::Threads => unreachable!("it has a term of its own"),
        };
        match argument {
            Some(argument) => Ok(written(&bridge.prepared.terms, self.laws, argument)),
            None if bridge.is_exact => {
                Err(Unknown::FailedCheck("the search for its proof found a model".to_owned()))
            }
            None => Err(Unknown::NoProof),
        }
    }
}

/// The dead cores of the loop search, or `None` if there is a model.
async fn plain_traps(bridge: &Bridge, meter: &Meter) -> Option<Argument> {
    let system = ltl::System::of(&bridge.nnf);
    let traps =
        ltl::fair_loop(&system, None, bridge.nnf.problem.propositions.len(), meter).await.err()?;
    let facts = |&obligation: &usize| match system.meanings.get(obligation) {
        None => vec![Fact::Due(bridge.prepared.root)],
        Some(&(term, None)) => vec![Fact::Due(bridge.term(term))],
        Some(&(term, Some(Strength::Strong))) => vec![Fact::Was(!bridge.term(term))],
        Some(&(term, Some(Strength::Weak))) => vec![Fact::Was(!bridge.term(term)), Fact::Seen],
    };
    let traps = traps.into_iter().map(|trap| {
        let until = trap.until.map(|until| system.meanings[system.untils[until]].0);
        let mark = until.map(|until| Fact::Awaits(bridge.term(until)));
        let pattern = |core: &Vec<usize>| Pattern {
            facts: core.iter().flat_map(facts).chain(mark).collect(),
            ..Pattern::default()
        };
        trap.cores.iter().map(pattern).collect()
    });
    Some(Argument::Traps(traps.collect()))
}

/// Races the attempts. What it finds has yet to be checked.
pub async fn seek(problem: &Arc<Problem>, hint: Hint, meter: &Meter) -> Result<Evidence, Unknown> {
    let mut race = Race::default();
    let links = Usage::of(problem, problem.required()).links(problem);
    for mut attempt in attempts(&Profile::of(problem), hint) {
        attempt.laws.machines_ahead |= links == Some(Direction::Future);
        let problem = problem.clone();
        let task = Task::new(|meter| async move { attempt.run(&problem, &meter).await });
        race.enter("seeking a proof", attempt.share, task);
    }
    while let Some((_, found)) = race.next(meter).await {
        match found {
            Ok(unsat) => return Ok(Evidence::Unsat(unsat.into())),
            Err(doubt @ Unknown::FailedCheck(_)) => return Err(doubt),
            Err(_) => {}
        }
    }
    Err(Unknown::NoProof)
}
