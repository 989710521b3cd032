//! Reachability in Petri nets.

use std::sync::Arc;

use serde::Serialize;

use super::decide::{Draft, Pending};
use super::systems::certify;
use super::{Certificate, CoverOptions, CoverVerdict, Coverage, ReasonKind, System};
use crate::budget::{Limits, Meter, Race, Stop, Task, USUAL_SHARE};
use crate::checker::system::SystemEvidence;
pub use crate::counters::net::Firing;
use crate::counters::{Model, Net};
use crate::diagnostic::{Diagnostic, Result};
use crate::engines::finding::Unknown;
use crate::engines::reachability::nets::{self, NetAnswer, Tests};
use crate::explain::{self, Reason};

/// A longer run is given with repeats.
const LONGEST_SPELLED_OUT: u128 = 1_000;
/// The saturation of `cover` waits for this much work, since the other arguments say more.
const WORK_BEFORE_COVERING: usize = 100_000;
const ONLY_DECOMPOSED: &str =
    "only the decomposition refutes it, and the checker has no rule for that";
const FINITELY_MANY: &str = "the markings are finitely many, and none is a target";

/// Whether a run leads to a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "lowercase")]
pub enum ReachVerdict {
    /// Some run does.
    Reachable,
    /// No run does.
    Unreachable,
    /// The search ended without an answer.
    Unknown,
}

/// The answer of [`reach`]. Markings are sums, such as `2*a + b`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export))]
#[non_exhaustive]
pub struct Reachability {
    /// Whether a run leads to a target.
    pub verdict: ReachVerdict,
    /// The kind of system, as in "Petri net".
    pub system: String,
    /// If reachable, the rules fired. Only a run of more than 1,000 has repeats.
    pub run: Option<Vec<Firing>>,
    /// If reachable, the marking that the run starts from.
    pub start: Option<String>,
    /// If reachable, the marking that it ends in.
    pub end: Option<String>,
    /// If unreachable, the argument, a step at a time.
    pub explanation: Vec<String>,
    /// If unknown, why.
    pub reason: Option<String>,
    /// The kind of `reason`, if there is one.
    pub reason_kind: Option<ReasonKind>,
    /// If a certificate was asked for, and the verdict has none, why not.
    pub not_certified: Option<String>,
    /// If asked for, and there is one.
    pub certificate: Option<Certificate>,
}

/// How [`reach`] searches. By default it makes no certificate.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReachOptions {
    certified: bool,
}

impl ReachOptions {
    /// Whether to make a certificate, and check it before answering.
    #[must_use]
    pub fn certified(self, certified: bool) -> Self {
        Self { certified }
    }
}

/// Decides whether some run of a Petri net ends in one of its targets.
///
/// With resets, transfers or zero tests that is undecidable, and the answer may be unknown. A nested
/// counter system is an error, since its targets are only there to be covered.
///
/// ```
/// use ndltl::{Limits, ReachOptions, ReachVerdict, System, reach};
///
/// let net = System::parse("vars a rules true -> a' = a + 2; init a = 0 target a = 7")?;
/// let answer = reach(&net, ReachOptions::default(), &Limits::default())?;
/// assert_eq!(answer.verdict, ReachVerdict::Unreachable);
/// assert_eq!(answer.explanation, ["`a` stays even, and is odd in the target"]);
/// # Ok::<(), ndltl::Diagnostic>(())
/// ```
pub fn reach(system: &System, options: ReachOptions, limits: &Limits) -> Result<Reachability> {
    Ok(start_reaching(system.clone(), options)?.finish(limits))
}

pub(crate) fn start_reaching(
    system: System,
    options: ReachOptions,
) -> Result<Pending<Reachability>> {
    if let Model::Nested(_) = system.model {
        let error = Diagnostic::new(
            "reachability is decided for nets, and this is a nested counter system",
        );
        return Err(error.with_help("ask whether its target can be covered"));
    }
    let draft = Draft::new(None);
    let (asked, shared) = (system.clone(), draft.share());
    let task = Task::new(move |meter| async move {
        let answer = Reachability::search(&asked, options, &shared, &meter).await;
        shared.edit(|draft| *draft = Some(answer));
    });
    let conclude = move |stop: Option<Stop>| match (draft.edit(Option::take), stop) {
        (Some(answer), Some(stop)) if options.certified && answer.certificate.is_none() => {
            Reachability { not_certified: Some(Reason::from(stop).text), ..answer }
        }
        (Some(answer), _) => answer,
        (None, _) => Reachability::stopped(&system, stop.expect("only a limit ends it early")),
    };
    Ok(Pending { task, conclude: Box::new(conclude) })
}

impl Reachability {
    fn stopped(system: &System, stop: Stop) -> Self {
        let gap = match &system.model {
            Model::Net(net, _) if net.is_plain() => None,
            _ => Some(Unknown::NotPlain),
        };
        let parts = [Unknown::Stopped(stop, Vec::new())].into_iter().chain(gap);
        Self::unknown(system, &Unknown::All(parts.collect()))
    }

    /// Where nothing has an upper bound, reaching is covering, and both searches take turns.
    async fn search(
        system: &System,
        ReachOptions { certified }: ReachOptions,
        draft: &Draft<Option<Self>>,
        meter: &Meter,
    ) -> Self {
        let net = match &system.model {
            Model::Net(net, _) if net.only_shifts() => net.clone(),
            _ => return Self::by_covering(system, certified, meter).await,
        };
        let (asked, draft) = (system.clone(), draft.share());
        let reaching = move |meter: Meter| async move {
            let end = Self::by_reaching(&asked, &net, certified, &draft, &meter).await;
            end.unwrap_or_else(|unknown| Self::unknown(&asked, &unknown))
        };
        if system.non_monotone_test().is_some() {
            return reaching(meter.clone()).await;
        }
        let mut race = Race::default();
        race.enter("reaching", USUAL_SHARE, Task::new(reaching));
        let asked = system.clone();
        let covering = Task::new(move |meter| async move {
            meter.spend(WORK_BEFORE_COVERING).await;
            Self::by_covering(&asked, certified, &meter).await
        });
        race.enter("covering", USUAL_SHARE, covering);
        let (_, first) = race.next(meter).await.expect("two have entered");
        match first.verdict {
            ReachVerdict::Unknown => race.next(meter).await.map_or(first, |(_, second)| second),
            _ => first,
        }
    }

    /// `draft` gets the verdict before it is certified.
    async fn by_reaching(
        system: &System,
        net: &Arc<Net>,
        certified: bool,
        draft: &Draft<Option<Self>>,
        meter: &Meter,
    ) -> Result<Self, Unknown> {
        let found = nets::reach(net.clone(), meter).await?;
        let answer = Self::of(system, net, &found);
        if !certified {
            return Ok(answer);
        }
        draft.edit(|draft| *draft = Some(answer.clone()));
        let (bounded, evidence) = match found {
            NetAnswer::Run { run, .. } => (Vec::new(), SystemEvidence::Repeats { run }),
            NetAnswer::Finite(all) => {
                let configurations = all.iter().map(|marking| net.marking_text(marking)).collect();
                (Vec::new(), SystemEvidence::Reachable { configurations })
            }
            NetAnswer::Refuted { net, arguments, tests } => {
                let Some(proofs) = nets::proofs(&net, arguments, meter).await else {
                    return Ok(Self { not_certified: Some(ONLY_DECOMPOSED.to_owned()), ..answer });
                };
                let bounded =
                    if let Tests::Dropped { bounded } = tests { bounded } else { Vec::new() };
                (bounded, SystemEvidence::Proofs { proofs })
            }
        };
        Ok(Self { certificate: Some(certify(system, bounded, evidence, meter).await?), ..answer })
    }

    fn of(system: &System, net: &Net, found: &NetAnswer) -> Self {
        let explanation = match found {
            NetAnswer::Run { run, start, end } => {
                let [start, end] = [start, end].map(|marking| Some(net.marking_text(marking)));
                let run = Some(presented(run.clone()));
                return Self { run, start, end, ..Self::bare(system, ReachVerdict::Reachable) };
            }
            NetAnswer::Finite(_) => vec![FINITELY_MANY.to_owned()],
            NetAnswer::Refuted { net, arguments, tests } => {
                explain::reachability::in_full(net, arguments, tests)
            }
        };
        Self { explanation, ..Self::bare(system, ReachVerdict::Unreachable) }
    }

    /// With resets or transfers, all that can be tried is what `cover` tries on a box of targets.
    async fn by_covering(system: &System, certified: bool, meter: &Meter) -> Self {
        let options = CoverOptions::default().certified(certified);
        let coverage = Coverage::search(system, options, meter).await;
        let Coverage { run, configurations, reason, reason_kind, certificate, .. } = coverage;
        let (verdict, argument) = match (coverage.verdict, coverage.basis) {
            (CoverVerdict::Coverable, _) => (ReachVerdict::Reachable, None),
            (CoverVerdict::Unknown, _) => (ReachVerdict::Unknown, None),
            (_, Some(_)) => (ReachVerdict::Unreachable, Some("no target can even be covered")),
            (_, None) => (ReachVerdict::Unreachable, Some(FINITELY_MANY)),
        };
        let configurations = configurations.unwrap_or_default();
        Self {
            run: run.map(|rules| presented(rules.into_iter().map(Firing::Rule).collect())),
            start: configurations.first().cloned(),
            end: configurations.last().cloned(),
            explanation: coverage.relaxation.into_iter().chain(argument.map(Into::into)).collect(),
            reason,
            reason_kind,
            certificate,
            ..Self::bare(system, verdict)
        }
    }

    fn unknown(system: &System, unknown: &Unknown) -> Self {
        let (reason, reason_kind) = Reason::of(unknown).fields();
        Self { reason, reason_kind, ..Self::bare(system, ReachVerdict::Unknown) }
    }

    fn bare(system: &System, verdict: ReachVerdict) -> Self {
        Self {
            verdict,
            system: system.kind(),
            run: None,
            start: None,
            end: None,
            explanation: Vec::new(),
            reason: None,
            reason_kind: None,
            not_certified: None,
            certificate: None,
        }
    }
}

fn presented(run: Vec<Firing>) -> Vec<Firing> {
    match Firing::length(&run) {
        ..=LONGEST_SPELLED_OUT => Firing::spelled_out(&run).into_iter().map(Firing::Rule).collect(),
        _ => Firing::folded(run),
    }
}
