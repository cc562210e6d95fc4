//! From a problem to its solution: one run of Algorithm 1, and the further runs that hard cases need.

use super::frontier_search::FrontierSearch;
use super::outer::Start;
use super::runner::Runner;
use super::solution::Solution;
use crate::error::Error;
use crate::problem::{Cash, Limit, Objective, Problem, Settings};
use crate::stats::{Stat, Stats};
use crate::tolerance;

impl Problem {
    /// Finds the best portfolio, or the reason that there is none.
    pub fn solve(&self) -> Result<Solution, Error> {
        self.solve_with(Settings::default())
    }

    /// [`solve`](Self::solve), with some of the algorithm's ideas turned off.
    pub fn solve_with(&self, settings: Settings) -> Result<Solution, Error> {
        let mut runs = Runner::new(settings);
        let mut solution = solve(self, &mut runs).map_err(|error| true_cause(self, error))?;
        solution.trace.other_qps = runs.qps - solution.trace.steps.len();
        Ok(solution)
    }
}

fn solve(problem: &Problem, runs: &mut Runner) -> Result<Solution, Error> {
    if problem.is_nonconvex_in_cash()
        && let [lending, borrowing] = problem.weights().cash.regimes()[..]
    {
        let mut one_side = |cash: Cash| solve(&problem.with_cash(cash)?, runs);
        let mut best = better(one_side(lending), one_side(borrowing))?;
        best.multipliers.cash = if best.cash == 0.0 { 0.0 } else { best.multipliers.cash };
        return Ok(best);
    }
    let first = runs.descend(problem, Start::HighReturn);
    if !problem.is_pseudoconvex() {
        return search_globally(problem, runs, first);
    }
    let found = first.and_then(|found| check_reached(problem, found))?;
    Ok(settle_line_of_ties(problem, runs, &found).unwrap_or(found))
}

/// The lower F, or else the first's. Failing both, the error that is not merely a lack of portfolios.
fn better(first: Result<Solution, Error>, other: Result<Solution, Error>) -> Result<Solution, Error> {
    match (first, other) {
        (_, Err(error @ (Error::RisklessGain(_) | Error::Runaway))) => Err(error),
        (Ok(first), Ok(other)) if is_lower(other.value, first.value) => Ok(other),
        (Err(Error::EmptySet(_) | Error::Limits | Error::NotConverged | Error::OutsideDomain(_)), other @ Ok(_)) => {
            other
        }
        (Err(Error::EmptySet(_)), other) => other,
        (first, _) => first,
    }
}

fn is_lower(value: f64, than: f64) -> bool {
    value < than - tolerance::CERTIFICATE * than.abs()
}

/// F may have several local optima. With one estimate they all lie on its frontier, which is searched for the best.
/// With more, a second run comes from the other end, and the better is kept.
fn search_globally(problem: &Problem, runs: &mut Runner, first: Result<Solution, Error>) -> Result<Solution, Error> {
    if !matches!(first, Ok(_) | Err(Error::NotConverged | Error::OutsideDomain(_) | Error::Runaway)) {
        return first;
    }
    let survey = FrontierSearch::of(problem);
    // The utilities are expansions for small returns. Far out along an endless frontier they always improve again, and
    // mean nothing. The optimum that is meant is the first from the calm end.
    let is_endless =
        survey.as_ref().map_or(problem.polytope.max_gross_exposure().is_infinite(), FrontierSearch::is_endless);
    if is_endless && !matches!(problem.objective, Objective::Custom(_)) {
        return runs.descend(problem, Start::LowRisk).or(first);
    }
    let Some(best) = survey.and_then(|survey| survey.best()) else {
        return first.and_then(|first| better(Ok(first), runs.descend(problem, Start::LowRisk)));
    };
    let is_as_good = |found: &Solution| found.value <= best.value + best.precision;
    let found = match first {
        _ if best.is_at_infinity => return Err(Error::Runaway),
        Ok(first) if is_as_good(&first) => first,
        Ok(first) => better(Ok(first), runs.descend(problem, Start::Near(&best.at)))?,
        Err(_) => runs.descend(problem, Start::Near(&best.at))?,
    };
    Ok(Solution { is_global: best.is_proved && is_as_good(&found), ..found })
}

/// Towards a bound that it never reaches, F flattens until the outer loop takes it for an optimum.
fn check_reached(problem: &Problem, found: Solution) -> Result<Solution, Error> {
    let is_suspect = !matches!(problem.objective, Objective::Linear(_))
        && problem.exceeds_typical_size(tolerance::NEAR_DIVERGENCE, &found.stats);
    let is_unreached = || match FrontierSearch::of(problem) {
        Some(survey) => survey.is_no_worse_at_infinity(found.value),
        None => problem.exceeds_typical_size(tolerance::NEAR_DIVERGENCE * tolerance::NEAR_DIVERGENCE, &found.stats),
    };
    if is_suspect && is_unreached() { Err(Error::Runaway) } else { Ok(found) }
}

/// The Sharpe ratio is the same all along a line from a riskless portfolio that earns just the risk-free rate. Of such
/// ties this takes the one with no cash, or failing that the furthest. For the information ratio, that riskless portfolio
/// is the benchmark.
fn settle_line_of_ties(problem: &Problem, runs: &mut Runner, found: &Solution) -> Option<Solution> {
    let Objective::Ratio { estimate, risk_free, beta: 0.5 } = problem.objective else { return None };
    let (set, moments) = (problem.weights(), &problem.estimates[estimate]);
    let earns_the_rate = |rate: f64| (set.budget * rate - risk_free).abs() <= tolerance::RISKLESS * risk_free.abs();
    let by_cash =
        found.cash != 0.0 && if found.cash > 0.0 { set.cash.lend } else { set.cash.borrow }.is_some_and(earns_the_rate);
    let by_asset =
        |i: usize| found.weights[i] != 0.0 && moments.volatility(i) == 0.0 && earns_the_rate(moments.mean[i]);
    if !(by_cash
        || problem.benchmark(estimate).is_some()
        || (set.budget == 0.0 && risk_free == 0.0)
        || (0..problem.assets()).any(by_asset))
    {
        return None;
    }
    let ties = |other: &Solution| !is_lower(found.value, other.value);
    let without_cash = by_cash.then(|| solve(&problem.with_cash(Cash::default()).ok()?, runs).ok()).flatten();
    without_cash.filter(ties).or_else(|| {
        let frontier = problem.frontier(problem.sole_estimate()?).ok()?;
        let cap = problem.limits.iter().filter(|limit| limit.stat == Stat::variance(estimate)).map(|limit| limit.bound);
        let places = frontier.tangency(risk_free).into_iter().chain(cap.map(|cap| frontier.at_variance(cap)));
        let (mean, variance) = places.map(|place| frontier.point(place)).min_by(|a, b| a.1.total_cmp(&b.1))?;
        let furthest = Stats::of([(Stat::mean(estimate), mean), (Stat::variance(estimate), variance)]);
        runs.descend(problem, Start::Near(&furthest)).ok().filter(ties)
    })
}

/// Some failures hide another.
fn true_cause(problem: &Problem, error: Error) -> Error {
    match error {
        Error::NotConverged => riskless_gain(problem).unwrap_or(error),
        // A QP can lack a minimum before the limits have been looked at.
        Error::Runaway | Error::Arbitrage if !problem.limits.is_empty() => {
            let any = problem.with_goal(Objective::Linear(Stats::default()), problem.limits.clone());
            match Runner::new(Settings::default()).descend(&any, Start::LowRisk) {
                Err(Error::Limits) => Error::Limits,
                _ => error,
            }
        }
        error => error,
    }
}

/// A ratio that has no bound drives λₓ to zero, where the inner loop drowns in rounding before it gets there.
/// This looks for the cause directly: a riskless portfolio of K that beats the risk-free rate.
fn riskless_gain(problem: &Problem) -> Option<Error> {
    let Objective::Ratio { estimate, risk_free, .. } = problem.objective else { return None };
    let (mean, variance) = (Stat::mean(estimate), Stat::variance(estimate));
    let mut question = problem.with_goal(Objective::best(variance), problem.limits.clone());
    question.limits.push(Limit::new(mean, risk_free + tolerance::CERTIFICATE * problem.scale[mean]));
    let stats: Stats = question.solve().ok()?.stats;
    problem.is_riskless(variance, &stats).then(|| Error::RisklessGain(Box::new(stats)))
}
