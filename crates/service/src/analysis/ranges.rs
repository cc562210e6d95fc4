//! The ranges of the weights that are nearly as good: with the answer in a small market, and otherwise in slices.

use crate::identity::JobKey;
use frontier_scenario::{Closeness, Failure, Market, Posed, Ranges, Scenario};
use scqp::Solution;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Where the ranges are wanted, and the scenario has no leeway of its own.
pub const USUAL_LEEWAY: f64 = 0.001;
/// A change that comes during a slice waits for its end.
const SLICE_SECONDS: f64 = 0.03;
/// With no more assets, all the ranges go with the answer.
const SMALL_MARKET_ASSETS: usize = 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WeightRange {
    pub name: String,
    /// Either may be infinite.
    pub ends: [f64; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RangeReport {
    pub leeway: f64,
    /// Those found so far, in the market's order.
    pub ranges: Vec<WeightRange>,
    pub is_finished: bool,
    /// Of the user's holdings, if they add up to a portfolio.
    pub own: Option<Closeness>,
}

impl RangeReport {
    pub fn ends_of(&self, asset: &str) -> Option<[f64; 2]> {
        self.ranges.iter().find(|range| range.name == asset).map(|range| range.ends)
    }
}

/// Of the last answer. It is kept while only the rest of the view changes.
pub struct RangesJob {
    key: JobKey,
    leeway: f64,
    ranges: Result<Ranges, Failure>,
}

fn key(scenario: &Scenario, market: &Rc<Market>) -> JobKey {
    JobKey::new(market, scenario.problem_settings())
}

impl RangesJob {
    pub fn new(scenario: &Scenario, market: &Rc<Market>, posed: &Posed, solution: &Solution, leeway: f64) -> Self {
        let mut job =
            Self { key: key(scenario, market), leeway, ranges: Ranges::new(scenario, posed, solution, leeway) };
        if market.assets.len() <= SMALL_MARKET_ASSETS {
            job.advance(f64::INFINITY);
        }
        job
    }

    pub fn solving(scenario: &Scenario, market: &Rc<Market>, leeway: f64) -> Result<Self, Failure> {
        let posed = frontier_scenario::pose(scenario, market)?;
        let answer = frontier_scenario::answer(scenario, &posed)?;
        Ok(Self::new(scenario, market, &posed, &answer.solution, leeway))
    }

    pub fn is_for(&self, scenario: &Scenario, market: &Rc<Market>, leeway: f64) -> bool {
        self.leeway == leeway && self.key == key(scenario, market)
    }

    pub fn grow(&mut self) {
        self.advance(SLICE_SECONDS);
    }

    fn advance(&mut self, seconds: f64) {
        if let Ok(ranges) = &mut self.ranges
            && let Err(failure) = ranges.advance(seconds)
        {
            self.ranges = Err(failure);
        }
    }

    pub fn report(&self, scenario: &Scenario, assets: &[String]) -> Result<RangeReport, String> {
        let ranges = self.ranges.as_ref().map_err(|failure| failure.message.clone())?;
        let found = assets.iter().zip(ranges.ends());
        let own = scenario.portfolio_of(&scenario.weights.current, assets);
        Ok(RangeReport {
            leeway: self.leeway,
            ranges: found.filter_map(|(name, ends)| Some(WeightRange { name: name.clone(), ends: ends? })).collect(),
            is_finished: ranges.is_over(),
            own: own.map(|weights| ranges.closeness(&weights)),
        })
    }
}
