//! The picture at one of a backtest's rebalancings, made again when the page scrubs to it.

use super::job::BacktestJob;
use crate::geometry::region::ExtensibleRegion;
use crate::messages::SolveOptions;
use crate::picture::outcome::Outcome;
use crate::picture::scene::Scene;
use crate::picture::scene_cache::SceneCache;
use frontier_backtest::{RollingWindows, SEARCH_SECONDS};
use frontier_scenario::{Market, Scenario};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Rebalancing {
    /// In [`crate::BacktestReport::rebalancings`].
    pub index: usize,
    /// The market as it was estimated then. None if the backtest has no such rebalancing, or too little was listed.
    pub scene: Option<Arc<Scene>>,
    /// None if there was no answer.
    pub outcome: Option<Outcome>,
    /// Whether anything was held afterwards.
    pub is_invested: bool,
}

impl Rebalancing {
    pub(crate) fn replay(job: &BacktestJob, index: usize) -> Option<Self> {
        let backtest = &job.backtest;
        let kept = job.rebalancings.get(index)?;
        let assets = &backtest.history.assets;
        let listing = backtest.listing(kept.row);
        let trading = backtest.scenario.trading_from(assets, &kept.drifted_weights);
        let is_invested = !kept.chosen_weights.is_empty();
        let Ok(scenario) = listing.restrict(&trading) else {
            return Some(Self { index, scene: None, outcome: None, is_invested });
        };
        let mut scenario = scenario.into_owned();
        scenario.view.layers.clear();
        scenario.view.estimate = None;

        let mut windows = RollingWindows::new(backtest.history.clone(), backtest.window);
        let market = Rc::new(windows.market(&scenario, &listing, kept.row).ok()?);
        let mut scenes = SceneCache::default();
        let scene = scenes.scene_if_changed(&scenario, &market, false)?;
        if scenario.weights.is_sparse() {
            // A search that ran out of time need not end where it did before, so it is given the assets that it chose.
            for &asset in &listing.assets {
                if kept.chosen_weights.get(asset) == Some(&0.0) {
                    scenario.weights.bounds.insert(assets[asset].clone(), [Some(0.0); 2]);
                }
            }
        }
        let outcome = if kept.has_answer { answer_alone(&scenario, &market, scenes.regions()) } else { None };
        Some(Self { index, scene: Some(scene), outcome, is_invested })
    }
}

/// The answer, without the way to it or the holdings that had drifted.
fn answer_alone(scenario: &Scenario, market: &Market, regions: &[ExtensibleRegion]) -> Option<Outcome> {
    let posed = frontier_scenario::pose(scenario, market).ok()?;
    let answer = frontier_scenario::answer_within(scenario, &posed, SEARCH_SECONDS).ok()?;
    let mut outcome = Outcome::of(scenario, market, &posed, regions, answer, &SolveOptions::default());
    let last_frame = outcome.frames.pop()?;
    outcome.frames = vec![last_frame];
    outcome.own = None;
    Some(outcome)
}
