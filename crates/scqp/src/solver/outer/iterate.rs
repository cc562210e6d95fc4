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
    pub fn wanted(&self, problem: &Problem) -> Option<Stats> {
        self.slope.is_usable().then(|| problem.normalised(&self.slope.lambda))
    }

    /// Why no convex QP can be built there.
    pub fn flaw(&self) -> Error {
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
}

impl Iterate {
    pub fn at(target: &SurrogateOptimum, qp: &Qp) -> Self {
        Self { weights: qp.weights().to_vec(), stats: target.stats, slope: target.slope }
    }

    /// Stops at a riskless portfolio if F has no finite value there, and once the weights have run away.
    pub fn check_bounded(&self, problem: &Problem) -> Result<(), Error> {
        if problem.exceeds_typical_size(tolerance::DIVERGENCE, &self.stats) {
            return Err(Error::Runaway);
        }
        let riskless = || problem.stats().filter(|&stat| problem.is_riskless(stat, &self.stats));
        let mut limit = self.stats;
        riskless().for_each(|stat| limit[stat] = 0.0);
        if riskless().next().is_some() && !problem.objective.slope(&limit).value.is_finite() {
            return Err(Error::RisklessGain(Box::new(limit)));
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
        target: &SurrogateOptimum,
        qp: &Qp,
    ) -> Result<Option<f64>, Error> {
        let segment = Segment { from: self.stats, to: target.stats, cross: qp.cross_stats(&self.weights) };
        let is_no_worse = target.slope.value <= self.slope.value + self.rounding(problem);
        let gamma = if target.slope.is_usable() && (is_no_worse || !settings.adaptive_steps) {
            1.0
        } else if kind == Move::Leap {
            return Ok(Some(0.0));
        } else if let Some(gamma) = segment.search(problem, self.slope.value) {
            gamma
        } else {
            return if target.slope.is_usable() { Ok(None) } else { Err(target.flaw()) };
        };
        self.weights.iter_mut().zip(qp.weights()).for_each(|(w, target)| *w += gamma * (target - *w));
        self.stats = segment.at(problem, gamma);
        self.slope = problem.slope(&self.stats);
        Ok(Some(gamma))
    }

    /// The change in F that rounding, and the inner loop's tolerance, can cause.
    fn rounding(&self, problem: &Problem) -> f64 {
        let precision =
            if problem.limits.is_empty() { tolerance::STAT_ROUNDING } else { tolerance::LIMITED_STAT_ROUNDING };
        let error = |stat: Stat| match stat.is_variance() {
            true => precision * self.stats[stat].abs() + tolerance::VARIANCE_ROUNDING * problem.scale[stat],
            false => precision * problem.scale[stat],
        };
        let through_stats: f64 = problem.stats().map(|stat| self.slope.lambda[stat] * error(stat)).sum();
        tolerance::VALUE_ROUNDING * self.slope.value.abs() + through_stats
    }
}

/// The statistics along w + γ(ŵ − w): means are linear in γ and variances quadratic, so F costs next to nothing.
struct Segment {
    from: Stats,
    to: Stats,
    cross: Stats,
}

impl Segment {
    fn at(&self, problem: &Problem, gamma: f64) -> Stats {
        let (Self { from, to, cross }, rest) = (self, 1.0 - gamma);
        Stats::of(problem.stats().map(|stat| match stat.is_variance() {
            true => (stat, rest * rest * from[stat] + 2.0 * gamma * rest * cross[stat] + gamma * gamma * to[stat]),
            false => (stat, rest * from[stat] + gamma * to[stat]),
        }))
    }

    /// Halves γ until F is below `start`, and on while that helps.
    fn search(&self, problem: &Problem, start: f64) -> Option<f64> {
        let (mut least, mut best) = (start, None);
        for gamma in (1..=MAX_HALVINGS).map(|halvings| 0.5_f64.powi(halvings)) {
            let slope = problem.slope(&self.at(problem, gamma));
            if slope.is_usable() && slope.value < least {
                (least, best) = (slope.value, Some(gamma));
            } else if best.is_some() {
                break;
            }
        }
        best
    }
}
