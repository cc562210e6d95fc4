//! The objectives that choose by outcome. Each takes a look at the market before its problem can be stated.

use super::goal::GoalChance;
use crate::account::frontier_growth::{FrontierGrowth, WithinLoss};
use crate::account::growth::Growth;
use crate::explain::outcomes;
use crate::failure::Failure;
use crate::format::Scenario;
use scqp::{Error, Limit, Objective, Problem, Solution, Stat};

/// A bad year that misses its limit by less than this meets it.
const LOSS_TOLERANCE: f64 = 1e-10;
/// Each cap gains about half a digit, except next to the mildest bad year that can be had.
const MOST_CAPS: usize = 300;

pub struct Restated {
    pub problem: Problem,
    /// The index of the cap on variance that stands for the limit on a bad year.
    pub target: Option<usize>,
    pub note: Option<&'static str>,
}

impl From<Problem> for Restated {
    fn from(problem: Problem) -> Self {
        Self { problem, target: None, note: None }
    }
}

/// `problem` has the goal's F, which has no least value if a riskless portfolio reaches the goal, and no meaningful one
/// at extreme leverage.
pub fn goal(scenario: &Scenario, problem: Problem, periods: f64) -> Result<Restated, Error> {
    let estimate = scenario.objective_estimate();
    let goal = scenario.objective.mean.unwrap_or_default();
    let variance = Stat::variance(estimate);
    let least_risk = problem.to_builder().objective(Objective::best(variance)).build()?;
    if let Ok(calmest) = least_risk.solve()
        && problem.is_riskless(variance, &calmest.stats)
        && Growth::of(calmest.stats[Stat::mean(estimate)], 0.0, periods).is_some_and(|sure| sure.score(goal) > 0.0)
        && has_allowed_holdings(scenario, &calmest)
    {
        return Ok(Restated { note: Some(outcomes::CERTAIN), ..least_risk.into() });
    }

    let set = problem.weights();
    let has_endless_bound = set.lower.iter().chain(&set.upper).any(|bound| bound.is_infinite());
    let Some(Ok(curve)) = has_endless_bound.then(|| problem.frontier(estimate)) else { return Ok(problem.into()) };
    let Some(frontier) = FrontierGrowth::new(&curve, periods).within(problem.limits(), estimate) else {
        return Ok(problem.into());
    };
    let troughs = [frontier.last_trough(&|growth| growth.score(goal)), frontier.last_trough(&|growth| growth.log_mean)];
    let Some(max_variance) = troughs.into_iter().flatten().map(|trough| trough.variance).reduce(f64::min) else {
        return Ok(problem.into());
    };
    let chance = Objective::custom(GoalChance { estimate, periods, goal, max_variance });
    Ok(Restated { note: Some(outcomes::NO_EXTREMES), ..problem.to_builder().objective(chance).build()?.into() })
}

fn has_allowed_holdings(scenario: &Scenario, solution: &Solution) -> bool {
    let weights = &scenario.weights;
    let sizes: Vec<f64> = solution.weights.iter().map(|weight| weight.abs()).filter(|&size| size > 0.0).collect();
    weights.max_holdings.is_none_or(|most| sizes.len() <= most)
        && weights.min_holding.is_none_or(|least| sizes.iter().all(|&size| size >= least))
}

/// `problem` asks for the highest return. The limit on a bad year becomes the cap on variance that has the same answer.
/// A problem that has no portfolio is left as it is, for the solver to explain.
pub fn bad_year(scenario: &Scenario, problem: Problem, periods: f64) -> Result<Restated, Failure> {
    if scenario.weights.is_sparse() {
        return Err(outcomes::no_search_by_bad_year());
    }
    let estimate = scenario.objective_estimate();
    let loss = scenario.objective.loss.unwrap_or_default();
    let Ok(curve) = problem.frontier(estimate) else { return Ok(problem.into()) };
    let Some(frontier) = FrontierGrowth::new(&curve, periods).within(problem.limits(), estimate) else {
        return Ok(problem.into());
    };
    let mut restated = match frontier.within_loss(loss) {
        WithinLoss::Top => problem.clone().into(),
        WithinLoss::At(point) => capped(&problem, estimate, point.variance),
        WithinLoss::Nowhere(mildest) => return Err(outcomes::no_mild_year(loss, Some(mildest))),
    };
    if problem.limits().iter().any(|limit| limit.stat.estimate() != estimate) {
        restated = lower_cap(&problem, restated, estimate, loss, periods)?;
    }
    restated.note = (frontier.is_endless() && restated.target.is_some()).then_some(outcomes::NO_EXTREMES);
    Ok(restated)
}

/// Other estimates' limits keep the answer inside the frontier, where a cap buys less return, and so allows a worse
/// year. No better portfolio has more variance than that return can bear, so that is the next cap.
fn lower_cap(
    problem: &Problem,
    mut tried: Restated,
    estimate: usize,
    loss: f64,
    periods: f64,
) -> Result<Restated, Failure> {
    for _ in 0..MOST_CAPS {
        let stats = match tried.problem.solve() {
            Ok(solution) => solution.stats,
            Err(_) if tried.target.is_none() || matches!(problem.solve(), Err(Error::Limits)) => {
                return Ok(problem.clone().into());
            }
            Err(_) => break,
        };
        let mean = stats[Stat::mean(estimate)];
        let growth = Growth::of(mean, stats[Stat::variance(estimate)], periods);
        if growth.is_some_and(|growth| growth.bad_year() >= -loss - LOSS_TOLERANCE) {
            return Ok(tried);
        }
        let Some(variance) = Growth::variance_at_loss(mean, loss, periods) else { break };
        tried = capped(problem, estimate, variance);
    }
    Err(outcomes::no_mild_year(loss, None))
}

/// The cap takes the place of the user's own, which is no tighter.
fn capped(problem: &Problem, estimate: usize, variance: f64) -> Restated {
    let stat = Stat::variance(estimate);
    let mut limits: Vec<Limit> = problem.limits().iter().copied().filter(|limit| limit.stat != stat).collect();
    let target = Some(limits.len());
    limits.push(Limit::new(stat, variance));
    match problem.to_builder().limits(limits).build() {
        Ok(problem) => Restated { problem, target, note: None },
        Err(_) => problem.clone().into(),
    }
}
