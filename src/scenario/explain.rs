//! The solver's reasons for stopping, in the user's words, each with the nearest value that works.

use super::change::{Change, Side};
use super::failure::{Failure, Section, Status};
use super::format::Scenario;
use super::pose::{Posed, RowSource};
use super::weights::Setting;
use crate::text::{capitalised, list, rounded, short_percent, significant};
use scqp::{Conflict, EmptySet, Error, Objective, Stat, Stats};

/// A mean as it is, a variance as a volatility.
fn readable(stat: Stat, value: f64) -> f64 {
    if stat.is_variance() { value.max(0.0).sqrt() } else { value }
}

fn under(scenario: &Scenario, stat: Stat) -> String {
    if scenario.estimates.len() > 1 {
        format!(" under “{}”", scenario.estimate_name(stat.estimate()))
    } else {
        String::new()
    }
}

/// "the volatility cap of 15% under “Recent”".
pub fn limit_name(scenario: &Scenario, posed: &Posed, index: usize) -> String {
    let limit = posed.problem.limits()[index];
    let noun = match (limit.stat.is_variance(), posed.target == Some(index)) {
        (true, true) => "volatility target",
        (true, false) => "volatility cap",
        (false, true) => "return target",
        (false, false) => "return floor",
    };
    format!("the {noun} of {}{}", short_percent(readable(limit.stat, limit.bound)), under(scenario, limit.stat))
}

/// "the cap of 30% on “Tech”". Without a side, a group's limits are named together.
pub fn row_name(scenario: &Scenario, posed: &Posed, index: usize, side: Option<Side>) -> String {
    let row = &posed.problem.weights().rows[index];
    match posed.rows[index] {
        RowSource::Gross => format!("the gross-exposure limit of {}", short_percent(row.max)),
        RowSource::Turnover => format!("the turnover limit of {}", short_percent(row.max)),
        RowSource::Group(k) => {
            let name = &scenario.weights.groups[k].name;
            let name = if name.is_empty() { format!("group {}", k + 1) } else { format!("“{name}”") };
            let only = Side::BOTH.into_iter().find(|side| side.of(row.max, row.min).is_infinite());
            match side.or(only) {
                Some(Side::Cap) => format!("the cap of {} on {name}", short_percent(row.max)),
                Some(Side::Floor) => format!("the floor of {} on {name}", short_percent(row.min)),
                None => format!("the range of {} to {} on {name}", short_percent(row.min), short_percent(row.max)),
            }
        }
    }
}

pub fn stop(scenario: &Scenario, posed: &Posed, stop: Error) -> Failure {
    let problem = &posed.problem;
    let point = |stats: &Stats| {
        let used = problem.stats().filter(|&stat| problem.objective().uses(stat));
        list(used.map(|stat| format!("{stat} = {}", significant(stats[stat], 3))), 8)
    };
    let undefined = |message: String| Failure::new(Status::Undefined, Section::Objective, message);
    let lost = "The solver could not certify an answer, most likely because a limit is at the very edge of what can be reached. Loosen it a little, or use shrinkage.";
    match (stop, problem.objective()) {
        (Error::EmptySet(EmptySet::Floors(total)), _) => bounds(scenario, problem.assets(), total, Side::Floor),
        (Error::EmptySet(EmptySet::Caps(total)), _) => bounds(scenario, problem.assets(), total, Side::Cap),
        (Error::EmptySet(EmptySet::Row { row, nearest, against, against_bounds, .. }), _) => {
            let causes = against.iter().map(|&other| row_name(scenario, posed, other, None));
            let causes = causes.chain(against_bounds.then(|| "the bounds on single assets".into()));
            rows(scenario, posed, row, nearest, list(causes, 6))
        }
        (Error::Limits, _) => limits(scenario, posed, problem.conflict()),
        (Error::OutsideDomain(at), &Objective::Ratio { estimate, risk_free, .. })
            if at[Stat::mean(estimate)] <= risk_free + 1e-12 * risk_free.abs() =>
        {
            let best = at[Stat::mean(estimate)];
            let rate = if best > 0.0 { 0.0 } else { rounded(best - 0.01, -1.0) };
            let message = format!(
                "No allowed portfolio beats the risk-free rate of {}: the highest return is {}. Lower the rate, or choose another objective.",
                short_percent(risk_free),
                short_percent(best)
            );
            undefined(message).offering(format!("Set the rate to {}", short_percent(rate)), Change::RiskFree(rate))
        }
        (Error::OutsideDomain(at), _) => undefined(format!(
            "The objective has no finite value or slope where the search leads, such as at {}. Change it, or limit the portfolios to where it has.",
            point(&at)
        )),
        (Error::RisklessGain(at), &Objective::Ratio { estimate, .. }) => {
            let message = format!(
                "A portfolio with no risk earns {}, so the ratio has no finite maximum. Raise the risk-free rate above that, leave out the riskless asset, or use shrinkage.",
                short_percent(at[Stat::mean(estimate)])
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
        _ => Failure::new(Status::NotConverged, Section::Objective, lost),
    }
}

fn bounds(scenario: &Scenario, assets: usize, total: f64, side: Side) -> Failure {
    let (noun, verb, setting) = side.of(("floor", "Lower", Setting::Floor), ("cap", "Raise", Setting::Cap));
    let message =
        format!("The {noun}s add up to {}, but the weights must sum to 100%. {verb} them.", short_percent(total));
    let failure = Failure::new(Status::Infeasible, Section::Weights, message);
    let weights = &scenario.weights;
    let shared = assets - weights.bounds.values().filter(|[min, max]| side.of(min, max).is_some()).count();
    let now = weights.get(setting).unwrap_or(side.of(0.0, 1.0));
    let value = rounded(now + (1.0 - total) / shared as f64, side.outwards());
    if shared == 0 || (value < 0.0 && now >= 0.0) {
        return failure;
    }
    failure.offering(format!("Set the {noun} to {}", short_percent(value)), Change::Weights(setting, value))
}

fn rows(scenario: &Scenario, posed: &Posed, row: usize, nearest: f64, causes: String) -> Failure {
    let side = if nearest > posed.problem.weights().rows[row].max { Side::Cap } else { Side::Floor };
    let value = rounded(nearest, side.outwards());
    let causes = if causes.is_empty() { "weights that sum to 100% within their bounds" } else { &causes };
    let name = capitalised(&row_name(scenario, posed, row, Some(side)));
    let message = format!(
        "{name} cannot be met together with {causes}. The nearest value that works is {}.",
        short_percent(value)
    );
    let change = match posed.rows[row] {
        RowSource::Group(index) => Change::Group { index, side, value },
        RowSource::Turnover => Change::Weights(Setting::Turnover, value),
        RowSource::Gross => Change::Weights(Setting::Gross, value),
    };
    Failure::new(Status::Infeasible, Section::Weights, message)
        .offering(format!("Set it to {}", short_percent(value)), change)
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
    let stat = posed.problem.limits()[limit].stat;
    let value = rounded(readable(stat, nearest), stat.sign());
    let reach = format!(
        "the {} is {}",
        if stat.is_variance() { "lowest reachable volatility" } else { "highest reachable return" },
        short_percent(value)
    );
    let message = match against.is_empty() {
        true => format!("No portfolio meets {}: {reach}.", names(&[limit])),
        false => format!(
            "{} can be met, but not together with {}: then {reach}.",
            capitalised(&names(&[limit])),
            names(&against)
        ),
    };
    let (section, change) = match posed.target == Some(limit) {
        true => (Section::Objective, Change::Target(value)),
        false => (Section::Estimates, Change::Limit { estimate: stat.estimate(), side: Side::limiting(stat), value }),
    };
    Failure::new(Status::Infeasible, section, message).offering(format!("Set it to {}", short_percent(value)), change)
}
