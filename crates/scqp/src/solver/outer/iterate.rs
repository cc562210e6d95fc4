//! The paper's wᵏ and ŵᵏ, and the step γ from one towards the other.

use crate::error::Error;
use crate::problem::{Problem, Settings, Slope};
use crate::qp::Qp;
use crate::solver::trace::Move;
use crate::stats::{Stat, Stats};
use crate::tolerance;

/// A step halved this often is too short to change any weight.
const MAX_HALVINGS: i32 = 39;

/// The paper's ŵᵏ. Its weights are in the QP.
pub struct SurrogateOptimum {
    /// The λ that gave it.
    pub lambda: Stats,
    pub stats: Stats,
    /// F, and F's own λ there.
    pub slope: Slope,
}

impl SurrogateOptimum {
    pub fn new(problem: &Problem, lambda: Stats, stats: Stats) -> Self {
        Self { lambda, stats, slope: problem.slope(&stats) }
    }

    /// F's own λ there, if a convex QP can be built of it.
    pub fn own_lambda(&self, problem: &Problem) -> Option<Stats> {
        if self.slope.is_usable() { Some(problem.normalised(&self.slope.lambda)) } else { None }
    }

    /// Why no convex QP can be built there.
    pub fn why_unusable(&self) -> Error {
        match self.slope.wrong_sign() {
            Some(stat) if self.slope.value.is_finite() => Error::WrongSign(stat, Box::new(self.stats)),
            _ => Error::OutsideDomain(Box::new(self.stats)),
        }
    }
}

/// The paper's wᵏ.
pub struct Iterate {
    weights: Vec<f64>,
    stats: Stats,
    pub slope: Slope,
    /// The λ whose ŵ it is, unless the last step was a partial one.
    pub source: Option<Stats>,
}

impl Iterate {
    pub fn at(optimum: &SurrogateOptimum, qp: &Qp) -> Self {
        Self {
            weights: qp.weights().to_vec(),
            stats: optimum.stats,
            slope: optimum.slope,
            source: Some(optimum.lambda),
        }
    }

    /// Stops at a riskless portfolio if F has no finite value there, and once the weights have diverged.
    pub fn check_bounded(&self, problem: &Problem) -> Result<(), Error> {
        if problem.exceeds_typical_size(tolerance::DIVERGENCE, &self.stats) {
            return Err(Error::Runaway);
        }
        let mut without_risk = self.stats;
        let mut is_riskless = false;
        for stat in problem.stats() {
            if problem.is_riskless(stat, &self.stats) {
                without_risk[stat] = 0.0;
                is_riskless = true;
            }
        }
        if is_riskless && !problem.objective.slope(&without_risk).value.is_finite() {
            return Err(Error::RisklessGain(Box::new(without_risk)));
        }
        Ok(())
    }

    /// Takes a full step if F does not rise. Otherwise a leap is refused, and a plain step is halved until F falls.
    /// Returns γ, or None if rounding leaves no step that helps.
    pub fn step_towards(
        &mut self,
        problem: &Problem,
        settings: Settings,
        kind: Move,
        optimum: &SurrogateOptimum,
        qp: &Qp,
    ) -> Result<Option<f64>, Error> {
        let segment = Segment { from: self.stats, to: optimum.stats, cross: qp.cross_stats(&self.weights) };
        let is_no_worse = optimum.slope.value <= self.slope.value + self.rounding(problem);
        let gamma = if optimum.slope.is_usable() && (is_no_worse || !settings.adaptive_steps) {
            1.0
        } else if kind == Move::Leap {
            return Ok(Some(0.0));
        } else if let Some(gamma) = segment.backtrack(problem, self.slope.value) {
            gamma
        } else if optimum.slope.is_usable() {
            return Ok(None);
        } else {
            return Err(optimum.why_unusable());
        };
        for (w, w_hat) in self.weights.iter_mut().zip(qp.weights()) {
            *w += gamma * (w_hat - *w);
        }
        self.stats = segment.at(problem, gamma);
        self.slope = problem.slope(&self.stats);
        self.source = if gamma == 1.0 { Some(optimum.lambda) } else { None };
        Ok(Some(gamma))
    }

    /// The change in F that rounding, and the inner loop's tolerance, can cause.
    fn rounding(&self, problem: &Problem) -> f64 {
        let precision =
            if problem.limits.is_empty() { tolerance::STAT_ROUNDING } else { tolerance::LIMITED_STAT_ROUNDING };
        let error = |stat: Stat| {
            if stat.is_variance() {
                precision * self.stats[stat].abs() + tolerance::VARIANCE_ROUNDING * problem.scale[stat]
            } else {
                precision * problem.scale[stat]
            }
        };
        let through_stats: f64 = problem.stats().map(|stat| self.slope.lambda[stat] * error(stat)).sum();
        tolerance::VALUE_ROUNDING * self.slope.value.abs() + through_stats
    }
}

/// The statistics along w + γ(ŵ − w): means are linear in γ and variances quadratic, so F costs next to nothing.
struct Segment {
    from: Stats,
    to: Stats,
    /// Its variances are the covariances of the two ends.
    cross: Stats,
}

impl Segment {
    fn at(&self, problem: &Problem, gamma: f64) -> Stats {
        let Self { from, to, cross } = self;
        let rest = 1.0 - gamma;
        let value = |stat: Stat| {
            if stat.is_variance() {
                rest * rest * from[stat] + 2.0 * gamma * rest * cross[stat] + gamma * gamma * to[stat]
            } else {
                rest * from[stat] + gamma * to[stat]
            }
        };
        Stats::of(problem.stats().map(|stat| (stat, value(stat))))
    }

    /// Halves γ until F is below `start`, and on while that helps.
    fn backtrack(&self, problem: &Problem, start: f64) -> Option<f64> {
        let mut least = start;
        let mut best = None;
        for halvings in 1..=MAX_HALVINGS {
            let gamma = 0.5_f64.powi(halvings);
            let slope = problem.slope(&self.at(problem, gamma));
            if slope.is_usable() && slope.value < least {
                least = slope.value;
                best = Some(gamma);
            } else if best.is_some() {
                break;
            }
        }
        best
    }
}
