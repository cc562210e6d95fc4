//! What takes further solves to say, and so follows an answer or a failure: what easing is worth, and the offers.

use crate::identity::JobKey;
use crate::messages::FollowUp;
use frontier_scenario::{Answer, Easings, Failure, Market, OfferSearch, Posed, Scenario, Session};
use std::rc::Rc;

/// A change that comes during a slice waits for its end.
const SLICE_SECONDS: f64 = 0.02;
/// In a market of no more assets, offers get this long to go with their failure.
const SMALL_MARKET_ASSETS: usize = 20;
const FIRST_SLICE_SECONDS: f64 = 0.003;

/// Of the last scenario that was solved. It is kept while only the view changes, so that figures do not come and go.
#[derive(Default)]
pub enum FollowUpJob {
    #[default]
    None,
    Easings {
        key: JobKey,
        /// The answer's F, which a search over holdings goes on lowering.
        value: f64,
        market: Rc<Market>,
        easings: Box<Easings>,
    },
    Offers {
        /// None if there is no market.
        key: Option<JobKey>,
        failure: Failure,
        search: Box<OfferSearch>,
    },
}

impl FollowUpJob {
    pub fn follow_answer(&mut self, scenario: &Scenario, market: &Rc<Market>, posed: &Posed, answer: &Answer) {
        let new_key = JobKey::new(market, scenario.problem_settings());
        let is_same =
            matches!(self, Self::Easings { key, value, .. } if *key == new_key && *value == answer.solution.value);
        // A search that ends may prove its answer, and change what is said of it, without bettering it.
        if is_same && self.has_started() {
            return;
        }
        let easings = Box::new(Easings::new(scenario, market, posed, answer));
        *self = Self::Easings { key: new_key, value: answer.solution.value, market: market.clone(), easings };
    }

    fn has_started(&self) -> bool {
        matches!(self, Self::Easings { easings, .. } if easings.has_started())
    }

    /// Returns the failure with the offers that have been solved so far.
    pub fn follow_failure(
        &mut self,
        session: &mut Session,
        scenario: &Scenario,
        market: Option<&Rc<Market>>,
        new_failure: Failure,
    ) -> Failure {
        let new_key = market.map(|market| JobKey::new(market, scenario.problem_settings()));
        if let Self::Offers { key: key @ Some(_), failure, search } = self
            && *key == new_key
            && *failure == new_failure
        {
            return search.failure();
        }
        let mut search = Box::new(OfferSearch::new(scenario, new_failure.clone()));
        if market.is_some_and(|market| market.assets.len() <= SMALL_MARKET_ASSETS) && !scenario.weights.is_sparse() {
            search.advance(session, FIRST_SLICE_SECONDS);
        }
        let so_far = search.failure();
        *self = Self::Offers { key: new_key, failure: new_failure, search };
        so_far
    }

    pub fn advance(&mut self, session: &mut Session) {
        match self {
            Self::None => {}
            Self::Easings { market, easings, .. } => easings.advance(market, SLICE_SECONDS),
            Self::Offers { search, .. } => search.advance(session, SLICE_SECONDS),
        }
    }

    pub fn so_far(&self) -> FollowUp {
        match self {
            Self::None => FollowUp::default(),
            Self::Easings { easings, .. } => {
                FollowUp { binding: easings.lines().to_vec(), failure: None, is_due: !easings.is_over() }
            }
            Self::Offers { search, .. } => {
                FollowUp { binding: Vec::new(), failure: Some(search.failure()), is_due: !search.is_over() }
            }
        }
    }
}
