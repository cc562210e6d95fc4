//! Builds a scene only when what it is made from has changed, and judges whether that would keep an answer waiting.

use super::comparisons::comparisons;
use super::frontier_cache::{FrontierCache, frontier_problem, without_cash};
use super::layers;
use super::references::References;
use super::scene::Scene;
use crate::geometry::mix::Mix;
use crate::geometry::plane::equal_weights_point;
use crate::geometry::region::ExtensibleRegion;
use crate::identity::Identity;
use frontier_scenario::{EstimatedMoments, Layer, Market, Scenario, Units};
use scqp::{Curve, WeightSet};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;
use web_time::{Duration, Instant};

/// The scene of so few assets, or one that takes no longer than this, goes with its answer.
const FEW_ASSETS: usize = 30;
const QUICK_BUILD: Duration = Duration::from_millis(2);
/// That of more assets than this never does.
const MANY_ASSETS: usize = 600;

/// All that a scene is made from.
#[derive(PartialEq)]
struct SceneKey {
    market: Identity<Market>,
    /// None if the limits on the weights are invalid.
    set: Option<WeightSet>,
    viewed: usize,
    has_cloud: bool,
    has_yardsticks: bool,
    benchmark: BTreeMap<String, f64>,
    tracking_limit: Option<f64>,
    /// None unless every objective is shown.
    objective_settings: Option<ObjectiveSettings>,
}

/// What the objectives' usual settings and their names depend on.
#[derive(PartialEq)]
struct ObjectiveSettings {
    risk_free: f64,
    units: Units,
}

impl SceneKey {
    fn of(scenario: &Scenario, market: &Rc<Market>, wants_yardsticks: bool) -> Self {
        let layers = &scenario.view.layers;
        let objective_settings = ObjectiveSettings { risk_free: scenario.risk_free(), units: scenario.view.units };
        Self {
            market: Identity::of(market),
            set: frontier_scenario::weight_set(scenario, &market.assets).ok().map(|(set, _)| set),
            viewed: scenario.viewed(),
            has_cloud: layers.contains(&Layer::Cloud),
            has_yardsticks: wants_yardsticks || layers.contains(&Layer::Yardsticks),
            benchmark: scenario.benchmark.clone(),
            tracking_limit: scenario.tracking_limit(scenario.viewed()),
            objective_settings: layers.contains(&Layer::Objectives).then_some(objective_settings),
        }
    }
}

#[derive(Default)]
pub struct SceneCache {
    last_key: Option<SceneKey>,
    last_build_time: Duration,
    regions: Vec<ExtensibleRegion>,
    frontiers: FrontierCache,
}

impl SceneCache {
    /// Those of the last scene.
    pub fn regions(&self) -> &[ExtensibleRegion] {
        &self.regions
    }

    /// Whether a new scene is needed, and will take a while. In a market of moderate size, one that moves the assets is
    /// never deferred.
    pub fn would_be_slow(&self, scenario: &Scenario, market: &Rc<Market>, wants_yardsticks: bool) -> bool {
        let assets = market.assets.len();
        let was_slow = assets > FEW_ASSETS && self.last_build_time > QUICK_BUILD;
        let is_slow = assets > MANY_ASSETS || (was_slow && self.has_same_assets(scenario, market));
        is_slow && self.last_key != Some(SceneKey::of(scenario, market, wants_yardsticks))
    }

    fn has_same_assets(&self, scenario: &Scenario, market: &Rc<Market>) -> bool {
        self.last_key.as_ref().is_some_and(|key| key.market == Identity::of(market) && key.viewed == scenario.viewed())
    }

    /// What must go with an answer whose scene is deferred: the assets alone, if they have moved.
    pub fn assets_if_changed(&mut self, scenario: &Scenario, market: &Rc<Market>) -> Option<Arc<Scene>> {
        if self.has_same_assets(scenario, market) {
            return None;
        }
        self.last_key = None;
        Some(Arc::new(Scene::of_assets(market, scenario.viewed())))
    }

    /// None if the last scene is to stay.
    pub fn scene_if_changed(
        &mut self,
        scenario: &Scenario,
        market: &Rc<Market>,
        wants_yardsticks: bool,
    ) -> Option<Arc<Scene>> {
        let start = Instant::now();
        let key = SceneKey::of(scenario, market, wants_yardsticks);
        if self.last_key.as_ref() == Some(&key) {
            return None;
        }
        let scene = self.build(scenario, market, &key);
        self.last_key = Some(key);
        if scene.is_some() {
            self.last_build_time = start.elapsed();
        }
        scene.map(Arc::new)
    }

    fn build(&mut self, scenario: &Scenario, market: &Market, key: &SceneKey) -> Option<Scene> {
        let estimated = &market.estimates[key.viewed];
        let set = key.set.clone().map(Arc::new);
        let frontier = set.as_ref().and_then(|set| self.frontiers.frontier(estimated, set));
        // With no allowed weights, the last good picture of this market stays.
        let is_same_market =
            self.last_key.as_ref().is_some_and(|last| last.market == key.market && last.viewed == key.viewed);
        if frontier.is_none() && is_same_market {
            return None;
        }

        let mut scene = Scene::of_assets(market, key.viewed);
        scene.references = References::of(scenario, market, set.as_ref(), key.has_yardsticks);
        scene.equal_weights = equal_weights_point(estimated.moments());
        if key.has_cloud {
            scene.cloud = layers::cloud(estimated.moments());
        }
        self.regions.clear();
        if let (Some(set), Some(frontier)) = (&set, &frontier) {
            self.add_regions(&mut scene, estimated, set, frontier);
            if set.cash.is_allowed() {
                self.add_risky_frontier(&mut scene, estimated, set);
            }
            scene.comparisons = comparisons(scenario, market, set, &mut self.frontiers);
            if key.objective_settings.is_some() {
                scene.objectives = layers::objective_points(scenario, market, frontier);
            }
        }
        scene.frontier = frontier;
        Some(scene)
    }

    fn add_regions(&mut self, scene: &mut Scene, estimated: &EstimatedMoments, set: &Arc<WeightSet>, frontier: &Curve) {
        let Some(problem) = frontier_problem(estimated, set) else { return };
        self.regions = ExtensibleRegion::all(&problem, frontier);
        scene.regions = self.regions.iter().map(|extensible| extensible.region.clone()).collect();
    }

    fn add_risky_frontier(&mut self, scene: &mut Scene, estimated: &Rc<EstimatedMoments>, set: &WeightSet) {
        let risky_set = without_cash(set);
        scene.risky_frontier = self.frontiers.frontier(estimated, &risky_set);
        let Some(problem) = frontier_problem(estimated, &risky_set) else { return };
        if let Ok(lower_branch) = problem.lower_branch(0) {
            scene.risky_lower_branch = Mix::along(&lower_branch);
        }
    }
}
