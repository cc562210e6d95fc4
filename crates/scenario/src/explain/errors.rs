//! The solver's reasons for stopping, in the user's words, each with the nearest value that works.

use super::unbounded;
use crate::failure::{Failure, Section, Status};
use crate::fix::Fix;
use crate::format::objectives::Kind;
use crate::format::scenario::Scenario;
use crate::format::side::Side;
use crate::format::units::Measure;
use crate::format::weights::WeightSetting;
use crate::pose::problem::Posed;
use crate::pose::weights::RowSource;
use frontier_text::{capitalised, list, rounded, short_percent, significant};
use scqp::{Conflict, EmptySet, Error, Limit, Objective, Problem, Stat, Stats};

/// A mean as it is, a variance as a volatility.
pub fn readable(stat: Stat, value: f64) -> f64 {
    if stat.is_variance() { value.max(0.0).sqrt() } else { value }
}

/// What a statistic is called, as it is shown.
pub fn noun(posed: &Posed, stat: Stat) -> &'static str {
    match (stat.is_variance(), posed.tracked(stat)) {
        (false, _) => "return",
        (true, None) => "volatility",
        (true, Some(_)) => "tracking error",
    }
}

fn under(scenario: &Scenario, posed: &Posed, stat: Stat) -> String {
    if scenario.estimates.len() > 1 {
        format!(" under “{}”", scenario.estimate_name(posed.tracked(stat).unwrap_or(stat.estimate())))
    } else {
        String::new()
    }
}

/// "the volatility cap of 15% under “Recent”".
pub fn limit_name(scenario: &Scenario, posed: &Posed, index: usize) -> String {
    let limit = posed.problem.limits()[index];
    let noun = match (limit.stat.is_variance(), posed.target == Some(index)) {
        _ if posed.tracked(limit.stat).is_some() => "tracking-error limit",
        (true, true) => "volatility target",
        (true, false) => "volatility cap",
        (false, true) if limit.is_exact => "exact return target",
        (false, true) => "return target",
        (false, false) => "return floor",
    };
    format!(
        "the {noun} of {}{}",
        scenario.view.units.short(Measure::of(limit.stat), readable(limit.stat, limit.bound)),
        under(scenario, posed, limit.stat)
    )
}

/// "the cap of 30% on “Tech”". Without a side, a group's limits are named together.
pub fn row_name(scenario: &Scenario, posed: &Posed, index: usize, side: Option<Side>) -> String {
    let row = &posed.problem.weights().rows[index];
    let source = posed.rows[index];
    let (min, max) = (source.write(row.min), source.write(row.max));
    let (name, noun, k) = match source {
        RowSource::Gross => return format!("the gross-exposure limit of {max}"),
        RowSource::Turnover => return format!("the turnover limit of {max}"),
        RowSource::Group(k) => (&scenario.weights.groups[k].name, "group", k),
        RowSource::Linear(k) => (&scenario.weights.rows[k].name, "linear limit", k),
    };
    let name = if name.is_empty() { format!("{noun} {}", k + 1) } else { format!("“{name}”") };
    let only = Side::BOTH.into_iter().find(|side| side.of(row.max, row.min).is_infinite());
    match side.or(only) {
        Some(Side::Cap) => format!("the cap of {max} on {name}"),
        Some(Side::Floor) => format!("the floor of {min} on {name}"),
        None => format!("the range of {min} to {max} on {name}"),
    }
}

pub fn stop(scenario: &Scenario, posed: &Posed, stop: Error) -> Failure {
    let problem = &posed.problem;
    let point = |stats: &Stats| {
        let used = problem.stats().filter(|&stat| problem.objective().uses(stat));
        list(used.map(|stat| format!("{stat} = {}", significant(stats[stat], 3))), 8)
    };
    let undefined = |message: String| Failure::new(Status::Undefined, Section::Objective, message);
    let (units, is_relative) = (scenario.view.units, scenario.objective.kind == Kind::InformationRatio);
    let rate_text = |rate: f64| units.short(Measure::Return, rate);
    match (stop, problem.objective()) {
        (Error::EmptySet(EmptySet::Floors(total)), _) => bounds(scenario, problem, total, Side::Floor),
        (Error::EmptySet(EmptySet::Caps(total)), _) => bounds(scenario, problem, total, Side::Cap),
        (Error::EmptySet(EmptySet::Row { row, nearest, against, against_bounds, .. }), _) => {
            let causes = against.iter().map(|&other| row_name(scenario, posed, other, None));
            let causes = causes.chain(against_bounds.then(|| "the bounds on single assets".into()));
            rows(scenario, posed, row, nearest, list(causes, 6))
        }
        (Error::Limits, _) => limits(scenario, posed, problem.conflict()),
        (Error::OutsideDomain(at), &Objective::Ratio { estimate, risk_free, .. }) if is_relative => undefined(format!(
            "No allowed portfolio beats the benchmark’s return of {}: the highest is {}. Loosen the limits, or choose the least tracking error.",
            rate_text(risk_free),
            rate_text(at[Stat::mean(estimate)])
        )),
        (Error::RisklessGain(_), _) if is_relative => undefined(
            "Some portfolio beats the benchmark with no tracking error, so the ratio has no finite maximum. Look for twin assets, or use shrinkage.".into(),
        ),
        (Error::Runaway, _) if is_relative => undefined(
            "The information ratio keeps rising as the weights grow. Limit the tracking error, or the weights.".into(),
        ),
        (Error::OutsideDomain(at), &Objective::Ratio { estimate, risk_free, .. })
            if at[Stat::mean(estimate)] <= risk_free + 1e-12 * risk_free.abs() =>
        {
            let best = at[Stat::mean(estimate)];
            let rate = if best > 0.0 { 0.0 } else { units.rounded(Measure::Return, best - 0.01, -1.0) };
            let message = format!(
                "No allowed portfolio beats the risk-free rate of {}: the highest return is {}. Lower the rate, or choose another objective.",
                rate_text(risk_free),
                rate_text(best)
            );
            undefined(message).offering(format!("Set the rate to {}", rate_text(rate)), Fix::RiskFree(rate))
        }
        (Error::OutsideDomain(at), _) => undefined(format!(
            "The objective has no finite value or slope where the search leads, such as at {}. Change it, or limit the portfolios to where it has.",
            point(&at)
        )),
        (Error::RisklessGain(at), &Objective::Ratio { estimate, .. }) => {
            let message = format!(
                "A portfolio with no risk earns {}, so the ratio has no finite maximum. Raise the risk-free rate above that, leave out the riskless asset, or use shrinkage.",
                rate_text(at[Stat::mean(estimate)])
            );
            undefined(message)
        }
        (Error::RisklessGain(at), _) => undefined(format!(
            "The objective has no finite value at a riskless portfolio ({}), which is where it leads. Change it, or leave out the riskless asset.",
            point(&at)
        )),
        (Error::WrongSign(stat, at), _) => {
            let (wrong, rule) = if stat.is_variance() {
                ("falls", "more risk must be worse")
            } else {
                ("rises", "more return must be better")
            };
            let message = format!(
                "The formula {wrong} as {stat} grows (at {}), but it is minimised, and {rule} (the paper's Assumption 1). Check the sign of {stat}.",
                point(&at)
            );
            Failure::invalid(Section::Objective, message)
        }
        (Error::Runaway, _) => unbounded::runaway(scenario, problem),
        (Error::Arbitrage, _) => unbounded::arbitrage(),
        _ => {
            let cause = match problem.limits().is_empty() {
                true => {
                    "Rounding is the likely cause, as when some portfolio has next to no risk. Use shrinkage, or tighter bounds."
                }
                false => {
                    "A limit may be at the very edge of what can be reached. Loosen it a little, or use shrinkage."
                }
            };
            Failure::new(
                Status::NotConverged,
                Section::Objective,
                format!("The solver could not certify an answer. {cause}"),
            )
        }
    }
}

fn bounds(scenario: &Scenario, problem: &Problem, total: f64, side: Side) -> Failure {
    let (noun, verb, setting) = side.of(("floor", "Lower", WeightSetting::Floor), ("cap", "Raise", WeightSetting::Cap));
    let (set, weights) = (problem.weights(), &scenario.weights);
    let sum: f64 = side.of(&set.lower, &set.upper).iter().sum();
    let loan = set.cash.borrow.and(set.cash.max_borrow).filter(|_| side == Side::Floor);
    let need = match loan {
        Some(most) => {
            format!("the budget is {} and at most {} may be borrowed", short_percent(set.budget), short_percent(most))
        }
        None => format!("the weights must sum to {}", short_percent(set.budget)),
    };
    let message = format!("The {noun}s add up to {}, but {need}. {verb} them.", short_percent(sum));
    let failure = Failure::new(Status::Infeasible, Section::Weights, message);
    let shared = problem
        .assets()
        .saturating_sub(weights.bounds.values().filter(|[min, max]| side.of(min, max).is_some()).count());
    let now = weights.shared(side);
    let value = rounded(now + (set.budget - total) / shared as f64, side.outwards());
    if shared == 0 || (value < 0.0 && now >= 0.0) {
        return failure;
    }
    failure.offering(format!("Set the {noun} to {}", short_percent(value)), Fix::Weights(setting, value))
}

fn rows(scenario: &Scenario, posed: &Posed, row: usize, nearest: f64, causes: String) -> Failure {
    let side = if nearest > posed.problem.weights().rows[row].max { Side::Cap } else { Side::Floor };
    let value = rounded(nearest, side.outwards());
    let (written, budget) = (posed.rows[row].write(value), short_percent(posed.problem.weights().budget));
    let causes = match (causes.is_empty(), posed.problem.weights().cash.is_allowed()) {
        (true, false) => format!("weights that sum to {budget} within their bounds"),
        (true, true) => format!("a budget of {budget} and the bounds on weights and cash"),
        _ => causes,
    };
    let name = capitalised(&row_name(scenario, posed, row, Some(side)));
    let message = format!("{name} cannot be met together with {causes}. The nearest value that works is {written}.");
    let change = match posed.rows[row] {
        RowSource::Group(index) => Fix::Group { index, side, value },
        RowSource::Linear(index) => Fix::Row { index, side, value },
        RowSource::Turnover => Fix::Weights(WeightSetting::Turnover, value),
        RowSource::Gross => Fix::Weights(WeightSetting::Gross, value),
    };
    let section = if posed.rows[row] == RowSource::Turnover { Section::Holdings } else { Section::Weights };
    Failure::new(Status::Infeasible, section, message).offering(format!("Set it to {written}"), change)
}

fn limits(scenario: &Scenario, posed: &Posed, conflict: Option<Conflict>) -> Failure {
    let names = |limits: &[usize]| list(limits.iter().map(|&k| limit_name(scenario, posed, k)), 8);
    let Some(Conflict { limit, nearest, against, .. }) = conflict else {
        let all: Vec<usize> = (0..posed.problem.limits().len()).collect();
        return Failure::new(
            Status::Infeasible,
            Section::Estimates,
            format!("No portfolio meets {}. Loosen one of them.", names(&all)),
        );
    };
    let (Limit { stat, bound, .. }, units) = (posed.problem.limits()[limit], scenario.view.units);
    let (measure, is_too_low) = (Measure::of(stat), nearest > bound);
    let value = units.rounded(measure, readable(stat, nearest), if is_too_low { 1.0 } else { -1.0 });
    let (extreme, noun) = (if is_too_low { "lowest" } else { "highest" }, noun(posed, stat));
    let reach = format!("the {extreme} reachable {noun} is {}", units.short(measure, value));
    let message = match against.is_empty() {
        true => format!("No portfolio meets {}: {reach}.", names(&[limit])),
        false => format!(
            "{} can be met, but not together with {}: then {reach}.",
            capitalised(&names(&[limit])),
            names(&against)
        ),
    };
    let (section, change) = match posed.tracked(stat) {
        _ if posed.target == Some(limit) => (Section::Objective, Fix::Target(value)),
        Some(estimate) => (Section::Benchmark, Fix::Tracking { estimate, value }),
        None => (Section::Estimates, Fix::Limit { estimate: stat.estimate(), side: Side::limiting(stat), value }),
    };
    Failure::new(Status::Infeasible, section, message)
        .offering(format!("Set it to {}", units.short(measure, value)), change)
}
