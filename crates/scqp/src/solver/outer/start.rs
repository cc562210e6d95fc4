//! Finding w⁰: a point of K at which Assumption 1 holds.

use super::iterate::{Iterate, SurrogateOptimum};
use crate::error::Error;
use crate::problem::{Objective, Problem};
use crate::solver::inner::{self, Relaxation};
use crate::solver::surrogate::Surrogate;
use crate::solver::trace::Move;
use crate::stats::{Stat, Stats};

/// Weights on return and on risk, each in units of its typical size.
#[derive(Clone, Copy)]
struct Tradeoff {
    on_return: f64,
    on_risk: f64,
}

/// From the top of the frontier down to minimum variance.
const TRADEOFFS: [Tradeoff; 6] = [
    Tradeoff { on_return: 1.0, on_risk: 0.0 },
    Tradeoff { on_return: 1.0, on_risk: 0.25 },
    Tradeoff { on_return: 1.0, on_risk: 1.0 },
    Tradeoff { on_return: 1.0, on_risk: 4.0 },
    Tradeoff { on_return: 1.0, on_risk: 32.0 },
    Tradeoff { on_return: 0.0, on_risk: 1.0 },
];

/// Weights on risk to try after those, where the frontier has no top.
const SMALL_RISK_WEIGHTS: [f64; 4] = [3e-2, 3e-3, 3e-4, 3e-5];

impl Tradeoff {
    /// As weights on the statistics that F uses.
    fn lambda(self, problem: &Problem) -> Stats {
        let mut lambda = Stats::default();
        for stat in problem.stats().filter(|&stat| problem.objective.uses(stat)) {
            let weight = if stat.is_variance() { self.on_risk } else { self.on_return };
            lambda[stat] = weight / problem.scale[stat];
        }
        lambda
    }
}

/// The part of the frontier that a run sets out from.
#[derive(Clone, Copy, PartialEq)]
pub enum Start<'a> {
    HighReturn,
    LowRisk,
    /// Where F has the λ that it has at this point.
    Near(&'a Stats),
    /// At the solution of the QP with this λ.
    SolutionOf(&'a Stats),
}

impl Start<'_> {
    /// Which assets the first vertex holds: those with the best mean, or the least risk.
    pub fn preference(self, problem: &Problem) -> Vec<f64> {
        let used = || problem.stats().filter(|&stat| problem.objective.uses(stat));
        let wants_variance = self == Self::LowRisk;
        let of_wanted_kind = used().find(|stat| stat.is_variance() == wants_variance);
        let stat = of_wanted_kind.or(used().next()).unwrap_or(Stat::mean(0));
        let moments = &problem.estimates[stat.estimate()];
        let merit = |i: usize| if stat.is_variance() { -moments.covariance[(i, i)] } else { moments.mean[i] };
        (0..moments.assets()).map(merit).collect()
    }

    /// The λ to try in turn: F's own at the starting point, then the fixed tradeoffs.
    fn trial_lambdas(self, problem: &Problem, first_vertex: &Stats) -> Vec<Stats> {
        let mut trials = Vec::with_capacity(1 + TRADEOFFS.len());
        let mut add = |lambda: Stats| {
            let lambda = problem.normalised(&lambda);
            if lambda != Stats::default() {
                trials.push(lambda);
            }
        };
        let starting_point = match self {
            Self::HighReturn | Self::SolutionOf(_) => Some(first_vertex),
            Self::LowRisk => None,
            Self::Near(point) => Some(point),
        };
        if let Some(point) = starting_point {
            let slope = problem.slope(point);
            if slope.is_usable() {
                add(slope.lambda);
            }
        }
        let mut tradeoffs = TRADEOFFS;
        if self == Self::LowRisk {
            tradeoffs.reverse();
        }
        for tradeoff in tradeoffs {
            add(tradeoff.lambda(problem));
        }
        if problem.may_be_unbounded() {
            for on_risk in SMALL_RISK_WEIGHTS {
                add(Tradeoff { on_return: 1.0, on_risk }.lambda(problem));
            }
        }
        trials
    }
}

pub fn first_iterate(
    problem: &Problem,
    start: Start,
    relaxation: &mut Relaxation,
    surrogate: &mut Surrogate,
) -> Result<(Iterate, SurrogateOptimum), Error> {
    let is_ratio = matches!(problem.objective, Objective::Ratio { .. });
    let first_vertex = surrogate.qp.stats();
    // What to report if every trial fails. Nothing replaces a wrong sign.
    let mut failure = Error::NotConverged;
    for lambda in start.trial_lambdas(problem, &first_vertex) {
        let has_wrong_sign = matches!(failure, Error::WrongSign(..));
        let ignores_risk =
            problem.stats().any(|stat| stat.is_variance() && problem.objective.uses(stat) && lambda[stat] == 0.0);
        let optimum = match inner::solve(relaxation, surrogate, &lambda, Move::Start) {
            Ok(stats) => SurrogateOptimum::new(problem, lambda, stats),
            // The frontier has no top, but a more cautious λ may have its point.
            Err(error) if error == Error::Runaway || (error == Error::Arbitrage && ignores_risk) => {
                if !has_wrong_sign {
                    failure = Error::Runaway;
                }
                continue;
            }
            Err(error) => return Err(error),
        };
        if optimum.slope.is_usable() {
            return Ok((Iterate::at(&optimum, &surrogate.qp), optimum));
        }
        // If not even the highest return beats the risk-free rate, nothing does.
        let is_top = problem.stats().all(|stat| !stat.is_variance() || lambda[stat] == 0.0);
        if is_top && is_ratio {
            return Err(optimum.why_unusable());
        }
        // Where the return has no top, some portfolio does beat that rate.
        let is_unbounded_ratio = is_ratio && failure == Error::Runaway;
        if !has_wrong_sign && !is_unbounded_ratio {
            failure = optimum.why_unusable();
        }
    }
    Err(failure)
}
