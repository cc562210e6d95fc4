//! From a problem to its solution: one run of Algorithm 1, and the further runs that hard cases need.

use super::diagnosis::root_cause;
use super::frontier_search::FrontierSearch;
use super::outer::Start;
use super::runner::Runner;
use super::solution::Solution;
use super::utility_proof::is_global_within_caps;
use crate::error::Error;
use crate::problem::{Cash, Objective, Problem, Settings};
use crate::stats::{Stat, Stats};
use crate::tolerance;

impl Problem {
    /// Finds the best portfolio, or the reason that there is none.
    pub fn solve(&self) -> Result<Solution, Error> {
        self.solve_with(Settings::default())
    }

    /// [`solve`](Self::solve), with some of the algorithm's ideas turned off.
    pub fn solve_with(&self, settings: Settings) -> Result<Solution, Error> {
        let mut runner = Runner::new(settings);
        let mut solution = solve(self, &mut runner).map_err(|error| root_cause(self, error))?;
        solution.trace.other_qps = runner.qps - solution.trace.steps.len();
        Ok(solution)
    }
}

pub fn solve(problem: &Problem, runner: &mut Runner) -> Result<Solution, Error> {
    if problem.is_nonconvex_in_cash()
        && let [lending, borrowing] = problem.weights().cash.regimes()[..]
    {
        let only_lending = solve_with_cash(problem, lending, runner);
        let only_borrowing = solve_with_cash(problem, borrowing, runner);
        let are_both_settled = is_settled(&only_lending) && is_settled(&only_borrowing);
        let mut best = better(only_lending, only_borrowing)?;
        best.is_global = are_both_settled;
        if best.cash == 0.0 {
            // That bound belongs to the split, and not to the problem.
            best.multipliers.cash = 0.0;
        }
        return Ok(best);
    }
    let first = runner.run(problem, Start::HighReturn);
    if !problem.is_pseudoconvex() {
        let mut found = search_globally(problem, runner, first)?;
        found.is_global |= is_global_within_caps(problem, &found);
        return Ok(found);
    }
    let found = match attained(problem, first) {
        // Where the ratio ties along a line, a start that barely beats the rate leads far out on it.
        Err(Error::Runaway) if matches!(problem.objective, Objective::Ratio { beta: 0.5, .. }) => {
            attained(problem, runner.run(problem, Start::LowRisk)).map_err(|_| Error::Runaway)?
        }
        outcome => outcome?,
    };
    Ok(break_sharpe_tie(problem, runner, &found).unwrap_or(found))
}

fn solve_with_cash(problem: &Problem, cash: Cash, runner: &mut Runner) -> Result<Solution, Error> {
    solve(&problem.with_cash(cash)?, runner)
}

/// Whether a part of the portfolios is proved to have nothing better than this.
fn is_settled(outcome: &Result<Solution, Error>) -> bool {
    match outcome {
        Ok(solution) => solution.is_global,
        Err(error) => matches!(error, Error::EmptySet(_) | Error::Limits | Error::OutsideDomain(_)),
    }
}

/// The lower F, or else the first's. Failing both, the error that is not merely a lack of portfolios.
fn better(first: Result<Solution, Error>, other: Result<Solution, Error>) -> Result<Solution, Error> {
    let is_other_better = match (&first, &other) {
        (_, Err(Error::RisklessGain(_) | Error::Runaway)) => true,
        (Ok(first), Ok(other)) => is_lower(other.value, first.value),
        (Err(Error::EmptySet(_)), _) => true,
        (Err(Error::Limits | Error::NotConverged | Error::OutsideDomain(_)), Ok(_)) => true,
        _ => false,
    };
    if is_other_better { other } else { first }
}

fn is_lower(value: f64, than: f64) -> bool {
    value < than - tolerance::CERTIFICATE * than.abs()
}

/// F may have several local optima. With one estimate its frontier is searched for the best, which is then proved if it
/// can be. With more, a second run comes from the other end, and the better is kept.
fn search_globally(problem: &Problem, runner: &mut Runner, first: Result<Solution, Error>) -> Result<Solution, Error> {
    let may_depend_on_start =
        matches!(first, Ok(_) | Err(Error::NotConverged | Error::OutsideDomain(_) | Error::Runaway));
    if !may_depend_on_start {
        return first;
    }
    let search = FrontierSearch::new(problem);
    let is_unbounded = match &search {
        Some(search) => search.is_unbounded(),
        None => problem.may_be_unbounded(),
    };
    // The utilities are expansions for small returns. Far out along an unbounded frontier they always improve again,
    // and mean nothing. The optimum that is meant is the first from the end of least risk.
    if is_unbounded && !matches!(problem.objective, Objective::Custom(_)) {
        return runner.run(problem, Start::LowRisk).or(first);
    }
    match search {
        Some(search) => search_frontier(problem, runner, &search, first),
        None => better(Ok(first?), runner.run(problem, Start::LowRisk)),
    }
}

fn search_frontier(
    problem: &Problem,
    runner: &mut Runner,
    search: &FrontierSearch,
    mut first: Result<Solution, Error>,
) -> Result<Solution, Error> {
    if let Ok(found) = &mut first {
        found.is_global = search.proves_global(&found.stats);
        // Only the search can tell whether an F that is as low at infinity has an optimum.
        if found.is_global && !search.is_no_worse_at_infinity(found.value) {
            return first;
        }
    }
    let Some(minimum) = search.minimum() else {
        return better(Ok(first?), runner.run(problem, Start::LowRisk));
    };
    if minimum.is_at_infinity {
        return Err(Error::Runaway);
    }
    let found = match first {
        Ok(first) if first.value <= minimum.value + minimum.precision => return Ok(first),
        Ok(first) => better(Ok(first), runner.run(problem, Start::Near(&minimum.at)))?,
        Err(_) => runner.run(problem, Start::Near(&minimum.at))?,
    };
    Ok(Solution { is_global: search.proves_global(&found.stats), ..found })
}

fn attained(problem: &Problem, outcome: Result<Solution, Error>) -> Result<Solution, Error> {
    let found = outcome?;
    if is_infimum_unattained(problem, &found) { Err(Error::Runaway) } else { Ok(found) }
}

/// Towards a bound that it never reaches, F flattens until the outer loop takes it for an optimum.
fn is_infimum_unattained(problem: &Problem, found: &Solution) -> bool {
    let is_linear = matches!(problem.objective, Objective::Linear(_));
    if is_linear || !problem.exceeds_typical_size(tolerance::NEAR_DIVERGENCE, &found.stats) {
        return false;
    }
    match FrontierSearch::new(problem) {
        Some(search) => search.is_no_worse_at_infinity(found.value),
        None => problem.exceeds_typical_size(tolerance::NEAR_DIVERGENCE * tolerance::NEAR_DIVERGENCE, &found.stats),
    }
}

/// The Sharpe ratio is the same all along a line from a riskless portfolio that earns just the risk-free rate. Of such
/// ties this takes the one with no cash, or failing that the furthest. For the information ratio, that riskless
/// portfolio is the benchmark.
fn break_sharpe_tie(problem: &Problem, runner: &mut Runner, found: &Solution) -> Option<Solution> {
    let Objective::Ratio { estimate, risk_free, beta: 0.5 } = problem.objective else { return None };
    let set = problem.weights();
    let moments = &problem.estimates[estimate];
    let earns_risk_free = |rate: f64| (set.budget * rate - risk_free).abs() <= tolerance::RISKLESS * risk_free.abs();
    let holds_risk_free_asset =
        |i: usize| found.weights[i] != 0.0 && moments.volatility(i) == 0.0 && earns_risk_free(moments.mean[i]);

    let cash_rate = if found.cash > 0.0 { set.cash.lend } else { set.cash.borrow };
    let holds_risk_free_cash = found.cash != 0.0 && cash_rate.is_some_and(earns_risk_free);
    let is_empty_portfolio_risk_free = set.budget == 0.0 && risk_free == 0.0;
    let may_tie = holds_risk_free_cash
        || problem.benchmark(estimate).is_some()
        || is_empty_portfolio_risk_free
        || (0..problem.assets()).any(holds_risk_free_asset);
    if !may_tie {
        return None;
    }

    let ties = |other: &Solution| !is_lower(found.value, other.value);
    if holds_risk_free_cash
        && let Ok(without_cash) = solve_with_cash(problem, Cash::default(), runner)
        && ties(&without_cash)
    {
        return Some(without_cash);
    }
    let furthest = furthest_tie(problem, estimate, risk_free)?;
    let other = runner.run(problem, Start::Near(&furthest)).ok()?;
    if ties(&other) { Some(other) } else { None }
}

/// The frontier's tangency, or the point at a cap on its variance if that comes first.
fn furthest_tie(problem: &Problem, estimate: usize, risk_free: f64) -> Option<Stats> {
    let frontier = problem.frontier(problem.sole_estimate()?).ok()?;
    let caps = problem.limits.iter().filter(|limit| limit.stat == Stat::variance(estimate));
    let at_caps = caps.map(|cap| frontier.at_variance(cap.bound));
    let points = frontier.tangency(risk_free).into_iter().chain(at_caps).map(|place| frontier.point(place));
    let (mean, variance) = points.min_by(|(_, variance), (_, other)| variance.total_cmp(other))?;
    Some(Stats::of([(Stat::mean(estimate), mean), (Stat::variance(estimate), variance)]))
}
