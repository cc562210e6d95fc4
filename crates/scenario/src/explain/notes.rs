//! What there is to know about an answer, beside the constraints that bind.

use super::binding::NEGLIGIBLE;
use super::names::{limit_name, shown_value};
use super::outcomes::loss_limit_name;
use crate::account::growth::Growth;
use crate::format::{Kind, Measure, Scenario};
use crate::pose::problem::Posed;
use frontier_text::{capitalised, short_percent};
use scqp::{Objective, Solution, Stat};

const LOCAL_OPTIMUM: &str = "This utility is an expansion for small returns. At extreme leverage it improves again and means nothing, so this is its first optimum from the calm end.";
const IGNORED_COSTS: &str =
    "Costs come off the return, which this objective ignores, so they do not hold any trade back.";
const NOTHING_TO_BUY_WITH: &str =
    "With no selling and no cash to invest, your portfolio is the only one allowed. Add cash, or allow selling.";
const TIED_RATIO: &str =
    "Smaller bets in the same proportions have the same information ratio. A tracking-error limit sets their size.";
/// Bets of this share of their size are tried.
const SMALLER_BETS: f64 = 0.99;
/// A bad year that is milder than its limit by less than this is at it.
const SLACK_LOSS: f64 = 1e-6;

pub fn describe(scenario: &Scenario, posed: &Posed, solution: &Solution) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(note) = slack_target(scenario, posed, solution) {
        notes.push(note);
    }
    notes.extend(posed.note.map(String::from));
    if !scenario.weights.is_sparse() && is_local_optimum_of_utility(posed, solution) {
        notes.push(LOCAL_OPTIMUM.into());
    }
    if scenario.has_nothing_to_buy_with() {
        notes.push(NOTHING_TO_BUY_WITH.into());
    }
    if ignores_costs(posed, solution) {
        notes.push(IGNORED_COSTS.into());
    }
    if is_ratio_tied(scenario, posed, solution) {
        notes.push(TIED_RATIO.into());
    }
    notes
}

/// What the answer has, if that is not the objective's target.
fn slack_target(scenario: &Scenario, posed: &Posed, solution: &Solution) -> Option<String> {
    if let Some(loss) = scenario.objective.loss {
        return slack_loss(scenario, posed, solution, loss);
    }
    let index = posed.target?;
    let limit = posed.problem.limits()[index];
    let is_slack = posed.problem.excess(limit, &solution.stats) < -NEGLIGIBLE;
    if !is_slack {
        return None;
    }
    let name = capitalised(&limit_name(scenario, posed, index));
    let measure = Measure::of(limit.stat);
    let reached = scenario.view.units.short(measure, shown_value(limit.stat, solution.stats[limit.stat]));
    // The target may still rule out a better choice of holdings.
    if scenario.weights.is_sparse() {
        return Some(format!("{name} is met with room to spare: these holdings are at their best at {reached}."));
    }
    if measure == Measure::Volatility {
        return Some(format!("{name} does not bind: the highest return that is allowed needs only {reached}."));
    }
    let advice = if scenario.weights.has_costs() { "" } else { " For less, make the target exact." };
    Some(format!("{name} does not bind: the calmest allowed portfolio earns {reached}.{advice}"))
}

fn slack_loss(scenario: &Scenario, posed: &Posed, solution: &Solution, loss: f64) -> Option<String> {
    let estimate = scenario.objective_estimate();
    let mean = solution.stats[Stat::mean(estimate)];
    let bad_year = Growth::of(mean, solution.stats[Stat::variance(estimate)], posed.periods_per_year)?.bad_year();
    let name = capitalised(&loss_limit_name(loss));
    let reached = short_percent(bad_year);
    (bad_year + loss > SLACK_LOSS)
        .then(|| format!("{name} does not bind: at the highest return that is allowed, a bad year returns {reached}."))
}

/// Whether the answer is only a local optimum of a utility, on a frontier that has no end.
fn is_local_optimum_of_utility(posed: &Posed, solution: &Solution) -> bool {
    if solution.is_global {
        return false;
    }
    match *posed.problem.objective() {
        Objective::Power { estimate, .. } | Objective::Exponential { estimate, .. } => {
            posed.problem.frontier(estimate).is_ok_and(|frontier| frontier.ray().is_some())
        }
        _ => false,
    }
}

fn ignores_costs(posed: &Posed, solution: &Solution) -> bool {
    let counts_return = posed.problem.stats().any(|stat| !stat.is_variance() && posed.problem.involves(stat));
    solution.cost > 0.0 && !counts_return
}

/// Whether a portfolio on the line from the answer to the benchmark is allowed, and has the same information ratio.
fn is_ratio_tied(scenario: &Scenario, posed: &Posed, solution: &Solution) -> bool {
    let Some(benchmark) = &posed.benchmark else { return false };
    let mut multipliers = solution.multipliers.bounds.iter().chain(&solution.multipliers.rows);
    let nothing_binds = multipliers.all(|multiplier| multiplier.abs() < NEGLIGIBLE);
    if scenario.objective.kind != Kind::InformationRatio || scenario.weights.is_sparse() || !nothing_binds {
        return false;
    }
    let smaller: Vec<f64> = solution.weights.iter().zip(benchmark).map(|(w, b)| b + SMALLER_BETS * (w - b)).collect();
    let stats = posed.problem.stats_of(&smaller);
    let loss = posed.problem.slope(&stats).value - solution.value;
    posed.problem.violation(&smaller, &stats) <= NEGLIGIBLE && loss <= NEGLIGIBLE * solution.value.abs()
}
