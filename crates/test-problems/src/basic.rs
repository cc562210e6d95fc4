//! Fully invested problems with bounded weights, under every objective.

use crate::markets::{SMALL, awkward_market};
use crate::pick::pick;
use frontier_scenario::Formula;
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Limit, Objective, Problem, Row, Stat, Stats, WeightSet};

const FORMULAS: [&str; 4] =
    ["exp(-x1) + 4*y2", "-(x1 + x2)/2 + sqrt(y1) + 2*sqrt(y2)", "-x1 + 2*y1 + 3*y2", "-x2 + 400*y1^2"];

#[derive(Clone, Copy, PartialEq)]
enum ObjectiveKind {
    LeastVariance,
    BestMean,
    Markowitz,
    Sharpe,
    OtherRatio,
    Robust,
    Kelly,
    Power,
    Exponential,
    Formula,
}

impl ObjectiveKind {
    fn random(rng: &mut Pcg64) -> Self {
        match rng.random_range(0..12) {
            0 => Self::LeastVariance,
            1 | 2 => Self::BestMean,
            3 => Self::Markowitz,
            4 => Self::Sharpe,
            5 => Self::OtherRatio,
            6 => Self::Robust,
            7 => Self::Kelly,
            8 => Self::Power,
            9 => Self::Exponential,
            _ => Self::Formula,
        }
    }

    fn has_own_scale(self) -> bool {
        matches!(self, Self::Kelly | Self::Power | Self::Exponential | Self::Formula)
    }
}

pub fn problem(seed: u64) -> Problem {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let n = pick(rng, &[1, 2, 3, 4, 5, 6, 8, 10, 12, 16, SMALL]);
    of_size(rng, n)
}

pub fn of_size(rng: &mut Pcg64, n: usize) -> Problem {
    let kind = ObjectiveKind::random(rng);
    let unit = if kind.has_own_scale() { 1.0 } else { pick(rng, &[1.0, 1.0, 1e-6, 1e6]) };
    let count = if kind == ObjectiveKind::Formula { 2 } else { pick(rng, &[1, 1, 2, 3]) };
    let estimates: Vec<_> = (0..count).map(|_| awkward_market(rng, n, unit)).collect();
    let objective = objective(rng, kind, count, unit);
    let builder = Problem::builder(estimates[0].clone()).estimates(estimates[1..].to_vec());
    let problem = builder.objective(objective).weights(weight_set(rng, n)).build().unwrap();

    let is_one_statistic = matches!(kind, ObjectiveKind::LeastVariance | ObjectiveKind::BestMean);
    let limits = limits(rng, &problem, if is_one_statistic { 0.5 } else { 0.2 });
    problem.to_builder().limits(limits).build().unwrap()
}

fn objective(rng: &mut Pcg64, kind: ObjectiveKind, estimates: usize, unit: f64) -> Objective {
    let estimate = rng.random_range(0..estimates);
    let periods = pick(rng, &[1.0, 12.0, 252.0]);
    let risk_free = unit * pick(rng, &[0.0, 0.02, 0.1]);
    let x = Stat::mean(estimate);
    let y = Stat::variance(estimate);
    match kind {
        ObjectiveKind::LeastVariance => Objective::best(y),
        ObjectiveKind::BestMean => Objective::best(x),
        ObjectiveKind::Markowitz => {
            Objective::Linear(Stats::of([(x, 1.0), (y, pick(rng, &[0.01, 1.0, 5.0, 100.0]) / unit)]))
        }
        ObjectiveKind::Sharpe => Objective::Ratio { estimate, risk_free, beta: 0.5 },
        ObjectiveKind::OtherRatio => Objective::Ratio { estimate, risk_free, beta: pick(rng, &[0.6, 1.0, 3.0]) },
        ObjectiveKind::Robust => Objective::Robust { estimate, alpha: pick(rng, &[0.1, 0.5, 1.0, 3.0, 16.0]) },
        ObjectiveKind::Kelly => Objective::Power { estimate, aversion: 1.0, periods },
        ObjectiveKind::Power => Objective::Power { estimate, aversion: pick(rng, &[0.5, 2.0, 20.0]), periods },
        ObjectiveKind::Exponential => {
            Objective::Exponential { estimate, aversion: pick(rng, &[1.0, 3.0, 12.0]), periods }
        }
        ObjectiveKind::Formula => Objective::custom(Formula::parse(pick(rng, &FORMULAS), 2).unwrap()),
    }
}

fn weight_set(rng: &mut Pcg64, n: usize) -> WeightSet {
    let even = 1.0 / n as f64;
    let lower = pick(rng, &[0.0, 0.0, 0.0, 0.0, -0.3, -0.05, 0.3 * even]);
    let upper = pick(rng, &[1.0, 1.0, 1.0, 1.0, 0.5_f64.max(even), 2.0 * even, 1.2 * even, even]);
    let mut set = WeightSet::between(n, lower, upper);
    if rng.random_bool(0.15) {
        let i = rng.random_range(0..n);
        let (floor, cap) = pick(rng, &[(0.1, 0.1), (0.05, 0.4), (0.0, 0.0), (-0.5, 1.5)]);
        set.lower[i] = floor;
        set.upper[i] = cap;
    }
    let groups = pick(rng, &[0, 0, 0, 1, 2, 4]);
    for _ in 0..groups {
        let members = (0..n).map(|_| f64::from(rng.random_bool(0.45))).collect();
        let (min, max) =
            pick(rng, &[(0.2, 0.6), (0.3, f64::INFINITY), (f64::NEG_INFINITY, 0.5), (0.4, 0.4), (0.0, 0.8)]);
        set.rows.push(Row::linear(members, min, max));
    }
    // Gross exposure.
    if rng.random_bool(if lower < 0.0 { 0.5 } else { 0.05 }) {
        set.rows.push(Row::distance(vec![0.0; n], pick(rng, &[1.0, 1.3, 1.6, 2.0])));
    }
    // Turnover.
    if rng.random_bool(0.2) {
        let held = rng.random_range(1..=n);
        let current = (0..n).map(|i| if i < held { 1.0 / held as f64 } else { 0.0 }).collect();
        set.rows.push(Row::distance(current, pick(rng, &[0.0, 0.2, 0.5, 1.0, 2.0])));
    }
    set
}

/// Limits each statistic with this chance, to somewhere near its value at equal weights.
fn limits(rng: &mut Pcg64, problem: &Problem, chance: f64) -> Vec<Limit> {
    let n = problem.assets();
    let at_equal_weights = problem.stats_of(&vec![1.0 / n as f64; n]);
    let mut limits = Vec::new();
    for stat in problem.stats() {
        if rng.random_bool(chance) {
            let factor = if stat.is_variance() { rng.random_range(0.6..2.5) } else { rng.random_range(0.4..1.4) };
            limits.push(Limit::new(stat, at_equal_weights[stat] * factor));
        }
    }
    limits
}
