//! A search over holdings that goes on from one request to the next, so that the page can show its best so far.

use crate::identity::JobKey;
use frontier_scenario::{Answer, Failure, HoldingsSearch, Market, Posed, Scenario};
use scqp::Problem;
use std::rc::Rc;

/// What the search gets before its first answer, and between later ones.
const FIRST_SLICE_SECONDS: f64 = 0.008;
const LATER_SLICE_SECONDS: f64 = 0.08;

#[derive(Default)]
pub struct OngoingSearch {
    /// The problem that was last asked about.
    key: Option<JobKey>,
    /// None until a search of that problem has started.
    search: Option<HoldingsSearch>,
}

impl OngoingSearch {
    /// Drops the search, unless it is of this problem.
    pub fn set_problem(&mut self, scenario: &Scenario, market: &Rc<Market>) {
        let key = Some(JobKey::new(market, scenario.problem_settings()));
        if key != self.key {
            self.key = key;
            self.search = None;
        }
    }

    /// The best answer after one more slice of time. A search that is over or cancelled takes no more.
    pub fn answer(&mut self, scenario: &Scenario, posed: &Posed, is_cancelled: bool) -> Result<Answer, Failure> {
        let Some(search) = &mut self.search else {
            let search = self.search.insert(HoldingsSearch::start(scenario, posed)?);
            search.advance(FIRST_SLICE_SECONDS);
            return search.answer(scenario, posed);
        };
        if !is_cancelled && search.progress().is_some() {
            search.advance(LATER_SLICE_SECONDS);
        }
        search.answer(scenario, posed)
    }

    /// The problem with the best portfolio's assets and sides as its bounds.
    pub fn best_choice(&self) -> Option<Problem> {
        self.search.as_ref()?.best_choice()
    }

    /// The share of its time that the search has used. None if there is none, or it is over.
    pub fn progress(&self) -> Option<f64> {
        self.search.as_ref()?.progress()
    }
}
