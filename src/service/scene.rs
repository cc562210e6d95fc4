//! The part of the picture that does not depend on the objective: assets, frontier, region and ghosts.

use crate::estimate::Moments;
use crate::problem::{Objective, Problem, Stat, WeightSet};
use crate::scenario::{self, Kind, Layer, Market, Scenario};
use crate::solver::{self, Curve};
use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};
use std::rc::{Rc, Weak};
use std::sync::Arc;

/// (volatility, mean) points.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline(#[serde(with = "crate::packed")] pub Vec<[f64; 2]>);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Scene {
    pub market: u32,
    pub assets: Vec<String>,
    pub points: Outline,
    pub periods_per_year: f64,
    /// None if no weights are allowed.
    pub frontier: Option<Curve>,
    pub region: Outline,
    /// Other frontiers to compare with, by name.
    pub ghosts: Vec<(String, Outline)>,
    pub equal_weights: [f64; 2],
    pub cloud: Outline,
    /// Where each objective lands, by name.
    pub objectives: Vec<(String, [f64; 2])>,
}

/// Frontiers kept for reuse: while one asset is dragged, the ghosts stay the same.
const KEPT_CURVES: usize = 12;

/// All that a scene is made from.
#[derive(Clone, PartialEq)]
struct Ingredients {
    market: u32,
    set: Option<WeightSet>,
    viewed: usize,
    has_cloud: bool,
    /// The risk-free rate, if every objective is shown.
    objectives_at: Option<f64>,
}

#[derive(Default)]
pub struct Scenes {
    last: Option<Ingredients>,
    curves: Vec<(Weak<Moments>, Rc<WeightSet>, Option<Curve>)>,
}

pub fn market_alone(moments: &Rc<Moments>, set: &Rc<WeightSet>) -> Problem {
    Problem::new(vec![moments.clone()], Objective::best(Stat::variance(0)), Vec::new(), set.clone())
}

/// The scenario as it would be without the assets that were typed in.
pub fn without_added(scenario: &Scenario) -> Scenario {
    let mut plain = scenario.clone();
    plain.retain_assets(&|name| scenario.added.iter().all(|asset| asset.name != name));
    plain
}

impl Scenes {
    pub fn if_changed(&mut self, scenario: &Scenario, market: &Market) -> Option<Arc<Scene>> {
        let set = scenario::weight_set(&scenario.weights, &market.assets).ok().map(|(set, _)| set);
        let [has_cloud, has_objectives] =
            [Layer::Cloud, Layer::Objectives].map(|layer| scenario.view.layers.contains(&layer));
        let key = Ingredients {
            market: market.id,
            set: set.clone(),
            viewed: scenario.viewed(),
            has_cloud,
            objectives_at: has_objectives.then(|| scenario.risk_free()),
        };
        let previous = self.last.replace(key.clone());
        let (viewed, n) = (scenario.viewed(), market.assets.len());
        let moments = &market.estimates[viewed];
        if previous.as_ref() == Some(&key) {
            return None;
        }
        let set = set.map(Rc::new);
        let frontier = set.as_ref().and_then(|set| self.curve(moments, set));
        // With no allowed weights, the last good picture of this market stays.
        if frontier.is_none() && previous.is_some_and(|previous| previous.market == market.id) {
            return None;
        }
        let mut scene = Scene {
            market: market.id,
            assets: market.assets.clone(),
            points: Outline((0..n).map(|i| [moments.volatility(i), moments.mean[i]]).collect()),
            periods_per_year: market.periods_per_year,
            equal_weights: moments.point(&vec![1.0 / n as f64; n]),
            cloud: Outline(if has_cloud { cloud(moments) } else { Vec::new() }),
            ..Scene::default()
        };
        if let (Some(set), Some(frontier)) = (&set, &frontier) {
            scene.region = Outline(solver::region(&market_alone(moments, set), 0, frontier));
            scene.ghosts = self.ghosts(scenario, market, set);
            scene.objectives = if has_objectives { objectives(scenario, market, frontier) } else { Vec::new() };
        }
        Some(Arc::new(Scene { frontier, ..scene }))
    }

    fn curve(&mut self, moments: &Rc<Moments>, set: &Rc<WeightSet>) -> Option<Curve> {
        self.curves.retain(|(owner, ..)| owner.strong_count() > 0);
        let found =
            self.curves.iter().position(|(owner, kept, _)| owner.as_ptr() == Rc::as_ptr(moments) && kept == set);
        let entry = match found {
            Some(position) => self.curves.remove(position),
            None => (Rc::downgrade(moments), set.clone(), solver::frontier(&market_alone(moments, set), 0).ok()),
        };
        self.curves.truncate(KEPT_CURVES);
        self.curves.insert(0, entry);
        self.curves[0].2.clone()
    }

    fn ghosts(&mut self, scenario: &Scenario, market: &Market, set: &Rc<WeightSet>) -> Vec<(String, Outline)> {
        let viewed = scenario.viewed();
        let others = (0..market.estimates.len()).filter(|&e| e != viewed);
        let mut wanted: Vec<_> =
            others.map(|e| (scenario.estimate_name(e), market.estimates[e].clone(), set.clone())).collect();
        if !set.is_simplex() {
            let label = if set.lower.iter().any(|&floor| floor < 0.0) { "Long only" } else { "Without constraints" };
            wanted.push((
                label.into(),
                market.estimates[viewed].clone(),
                Rc::new(WeightSet::simplex(market.assets.len())),
            ));
        }
        let unedited = &market.unedited[viewed];
        if !Rc::ptr_eq(unedited, &market.estimates[viewed]) && unedited.len() > 0 {
            let before = scenario::weight_set(&without_added(scenario).weights, &market.assets[..unedited.len()]);
            wanted.extend(before.map(|(set, _)| ("Before your edits".into(), unedited.clone(), Rc::new(set))));
        }
        wanted
            .into_iter()
            .filter_map(|(label, moments, set)| Some((label, Outline(self.curve(&moments, &set)?.outline(64)))))
            .collect()
    }
}

/// Long-only portfolios drawn evenly from the simplex. Large markets get fewer, since each costs N².
fn cloud(moments: &Moments) -> Vec<[f64; 2]> {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(7);
    let portfolio = |_| {
        let draws: Vec<f64> = (0..moments.len()).map(|_| -(1.0 - rng.random::<f64>()).ln()).collect();
        let total: f64 = draws.iter().sum();
        moments.point(&draws.iter().map(|draw| draw / total).collect::<Vec<_>>())
    };
    (0..(60_000_000 / moments.len().pow(2)).clamp(50, 1200)).map(portfolio).collect()
}

/// Every objective at its usual setting. Those that land on one point share a label.
fn objectives(scenario: &Scenario, market: &Market, frontier: &Curve) -> Vec<(String, [f64; 2])> {
    let mut points: Vec<(String, [f64; 2])> = Vec::new();
    for kind in Kind::ALL.into_iter().filter(|&kind| kind != Kind::Formula) {
        let mut objective = kind.usual(scenario.risk_free(), Some(frontier));
        objective.estimate = Some(scenario.viewed() + 1);
        let variant = Scenario { objective, limits: Vec::new(), ..scenario.clone() };
        if let Ok(answer) = scenario::pose(&variant, market).and_then(|posed| scenario::answer(&variant, &posed)) {
            let point = market.estimates[scenario.viewed()].point(&answer.solution.weights);
            match points.iter_mut().find(|(_, other)| *other == point) {
                Some((label, _)) => *label += &format!("; {}", variant.objective.describe()),
                None => points.push((variant.objective.describe(), point)),
            }
        }
    }
    points
}
