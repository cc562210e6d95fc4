//! Finding w⁰: a point of K at which Assumption 1 holds.

use super::iterate::{Iterate, SurrogateOptimum};
use crate::error::Error;
use crate::problem::{Objective, Problem};
use crate::solver::inner::{self, Relaxation};
use crate::solver::surrogate::Surrogate;
use crate::solver::trace::Move;
use crate::stats::{Stat, Stats};

/// Weights on return and on risk, from the top of the frontier down to minimum variance.
const LADDER: [(f64, f64); 6] = [(1.0, 0.0), (1.0, 0.25), (1.0, 1.0), (1.0, 4.0), (1.0, 32.0), (0.0, 1.0)];

/// Weights on risk to try after those, where the frontier has no top.
const BOLDER: [f64; 4] = [3e-2, 3e-3, 3e-4, 3e-5];

/// The part of the frontier that a run sets out from.
#[derive(Clone, Copy, PartialEq)]
pub enum Start<'a> {
    HighReturn,
    LowRisk,
    /// Where F has the λ that it has at this point.
    Near(&'a Stats),
}

impl Start<'_> {
    /// Which assets the first vertex holds: those with the best mean, or the least risk.
    pub fn preference(self, problem: &Problem) -> Vec<f64> {
        let used = || problem.stats().filter(|&stat| problem.objective.uses(stat));
        let stat = used().find(|stat| stat.is_variance() == (self == Self::LowRisk)).or(used().next());
        let stat = stat.unwrap_or(Stat::mean(0));
        let moments = &problem.estimates[stat.estimate()];
        let merit = |i: usize| if stat.is_variance() { -moments.covariance[(i, i)] } else { moments.mean[i] };
        (0..moments.assets()).map(merit).collect()
    }

    /// The λ to try in turn: F's own at the first vertex, then those of the ladder.
    fn trials(self, problem: &Problem, vertex: &Stats) -> Vec<Stats> {
        let at = match self {
            Self::HighReturn => Some(vertex),
            Self::LowRisk => None,
            Self::Near(point) => Some(point),
        };
        let own = at.map(|at| problem.slope(at)).filter(|slope| slope.is_usable());
        let mut ladder = LADDER;
        if self == Self::LowRisk {
            ladder.reverse();
        }
        let blend = |(on_return, on_risk): (f64, f64)| {
            let used = problem.stats().filter(|&stat| problem.objective.uses(stat));
            Stats::of(
                used.map(|stat| (stat, if stat.is_variance() { on_risk } else { on_return } / problem.scale[stat])),
            )
        };
        let bolder = BOLDER
            .into_iter()
            .filter(|_| problem.polytope.max_gross_exposure().is_infinite())
            .map(|on_risk| (1.0, on_risk));
        let trials = own.map(|slope| slope.lambda).into_iter().chain(ladder.into_iter().chain(bolder).map(blend));
        trials.map(|lambda| problem.normalised(&lambda)).filter(|lambda| *lambda != Stats::default()).collect()
    }
}

pub fn first_iterate(
    problem: &Problem,
    start: Start,
    relaxation: &mut Relaxation,
    surrogate: &mut Surrogate,
) -> Result<(Iterate, SurrogateOptimum), Error> {
    let (mut failure, vertex) = (Error::NotConverged, surrogate.qp.stats());
    for lambda in start.trials(problem, &vertex) {
        let ignores_risk =
            problem.stats().any(|stat| stat.is_variance() && problem.objective.uses(stat) && lambda[stat] == 0.0);
        let target = match inner::solve(relaxation, surrogate, &lambda, Move::Start) {
            // The frontier has no top, but a more cautious λ may have its point.
            Err(error) if error == Error::Runaway || (error == Error::Arbitrage && ignores_risk) => {
                failure = if matches!(failure, Error::WrongSign(..)) { failure } else { Error::Runaway };
                continue;
            }
            stats => SurrogateOptimum::new(problem, lambda, stats?),
        };
        if target.slope.is_usable() {
            return Ok((Iterate::at(&target, &surrogate.qp), target));
        }
        // If not even the highest return beats the risk-free rate, nothing does.
        let is_top = problem.stats().all(|stat| !stat.is_variance() || lambda[stat] == 0.0);
        if is_top && matches!(problem.objective, Objective::Ratio { .. }) {
            return Err(target.flaw());
        }
        failure = match (failure, target.flaw()) {
            (first @ Error::WrongSign(..), _) => first,
            (Error::Runaway, _) if matches!(problem.objective, Objective::Ratio { .. }) => Error::Runaway,
            (_, flaw) => flaw,
        };
    }
    Err(failure)
}
