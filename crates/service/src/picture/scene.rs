//! The part of the picture that does not depend on the objective: assets, frontier, region and ghosts.

use super::marks::References;
use crate::geometry::mix::Mix;
use crate::geometry::plane::{CurveGeometry, Polyline, point};
use crate::geometry::region::{Region, Survey, is_simplex};
use crate::identity::Identity;
use frontier_scenario::{Estimated, Kind, Layer, Market, MarketView, Scenario, Units};
use rand::{RngExt, SeedableRng};
use scqp::{Cash, Curve, Moments, Problem, Stat, WeightSet};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;
use web_time::{Duration, Instant};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Scene {
    pub assets: Vec<String>,
    /// How many of them, from the first, are the data's. The rest were typed in.
    pub loaded_count: usize,
    pub points: Polyline,
    pub periods_per_year: f64,
    /// None if no weights are allowed.
    pub frontier: Option<Curve>,
    /// Where cash is allowed, the frontier without it.
    pub risky_frontier: Option<Curve>,
    /// Its lower branch.
    pub risky_lower_branch: Vec<Mix>,
    pub regions: Vec<Region>,
    /// Other frontiers to compare with, by name.
    pub comparisons: Vec<ComparisonFrontier>,
    pub references: References,
    pub equal_weights: [f64; 2],
    pub cloud: Polyline,
    /// Where each objective lands, by name.
    pub objectives: Vec<ObjectivePoint>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ComparisonFrontier {
    pub name: String,
    pub mixes: Vec<Mix>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ObjectivePoint {
    pub kind: Kind,
    pub name: String,
    pub point: [f64; 2],
}

impl Scene {
    fn of_assets(market: &Market, viewed: usize) -> Self {
        let moments = market.moments(viewed);
        let points = (0..moments.assets()).map(|i| [moments.volatility(i), moments.mean[i]]);
        Self {
            assets: market.assets.clone(),
            loaded_count: market.unedited[viewed].mean.len(),
            points: Polyline(points.collect()),
            periods_per_year: market.periods_per_year,
            ..Self::default()
        }
    }

    /// The frontier's returns that are of interest.
    pub fn displayed_span(&self) -> Option<(f64, f64)> {
        Some(self.frontier.as_ref()?.displayed_span(self.points.0.iter().map(|point| point[1])))
    }

    /// The frontier as far as it is of interest, and at least up to a return.
    pub fn displayed_frontier(&self, beyond: Option<f64>) -> Option<Curve> {
        let (_, high) = self.displayed_span()?;
        Some(self.frontier.as_ref()?.up_to(high.max(beyond.unwrap_or(high))))
    }

    /// The frontier of the assets alone, which has the minimum-variance and the tangency portfolio.
    pub fn without_cash(&self) -> Option<&Curve> {
        self.risky_frontier.as_ref().or(self.frontier.as_ref())
    }

    /// Two portfolios on the frontier: the calmest, and the one that earns as much as the best asset.
    pub fn two_funds(&self) -> Option<[[f64; 2]; 2]> {
        let (curve, best) = (self.frontier.as_ref()?, self.points.0.iter().map(|point| point[1]).reduce(f64::max)?);
        Some([curve.span().0, best].map(|mean| curve.point_at(curve.at_mean(mean))))
    }

    /// What cash is called beside the assets.
    pub fn cash_name(&self) -> &'static str {
        super::outcome::cash_name(&self.assets)
    }

    /// What a view's portfolio returns: at the implied means, and at those that all the views lead to.
    pub fn returns_of(&self, view: &MarketView) -> Option<[f64; 2]> {
        view.assets.iter().try_fold([0.0; 2], |[implied, blended], (name, share)| {
            let i = self.assets.iter().position(|asset| asset == name)?;
            Some([implied + share * self.references.implied.get(i)?, blended + share * self.points.0[i][1]])
        })
    }
}

/// Frontiers kept for reuse: while one asset is dragged, the ghosts stay the same.
const KEPT_CURVES: usize = 12;
/// The scene of so few assets, or one that takes no longer than this, goes with its answer.
const FEW_ASSETS: usize = 30;
const QUICK: Duration = Duration::from_millis(2);
/// That of more assets than this never does.
const MANY_ASSETS: usize = 600;

/// All that a scene is made from.
#[derive(PartialEq)]
struct Ingredients {
    market: Identity<Market>,
    set: Option<WeightSet>,
    viewed: usize,
    has_cloud: bool,
    has_yardsticks: bool,
    /// With the limit on tracking error.
    benchmark: (BTreeMap<String, f64>, Option<f64>),
    /// The risk-free rate, if every objective is shown.
    objectives_at: Option<(f64, Units)>,
}

#[derive(Default)]
pub struct Scenes {
    last: Option<Ingredients>,
    /// How long the last scene took.
    cost: Duration,
    /// Those of the last scene's regions.
    pub surveys: Vec<Survey>,
    curves: Vec<(Identity<Estimated>, Arc<WeightSet>, Option<Curve>)>,
}

fn market_alone(estimated: &Estimated, set: &Arc<WeightSet>) -> Option<Problem> {
    Problem::builder(estimated.moments().clone()).weights(set.clone()).build().ok()
}

fn without_cash(set: &WeightSet) -> Arc<WeightSet> {
    let mut set = set.clone();
    set.cash = Cash::default();
    Arc::new(set)
}

impl Ingredients {
    fn of(scenario: &Scenario, market: &Rc<Market>, wants_yardsticks: bool) -> Self {
        let has = |layer: Layer| scenario.view.layers.contains(&layer);
        Self {
            market: Identity::of(market),
            set: frontier_scenario::weight_set(scenario, &market.assets).ok().map(|(set, _)| set),
            viewed: scenario.viewed(),
            has_cloud: has(Layer::Cloud),
            has_yardsticks: wants_yardsticks || has(Layer::Yardsticks),
            benchmark: (scenario.benchmark.clone(), scenario.tracking_limit(scenario.viewed())),
            objectives_at: has(Layer::Objectives).then(|| (scenario.risk_free(), scenario.view.units)),
        }
    }
}

impl Scenes {
    /// Whether a new scene is needed, and will take a while. In a market of moderate size, one that moves the assets is
    /// never put off.
    pub fn would_be_slow(&self, scenario: &Scenario, market: &Rc<Market>, wants_yardsticks: bool) -> bool {
        let is_new = || self.last != Some(Ingredients::of(scenario, market, wants_yardsticks));
        let is_costly = market.assets.len() > FEW_ASSETS && self.cost > QUICK && self.has_assets_of(scenario, market);
        (is_costly || market.assets.len() > MANY_ASSETS) && is_new()
    }

    fn has_assets_of(&self, scenario: &Scenario, market: &Rc<Market>) -> bool {
        self.last.as_ref().is_some_and(|last| last.market == Identity::of(market) && last.viewed == scenario.viewed())
    }

    /// What must go with an answer whose scene is put off: the assets alone, if they have moved.
    pub fn meanwhile(&mut self, scenario: &Scenario, market: &Rc<Market>) -> Option<Arc<Scene>> {
        (!self.has_assets_of(scenario, market)).then(|| {
            self.last = None;
            Arc::new(Scene::of_assets(market, scenario.viewed()))
        })
    }

    pub fn if_changed(
        &mut self,
        scenario: &Scenario,
        market: &Rc<Market>,
        wants_yardsticks: bool,
    ) -> Option<Arc<Scene>> {
        let (start, key) = (Instant::now(), Ingredients::of(scenario, market, wants_yardsticks));
        let Ingredients { has_cloud, has_yardsticks, objectives_at, .. } = key;
        let set = key.set.clone();
        let previous = self.last.replace(key);
        let (viewed, n) = (scenario.viewed(), market.assets.len());
        let (estimated, moments) = (&market.estimates[viewed], &market.moments(viewed));
        if previous == self.last {
            return None;
        }
        let set = set.map(Arc::new);
        let frontier = set.as_ref().and_then(|set| self.curve(estimated, set));
        // With no allowed weights, the last good picture of this market stays.
        if frontier.is_none() && previous.is_some_and(|previous| previous.market == Identity::of(market)) {
            return None;
        }
        let mut scene = Scene {
            references: References::of(scenario, market, set.as_ref(), has_yardsticks),
            equal_weights: point(moments, &vec![1.0 / n as f64; n]),
            cloud: Polyline(if has_cloud { cloud(moments) } else { Vec::new() }),
            ..Scene::of_assets(market, viewed)
        };
        self.surveys.clear();
        if let (Some(set), Some(frontier)) = (&set, &frontier) {
            self.surveys.extend(market_alone(estimated, set).iter().flat_map(|problem| Survey::all(problem, frontier)));
            scene.regions = self.surveys.iter().map(|survey| survey.region.clone()).collect();
            if set.cash.is_allowed() {
                let set = without_cash(set);
                let lower = market_alone(estimated, &set).and_then(|problem| problem.lower_branch(0).ok());
                (scene.risky_frontier, scene.risky_lower_branch) =
                    (self.curve(estimated, &set), lower.iter().flat_map(Mix::along).collect());
            }
            scene.comparisons = self.comparisons(scenario, market, set);
            if objectives_at.is_some() {
                scene.objectives = objectives(
                    scenario,
                    market,
                    &frontier.up_to(frontier.displayed_span(moments.mean.iter().copied()).1),
                );
            }
        }
        self.cost = start.elapsed();
        Some(Arc::new(Scene { frontier, ..scene }))
    }

    fn curve(&mut self, estimated: &Rc<Estimated>, set: &Arc<WeightSet>) -> Option<Curve> {
        self.curves.retain(|(owner, ..)| owner.is_alive());
        let wanted = Identity::of(estimated);
        let entry = match self.curves.iter().position(|(owner, kept, _)| *owner == wanted && kept == set) {
            Some(position) => self.curves.remove(position),
            None => (wanted, set.clone(), market_alone(estimated, set).and_then(|problem| problem.frontier(0).ok())),
        };
        self.curves.truncate(KEPT_CURVES);
        self.curves.insert(0, entry);
        self.curves[0].2.clone()
    }

    fn comparisons(&mut self, scenario: &Scenario, market: &Market, set: &Arc<WeightSet>) -> Vec<ComparisonFrontier> {
        let viewed = scenario.viewed();
        let others = (0..market.estimates.len()).filter(|&e| e != viewed);
        let mut wanted: Vec<_> =
            others.map(|e| (scenario.estimate_name(e), market.estimates[e].clone(), set.clone())).collect();
        if !is_simplex(&without_cash(set)) && set.budget == 1.0 {
            let label = if set.lower.iter().any(|&floor| floor < 0.0) { "Long only" } else { "Without constraints" };
            wanted.push((
                label.into(),
                market.estimates[viewed].clone(),
                Arc::new(WeightSet::long_only(market.assets.len())),
            ));
        }
        if set.costs.is_some() {
            let mut free = WeightSet::clone(set);
            free.costs = None;
            wanted.push(("Before costs".into(), market.estimates[viewed].clone(), Arc::new(free)));
        }
        let (unedited, estimate) = (&market.unedited[viewed], &scenario.estimates[viewed]);
        if let Some(implied) = &market.implied[viewed] {
            let prior = || Moments { mean: implied.clone(), covariance: market.moments(viewed).covariance.clone() };
            let has_views = !estimate.views.is_empty();
            wanted.extend(has_views.then(|| ("At the implied returns".into(), Rc::new(prior().into()), set.clone())));
        } else if !Rc::ptr_eq(unedited, &market.estimates[viewed]) && !unedited.mean.is_empty() {
            let label = if estimate.is_modelled() { "From the data alone" } else { "Before your edits" };
            let before =
                frontier_scenario::weight_set(&scenario.without_added(), &market.assets[..unedited.mean.len()]);
            wanted.extend(before.map(|(set, _)| (label.into(), unedited.clone(), Arc::new(set))));
        }
        wanted
            .into_iter()
            .filter_map(|(label, moments, set)| {
                Some(ComparisonFrontier { name: label, mixes: Mix::along(&self.curve(&moments, &set)?) })
            })
            .collect()
    }
}

/// Long-only portfolios drawn evenly from the simplex. Large markets get fewer, since each costs N².
fn cloud(moments: &Moments) -> Vec<[f64; 2]> {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(7);
    let portfolio = |_| {
        let draws: Vec<f64> = (0..moments.assets()).map(|_| -(1.0 - rng.random::<f64>()).ln()).collect();
        let total: f64 = draws.iter().sum();
        point(moments, &draws.iter().map(|draw| draw / total).collect::<Vec<_>>())
    };
    (0..(60_000_000 / moments.assets().pow(2)).clamp(50, 1200)).map(portfolio).collect()
}

/// Every objective at its usual setting, on the frontier with no limit on holdings.
fn objectives(scenario: &Scenario, market: &Market, frontier: &Curve) -> Vec<ObjectivePoint> {
    let mut points = Vec::new();
    for kind in Kind::ALL.into_iter().filter(|&kind| kind != Kind::Formula && !kind.needs_benchmark()) {
        let mut objective = kind.usual(scenario.risk_free(), Some(frontier));
        objective.estimate = Some(scenario.viewed() + 1);
        let mut variant = Scenario { objective, limits: Vec::new(), ..scenario.clone() };
        (variant.weights.max_holdings, variant.weights.min_holding) = (None, None);
        if let Ok(answer) =
            frontier_scenario::pose(&variant, market).and_then(|posed| frontier_scenario::answer(&variant, &posed))
        {
            let (stats, viewed) = (&answer.solution.stats, scenario.viewed());
            let point = [stats[Stat::variance(viewed)].sqrt(), stats[Stat::mean(viewed)]];
            points.push(ObjectivePoint { kind, name: variant.describe(), point });
        }
    }
    points
}
