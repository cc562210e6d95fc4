//! Why a QP's solution lies where it does, in the terms of one estimate's plane.

use crate::geometry::level_curve::level_curve;
use crate::geometry::plane::Polyline;
use scqp::{Limit, Problem, Stat, Stats, Step};
use serde::{Deserialize, Serialize};

/// A limit that is passed by no more than this share of its size is just met.
const LIMIT_TOLERANCE: f64 = 1e-7;
/// Two λ whose shares differ by no more than this are the same.
const SAME_LAMBDA: f64 = 1e-7;

/// A QP's weights on return and on variance. Its level curves are parabolas in the plane.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tradeoff {
    pub on_return: f64,
    pub on_variance: f64,
}

impl Tradeoff {
    /// None unless all of the weight is on this estimate, and none is negative.
    fn of(weights: &Stats, problem: &Problem, estimate: usize) -> Option<Self> {
        let on_return = weights[Stat::mean(estimate)];
        let on_variance = weights[Stat::variance(estimate)];
        let is_alone = problem.stats().all(|stat| stat.estimate() == estimate || weights[stat] == 0.0);
        let total = on_return + on_variance;
        let is_convex = on_return >= 0.0 && on_variance >= 0.0 && total > 0.0 && total.is_finite();
        (is_alone && is_convex).then_some(Self { on_return: on_return / total, on_variance: on_variance / total })
    }

    /// What the QP minimises, at a point.
    pub fn cost(self, [volatility, mean]: [f64; 2]) -> f64 {
        self.on_variance * volatility * volatility - self.on_return * mean
    }
}

/// Each part is given only where it is true in the plane.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StepReason {
    /// F's, through the point that the step sets out from. Empty if F has no value there, or uses another estimate.
    pub level_curve: Polyline,
    /// What the QP's level curve is tilted from: F's own slope at that point, or in the inner loop the last QP's.
    pub earlier_tradeoff: Option<Tradeoff>,
    /// The QP's λ + η. None unless its solution is where such a level curve touches this estimate's frontier.
    pub tradeoff: Option<Tradeoff>,
    /// Whether the QP's λ is F's own at that point.
    pub has_own_slope: bool,
    /// Whether that point breaks a limit on return or risk.
    pub starts_beyond_limit: bool,
}

impl StepReason {
    /// `from` is the weights that the step sets out from.
    pub(crate) fn of(problem: &Problem, estimate: usize, from: &[f64], previous: Option<&Step>, step: &Step) -> Self {
        let stats = problem.stats_of(from);
        let slope = problem.slope(&stats);
        let is_in_plane = problem.stats().all(|stat| stat.estimate() == estimate || !problem.objective().uses(stat));
        let earlier_weights = match previous {
            Some(previous) if step.kind.is_inner() => Some(previous.lambda + previous.eta),
            _ => slope.value.is_finite().then_some(slope.lambda),
        };
        let tradeoff = Tradeoff::of(&(step.lambda + step.eta), problem, estimate);
        Self {
            level_curve: Polyline(if is_in_plane { level_curve(problem, &stats, estimate) } else { Vec::new() }),
            earlier_tradeoff: earlier_weights.and_then(|weights| Tradeoff::of(&weights, problem, estimate)),
            tradeoff: tradeoff.filter(|_| !is_held_by_row(problem, step)),
            has_own_slope: slope.value.is_finite() && are_parallel(problem, &slope.lambda, &step.lambda),
            starts_beyond_limit: problem.limits().iter().any(|&limit| problem.excess(limit, &stats) > LIMIT_TOLERANCE),
        }
    }
}

/// An exact return is a row of the QP, and so at times is a floor on a return. It then binds with no η to tilt the curve.
fn is_held_by_row(problem: &Problem, step: &Step) -> bool {
    let is_unpriced_floor = |limit: &&Limit| !limit.stat.is_variance() && step.eta[limit.stat] == 0.0;
    problem.limits().iter().filter(is_unpriced_floor).any(|&limit| {
        let stats = problem.stats_of(&step.iterate.weights(problem.assets()));
        limit.is_exact || problem.excess(limit, &stats).abs() <= LIMIT_TOLERANCE
    })
}

fn are_parallel(problem: &Problem, a: &Stats, b: &Stats) -> bool {
    let scale = problem.scale();
    let share = |lambda: &Stats, stat: Stat| lambda[stat] * scale[stat] / lambda.dot(scale);
    problem.stats().all(|stat| (share(a, stat) - share(b, stat)).abs() <= SAME_LAMBDA)
}
