//! Why no portfolio meets the bounds, a row or the limits, with a proposal that would end that one conflict.

use super::names::{limit_name, row_name, setting_offer, shown_value, stat_name};
use crate::constraint::Constraint;
use crate::failure::{Failure, Section};
use crate::format::{Measure, Scenario, Side};
use crate::pose::problem::Posed;
use crate::pose::rows::RowSource;
use frontier_text::{capitalised, list, rounded, short_percent};
use scqp::{Conflict, Limit, Problem, WeightSet};

/// The floors or the caps cannot meet the budget: they come no nearer to it than `total`.
pub fn bounds(scenario: &Scenario, problem: &Problem, total: f64, side: Side) -> Failure {
    let set = problem.weights();
    let noun = side.of("floor", "cap");
    let verb = side.of("Lower", "Raise");
    let sum = short_percent(side.of(&set.lower, &set.upper).iter().sum());
    let requirement = budget_requirement(set, side);
    if side == Side::Floor && scenario.weights.no_selling && !scenario.weights.current.is_empty() {
        let message = format!(
            "With no selling, your holdings and the floors add up to {sum}, but {requirement}. Lower them, or allow selling."
        );
        return Failure::infeasible(Section::Weights, message);
    }
    let message = format!("The {noun}s add up to {sum}, but {requirement}. {verb} them.");
    let failure = Failure::infeasible(Section::Weights, message);
    let Some(value) = workable_shared_bound(scenario, problem, total, side) else { return failure };
    failure.with_offer(setting_offer(scenario, Constraint::SharedBound(side), value))
}

fn budget_requirement(set: &WeightSet, side: Side) -> String {
    let budget = short_percent(set.budget);
    if side == Side::Floor
        && set.cash.borrow.is_some()
        && let Some(most) = set.cash.max_borrow
    {
        return format!("the budget is {budget} and at most {} may be borrowed", short_percent(most));
    }
    format!("the weights must sum to {budget}")
}

/// The floor or the cap that meets the budget, for the assets that have none of their own.
fn workable_shared_bound(scenario: &Scenario, problem: &Problem, total: f64, side: Side) -> Option<f64> {
    let weights = &scenario.weights;
    let with_own_bound = weights.bounds.values().filter(|[min, max]| side.of(min, max).is_some()).count();
    let sharing = problem.assets().saturating_sub(with_own_bound);
    if sharing == 0 {
        return None;
    }
    let now = weights.shared(side);
    let value = rounded(now + (problem.weights().budget - total) / sharing as f64, side.outwards());
    // Short selling is not offered to someone who has not allowed it.
    if value < 0.0 && now >= 0.0 {
        return None;
    }
    Some(value)
}

/// What stands in a row's way, in words: these other rows, the bounds, or else the budget.
pub fn obstacles(scenario: &Scenario, posed: &Posed, rows: &[usize], includes_bounds: bool) -> String {
    let mut names: Vec<String> = rows.iter().map(|&row| row_name(scenario, posed, row, None)).collect();
    if includes_bounds {
        names.push("the bounds on single assets".into());
    }
    if !names.is_empty() {
        return list(names, 6);
    }
    let set = posed.problem.weights();
    let budget = short_percent(set.budget);
    if set.cash.is_allowed() {
        format!("a budget of {budget} and the bounds on weights and cash")
    } else {
        format!("weights that sum to {budget} within their bounds")
    }
}

/// A row cannot be met: the `obstacles` let it come no nearer than `nearest`.
pub fn row(scenario: &Scenario, posed: &Posed, row: usize, nearest: f64, obstacles: &str) -> Failure {
    let source = posed.row_sources[row];
    let side = if nearest > posed.problem.weights().rows[row].max { Side::Cap } else { Side::Floor };
    let value = rounded(nearest, side.outwards());
    let written = source.write(value);
    let name = capitalised(&row_name(scenario, posed, row, Some(side)));
    let requirement = format!("It would have to be {written} or {}", side.of("less", "more"));
    let message = format!("{name} cannot be met together with {obstacles}. {requirement}.");
    let section = if source == RowSource::Turnover { Section::Holdings } else { Section::Weights };
    Failure::infeasible(section, message).with_offer(setting_offer(scenario, source.constraint(side), value))
}

/// The limits on return, volatility and tracking error cannot all be met.
pub fn limits(scenario: &Scenario, posed: &Posed) -> Failure {
    let Some(Conflict { limit, nearest, against, .. }) = posed.problem.conflict() else {
        let all = limit_names(scenario, posed, 0..posed.problem.limits().len());
        return Failure::infeasible(Section::Estimates, format!("No portfolio meets {all}. Loosen one of them."));
    };
    let Limit { stat, bound, .. } = posed.problem.limits()[limit];
    let units = scenario.view.units;
    let measure = Measure::of(stat);
    let side = if nearest > bound { Side::Cap } else { Side::Floor };
    let value = units.rounded(measure, shown_value(stat, nearest), side.outwards());
    let noun = stat_name(posed, stat);

    // The conflict leaves out the limit on holdings, and every limit but those before this one.
    let others_count = posed.problem.limits().len() - 1;
    let has_counted_all = others_count == 0 || (limit == others_count && !against.is_empty());
    let reach = if has_counted_all && !scenario.weights.is_sparse() {
        format!("the {} reachable {noun} is {}", side.of("highest", "lowest"), units.short(measure, value))
    } else {
        let beyond = units.rounded(measure, shown_value(stat, nearest), -side.outwards());
        format!("the {noun} cannot be {} {}", side.of("above", "below"), units.short(measure, beyond))
    };
    let name = limit_name(scenario, posed, limit);
    let message = if against.is_empty() {
        format!("No portfolio meets {name}: {reach}.")
    } else {
        let others = limit_names(scenario, posed, against);
        format!("{} cannot be met together with {others}: then {reach}.", capitalised(&name))
    };

    let constraint = posed.limit_constraint(limit);
    let section = match constraint {
        Constraint::Target => Section::Objective,
        Constraint::Tracking { .. } => Section::Benchmark,
        _ => Section::Estimates,
    };
    Failure::infeasible(section, message).with_offer(setting_offer(scenario, constraint, value))
}

fn limit_names(scenario: &Scenario, posed: &Posed, indices: impl IntoIterator<Item = usize>) -> String {
    list(indices.into_iter().map(|index| limit_name(scenario, posed, index)), 8)
}
