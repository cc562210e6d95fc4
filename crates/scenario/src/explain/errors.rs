//! The solver's errors in the user's words, with what may mend each.

use super::names::rate_offer;
use super::{infeasible, outcomes, unbounded};
use crate::failure::{Failure, Section, Status};
use crate::fix::Fix;
use crate::format::{Kind, Measure, Scenario, Side};
use crate::pose::problem::Posed;
use frontier_text::{list, significant};
use scqp::{EmptySet, Error, Objective, Problem, Stat, Stats};

/// A return beats a rate only by more than this share of it.
const RATE_ROUNDING: f64 = 1e-12;
/// If no return is above 0, the rate that is offered is this far below the highest.
const RATE_MARGIN: f64 = 0.01;

pub fn explain(scenario: &Scenario, posed: &Posed, error: Error) -> Failure {
    let problem = &posed.problem;
    match error {
        Error::EmptySet(EmptySet::Floors(total)) => infeasible::bounds(scenario, problem, total, Side::Floor),
        Error::EmptySet(EmptySet::Caps(total)) => infeasible::bounds(scenario, problem, total, Side::Cap),
        Error::EmptySet(EmptySet::Row { row, nearest, against, against_bounds, .. }) => {
            let obstacles = infeasible::obstacles(scenario, posed, &against, against_bounds);
            infeasible::row(scenario, posed, row, nearest, &obstacles)
        }
        Error::Limits => infeasible::limits(scenario, posed),
        Error::OutsideDomain(_) if scenario.objective.kind == Kind::Goal => {
            let goal = scenario.objective.mean.unwrap_or_default();
            outcomes::no_even_chance(problem, scenario.objective_estimate(), goal, posed.periods_per_year)
        }
        Error::OutsideDomain(at) => outside_domain(scenario, problem, &at),
        Error::RisklessGain(at) => riskless_gain(scenario, problem, &at),
        Error::WrongSign(stat, at) => wrong_sign(problem, stat, &at),
        Error::Runaway => unbounded::runaway(scenario, problem),
        Error::Arbitrage => unbounded::arbitrage(scenario),
        _ => not_converged(problem),
    }
}

/// "x1 = 0.08 and y1 = 0.02", of the statistics that the objective uses.
fn point_in_words(problem: &Problem, at: &Stats) -> String {
    let used = problem.stats().filter(|&stat| problem.objective().uses(stat));
    list(used.map(|stat| format!("{stat} = {}", significant(at[stat], 3))), 8)
}

fn outside_domain(scenario: &Scenario, problem: &Problem, at: &Stats) -> Failure {
    if let Objective::Ratio { estimate, risk_free, .. } = *problem.objective() {
        let highest = at[Stat::mean(estimate)];
        if scenario.objective.kind == Kind::InformationRatio {
            return nothing_beats_benchmark(scenario, risk_free, highest);
        }
        if highest <= risk_free + RATE_ROUNDING * risk_free.abs() {
            return nothing_beats_rate(scenario, risk_free, highest);
        }
    }
    let point = point_in_words(problem, at);
    Failure::undefined(format!(
        "The objective has no finite value or slope where the search leads, such as at {point}. Change it, or limit the portfolios to where it has."
    ))
}

fn nothing_beats_benchmark(scenario: &Scenario, benchmark_return: f64, highest: f64) -> Failure {
    let units = scenario.view.units;
    Failure::undefined(format!(
        "No allowed portfolio beats the benchmark’s return of {}: none earns more than {}. Loosen the limits, or choose the least tracking error.",
        units.short(Measure::Return, benchmark_return),
        units.short(Measure::Return, highest)
    ))
    .offering("Choose the least tracking error", Fix::Objective(Kind::MinTrackingError))
}

fn nothing_beats_rate(scenario: &Scenario, risk_free: f64, highest: f64) -> Failure {
    let units = scenario.view.units;
    let message = format!(
        "No allowed portfolio beats the risk-free rate of {}: none earns more than {}. Lower the rate, or choose another objective.",
        units.short(Measure::Return, risk_free),
        units.short(Measure::Return, highest)
    );
    let offered = if highest > 0.0 { 0.0 } else { units.rounded(Measure::Return, highest - RATE_MARGIN, -1.0) };
    Failure::undefined(message).with_offer(rate_offer(scenario, offered))
}

fn riskless_gain(scenario: &Scenario, problem: &Problem, at: &Stats) -> Failure {
    if scenario.objective.kind == Kind::InformationRatio {
        return Failure::undefined(
            "Some portfolio beats the benchmark with no tracking error, so the ratio has no finite maximum. Look for twin assets, or use shrinkage.",
        );
    }
    if let Objective::Ratio { estimate, .. } = *problem.objective() {
        let units = scenario.view.units;
        let riskless_return = at[Stat::mean(estimate)];
        let earned = units.short(Measure::Return, riskless_return);
        let failure = Failure::undefined(format!(
            "A portfolio with no risk earns {earned}, so the ratio has no finite maximum. Raise the risk-free rate above that, leave out the riskless asset, or use shrinkage."
        ));
        return failure.with_offer(rate_offer(scenario, units.rounded(Measure::Return, riskless_return, 1.0)));
    }
    let point = point_in_words(problem, at);
    Failure::undefined(format!(
        "The objective has no finite value at a riskless portfolio ({point}), which is where it leads. Change it, or leave out the riskless asset."
    ))
}

fn wrong_sign(problem: &Problem, stat: Stat, at: &Stats) -> Failure {
    let moves = if stat.is_variance() { "falls" } else { "rises" };
    let rule = if stat.is_variance() { "more risk must be worse" } else { "more return must be better" };
    let point = point_in_words(problem, at);
    let message = format!(
        "The formula {moves} as {stat} grows (at {point}), but it is minimised, and {rule} (the paper's Assumption 1). Check the sign of {stat}."
    );
    Failure::invalid(Section::Objective, message)
}

fn not_converged(problem: &Problem) -> Failure {
    let cause = if problem.limits().is_empty() {
        "Rounding is the likely cause, as when some portfolio has next to no risk. Use shrinkage, or tighter bounds."
    } else {
        "A limit may be at the very edge of what can be reached. Loosen it a little, or use shrinkage."
    };
    Failure::new(Status::NotConverged, Section::Objective, format!("The solver could not certify an answer. {cause}"))
}
