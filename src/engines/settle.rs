//! Settles one problem as far as the user asked: a verdict first, then a better witness.

use std::sync::Arc;

use super::bounded;
use super::choice::EngineChoice;
use super::decidability::Standing;
use super::engine::{Question, Reached, Table, lineup};
use super::finding::{Model, Outcome, Unknown};
use super::profile::Profile;
use super::race::{Answer, race};
use super::tidy::{tidy, tidy_lasso, tidy_schedule};
use crate::budget::{Meter, Stop, Task};
use crate::logic::{Features, Problem};
use crate::tableau::normal::without_machines;
use crate::word::Word;
use crate::word::infinite::lasso::Lasso;

/// With so many subformulas, each engine's copy of a problem takes over 100 MB.
const HUGE: usize = 100_000;

/// The work spent on shortening a witness that nobody asked to be shortest.
const BRIEF_SHORTENING: usize = 8_000;
/// Beyond this length that seldom succeeds.
const LONGEST_SHORTENED: usize = 24;
/// The work spent on finding a lasso in place of a schedule, whose values may pile up needlessly.
const BRIEF_LASSO_SEARCH: usize = 2_000;

/// How to settle a problem.
#[derive(Clone)]
pub struct Approach {
    pub table: Table,
    pub engine: EngineChoice,
    pub shortest: bool,
    pub on_threads: bool,
    /// With `shortest`, the length up to which there is no model.
    pub reached: Reached,
    /// As in [`Question::cases`].
    pub cases: Vec<Arc<Problem>>,
}

impl Approach {
    pub fn new(table: Table, engine: EngineChoice) -> Self {
        let (reached, cases) = (Reached::default(), Vec::new());
        Self { table, engine, shortest: false, on_threads: false, reached, cases }
    }

    /// Finds the verdict, and no more.
    pub async fn answer(&self, problem: &Arc<Problem>, meter: &Meter) -> Answer {
        let mut question = Question::new(problem.clone(), self.table);
        question.profile.shortest = self.shortest;
        question.profile.has_cases = self.cases.len() > 1;
        question.profile.is_huge_ltl = self.engine == EngineChoice::Auto
            && !question.profile.features.data
            && problem.formulas.len() > HUGE;
        (question.cases, question.reached) = (self.cases.clone(), self.reached.clone());
        let engines = question.lineup(self.engine.families());
        let mut answer = race(&Arc::new(question), &engines, self.on_threads, meter).await;
        // The race has judged the word by the laws of the machines. Here they are run on it,
        // and sentences are read as they are written.
        if (problem.has_machines() || problem.has_variables())
            && let Outcome::Model(model) = &answer.outcome
            && !model.satisfies(problem, meter).await
        {
            let flaw = "the machines or sentences reject the word that it found".to_owned();
            answer.outcome = Outcome::Unknown(Unknown::FailedCheck(flaw));
        }
        answer
    }

    /// Finds the answer. Each model is shown to `publish` as soon as it is checked, with whether it
    /// is known to be a shortest one, so that a limit running out loses only the polish.
    pub async fn settle(
        &self,
        problem: &Arc<Problem>,
        meter: &Meter,
        mut publish: impl FnMut(&Model, bool),
    ) -> Answer {
        let mut answer = self.answer(problem, meter).await;
        let Outcome::Model(model) = &mut answer.outcome else { return answer };
        publish(model, false);
        let mut is_shortest = false;
        match model {
            Model::Finite(found) => is_shortest = self.improve(problem, found, meter).await,
            #[cfg(not(starter))]
            _ => self.improve_infinite(problem, model, meter).await,
            #[cfg(starter)]
            _ => {}
        }
        publish(model, is_shortest);
        answer
    }

    /// Shortens and tidies a finite model, and says whether it is now known to be a shortest one.
    async fn improve(&self, problem: &Arc<Problem>, found: &mut Word, meter: &Meter) -> bool {
        let is_shortest = |word: &Word| word.len() <= self.reached.length() + 1;
        let worth_trying = self.engine == EngineChoice::Auto && found.len() <= LONGEST_SHORTENED;
        if !is_shortest(found) && (self.shortest || worth_trying) {
            let work = if self.shortest { usize::MAX } else { BRIEF_SHORTENING };
            let shorter = self.shortest_word(problem).within(work, meter).await;
            if let Some(word) = shorter.flatten()
                && Model::Finite(word.clone()).satisfies(problem, meter).await
            {
                *found = word;
            }
        }
        *found = tidy(problem, found, meter).await;
        is_shortest(found)
    }

    async fn improve_infinite(&self, problem: &Arc<Problem>, model: &mut Model, meter: &Meter) {
        match model {
            Model::Finite(_) => {}
            Model::Lasso(found) => tidy_lasso(problem, found, meter).await,
            Model::Schedule(found) => *model = tidy_schedule(problem, found, meter).await,
        }
        if let Model::Schedule(found) = model
            && self.engine == EngineChoice::Auto
            && let Some(lasso) = quick_lasso(problem, meter).await
            && lasso.steps().len() <= found.steps.len()
        {
            *model = Model::Lasso(lasso);
        }
    }

    fn shortest_word(&self, problem: &Arc<Problem>) -> Task<Option<Word>> {
        let (problem, reached) = (without_machines(problem), self.reached.clone());
        Task::new(|meter| async move { bounded::shortest(&problem, &reached, &meter).await })
    }

    /// Why a problem is open: the engines' `excuses` if all gave up, or else the limit that stopped
    /// them; and, if none of them is complete for it, why more time need not help.
    pub fn why_open(
        &self,
        problem: &Problem,
        excuses: Option<Unknown>,
        stop: Option<Stop>,
    ) -> Unknown {
        let profile = Profile::of(problem);
        let engines = lineup(self.table, &profile, self.engine.families());
        let names = || engines.iter().map(|engine| engine.name).collect();
        let ending = excuses.or_else(|| stop.map(|stop| Unknown::Stopped(stop, names())));
        let gap = match self.engine {
            _ if engines.iter().any(|engine| (engine.is_complete)(&profile)) => None,
            EngineChoice::Bounded => Some(Unknown::OnlyBounded),
            _ => Some(Unknown::Logic(Standing::of(Features::of(problem), profile.words))),
        };
        Unknown::All(ending.into_iter().chain(gap).collect())
    }
}

/// A checked and tidied lasso, if bounded search finds one at once.
async fn quick_lasso(problem: &Arc<Problem>, meter: &Meter) -> Option<Lasso> {
    let plain = without_machines(problem);
    let search = Task::new(|meter| async move { bounded::another(&plain, &[], &meter).await });
    let Ok(Model::Lasso(mut lasso)) = search.within(BRIEF_LASSO_SEARCH, meter).await? else {
        return None;
    };
    if !lasso.satisfies_metered(problem, meter).await {
        return None;
    }
    tidy_lasso(problem, &mut lasso, meter).await;
    Some(lasso)
}
