//! The parts of a scene that are computed only while their layer is shown.

use super::scene::ObjectivePoint;
use crate::geometry::plane::{CurveGeometry, Polyline, gross_point};
use frontier_scenario::{Kind, Market, Scenario};
use rand::{RngExt, SeedableRng};
use scqp::{Curve, Moments, Stat};

const CLOUD_SEED: u64 = 7;
/// The multiplications that a cloud may take. Each portfolio costs N², so large markets get fewer.
const CLOUD_WORK: usize = 60_000_000;
const MIN_CLOUD_POINTS: usize = 50;
const MAX_CLOUD_POINTS: usize = 1200;

/// Long-only portfolios drawn evenly from the simplex.
pub fn cloud(moments: &Moments) -> Polyline {
    let count = (CLOUD_WORK / moments.assets().pow(2)).clamp(MIN_CLOUD_POINTS, MAX_CLOUD_POINTS);
    let mut rng = rand_pcg::Pcg64::seed_from_u64(CLOUD_SEED);
    let mut points = Vec::with_capacity(count);
    for _ in 0..count {
        // Exponential draws, divided by their sum, are uniform on the simplex.
        let draws: Vec<f64> = (0..moments.assets()).map(|_| -(1.0 - rng.random::<f64>()).ln()).collect();
        let total: f64 = draws.iter().sum();
        let weights: Vec<f64> = draws.iter().map(|draw| draw / total).collect();
        points.push(gross_point(moments, &weights));
    }
    Polyline(points)
}

/// Every objective at its usual setting, on the frontier with no limit on holdings.
pub fn objective_points(scenario: &Scenario, market: &Market, frontier: &Curve) -> Vec<ObjectivePoint> {
    let (_, high) = frontier.displayed_span(market.moments(scenario.viewed()).mean.iter().copied());
    let displayed = frontier.up_to(high);
    let kinds = Kind::ALL.into_iter().filter(|&kind| kind != Kind::Formula && !kind.needs_benchmark());
    kinds.filter_map(|kind| objective_point(kind, scenario, market, &displayed)).collect()
}

/// None if the objective has no answer.
fn objective_point(kind: Kind, scenario: &Scenario, market: &Market, frontier: &Curve) -> Option<ObjectivePoint> {
    let viewed = scenario.viewed();
    let mut objective = kind.usual(scenario.risk_free(), Some(frontier));
    // A scenario counts its estimates from 1.
    objective.estimate = Some(viewed + 1);
    let mut variant = Scenario { objective, limits: Vec::new(), ..scenario.clone() };
    variant.weights.max_holdings = None;
    variant.weights.min_holding = None;

    let posed = frontier_scenario::pose(&variant, market).ok()?;
    let stats = frontier_scenario::answer(&variant, &posed).ok()?.solution.stats;
    let point = [stats[Stat::variance(viewed)].sqrt(), stats[Stat::mean(viewed)]];
    Some(ObjectivePoint { kind, name: variant.describe(), point })
}
