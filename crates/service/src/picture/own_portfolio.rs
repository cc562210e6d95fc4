//! The portfolio that the user holds, and the trail that a sliding holding leaves.

use super::outcome::cash_name;
use crate::geometry::mix::Mix;
use crate::geometry::plane::{gross_point, interest_on_cash_left};
use frontier_scenario::{HoldingSlide, Scenario};
use scqp::{Moments, WeightSet};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Cash below this is the rounding of typed percentages.
pub const LEAST_CASH: f64 = 1e-4;

/// Holdings that add up. They are owned already, so their point bears no cost of trading.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OwnMix {
    pub point: [f64; 2],
    /// Only of the assets that it holds.
    pub weights: BTreeMap<String, f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct OwnPortfolio {
    pub mix: OwnMix,
    /// The holdings whose weight is 0 for now.
    pub empty: Vec<String>,
    /// Its name beside the assets, and its weight.
    pub cash: Option<(String, f64)>,
    /// The portfolios that the last slide has passed through.
    pub trail: Option<Mix>,
    /// Where that slide began, unless it is back there or began with no portfolio.
    pub before: Option<OwnMix>,
}

impl OwnPortfolio {
    /// None unless the holdings add up, and are all in the market.
    pub(crate) fn of(
        scenario: &Scenario,
        assets: &[String],
        set: &WeightSet,
        moments: &Moments,
        slide: Option<&HoldingSlide>,
    ) -> Option<Self> {
        let place = |holdings: &BTreeMap<String, f64>| {
            let weights = scenario.portfolio_of(holdings, assets)?;
            let [volatility, mean] = gross_point(moments, &weights);
            let mut held = holdings.clone();
            held.retain(|_, weight| *weight != 0.0);
            Some(OwnMix { point: [volatility, mean + interest_on_cash_left(set, &weights)], weights: held })
        };
        let mix = place(&scenario.weights.current)?;
        let slide = slide.filter(|slide| slide.is_current(scenario));
        let trail = slide.and_then(HoldingSlide::ends).and_then(|[low, high]| {
            let ends = [scenario.portfolio_of(&low, assets)?, scenario.portfolio_of(&high, assets)?];
            Some(mix_of(&ends, set, moments))
        });
        let before = slide.and_then(|slide| place(&slide.start)).filter(|before| before.weights != mix.weights);
        let cash = scenario.uninvested();
        let cash = (cash.abs() >= LEAST_CASH).then(|| (cash_name(assets).to_owned(), cash));
        let empty = scenario.weights.current.keys().filter(|name| !mix.weights.contains_key(*name)).cloned().collect();
        Some(Self { mix, empty, cash, trail, before })
    }
}

/// Cash keeps its sign during a slide, so its interest is linear between the ends, as the means are.
fn mix_of(ends: &[Vec<f64>; 2], set: &WeightSet, moments: &Moments) -> Mix {
    let [first, second] = ends;
    let held = first.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
    let figures = ends.each_ref().map(|weights| {
        let (mean, variance) = moments.of_portfolio(weights);
        (mean + interest_on_cash_left(set, weights), variance)
    });
    Mix {
        mean: figures.map(|(mean, _)| mean),
        variance: figures.map(|(_, variance)| variance),
        covariance: held.map(|(asset, weight)| weight * moments.covariance_with(asset, second)).sum(),
    }
}
