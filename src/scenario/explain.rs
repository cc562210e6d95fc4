//! The solver's reasons for stopping, in the user's words, each with the nearest value that works.

use super::pose::RowSource;
use super::{Change, Failure, Posed, Scenario, Section, Status};
use crate::problem::{Objective, Stat, Stats};
use crate::solver::{self, Conflict, EmptySet, Stop};
use crate::text::{capitalised, list, short_percent, significant};

/// Rounds up (`side` = 1) or down (−1) to four significant digits, so that a value that just works still does.
pub fn rounded(value: f64, side: f64) -> f64 {
    if value.abs() < 1e-300 {
        return 0.0;
    }
    let places = 3 - value.abs().log10().floor() as i32;
    let (scale, scaled) = (10.0_f64.powi(places.abs()), side * value);
    // A value that is round already, but for rounding error, stays as it is.
    let whole = |scaled: f64| side * (scaled - 1e-10).ceil();
    if places >= 0 { whole(scaled * scale) / scale } else { whole(scaled / scale) * scale }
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
    let limit = posed.problem.limits[index];
    let noun = match (limit.stat.is_variance(), posed.target == Some(index)) {
        (true, true) => "volatility target",
        (true, false) => "volatility cap",
        (false, true) => "return target",
        (false, false) => "return floor",
    };
    format!("the {noun} of {}{}", short_percent(limit.stat.readable(limit.bound)), under(scenario, limit.stat))
}

/// "the cap of 30% on “Tech”". Without `is_cap`, a group's limits are named together.
pub fn row_name(scenario: &Scenario, posed: &Posed, index: usize, is_cap: Option<bool>) -> String {
    let row = &posed.problem.set.rows[index];
    match posed.rows[index] {
        RowSource::Budget => "the budget".into(),
        RowSource::Gross => format!("the gross-exposure limit of {}", short_percent(row.max)),
        RowSource::Turnover => format!("the turnover limit of {}", short_percent(row.max)),
        RowSource::Group(k) => {
            let name = &scenario.weights.groups[k].name;
            let name = if name.is_empty() { format!("group {}", k + 1) } else { format!("“{name}”") };
            match is_cap.or((row.min.is_finite() != row.max.is_finite()).then_some(row.max.is_finite())) {
                Some(true) => format!("the cap of {} on {name}", short_percent(row.max)),
                Some(false) => format!("the floor of {} on {name}", short_percent(row.min)),
                None => format!("the range of {} to {} on {name}", short_percent(row.min), short_percent(row.max)),
            }
        }
    }
}

pub fn stop(scenario: &Scenario, posed: &Posed, stop: Stop) -> Failure {
    let problem = &posed.problem;
    let point = |stats: &Stats| {
        let used = problem.stats().filter(|&stat| problem.objective.uses(stat));
        list(used.map(|stat| format!("{stat} = {}", significant(stats[stat], 3))), 8)
    };
    let undefined = |message: String| Failure::new(Status::Undefined, Section::Objective, message);
    let lost = "The solver could not certify an answer, most likely because a limit is at the very edge of what can be reached. Loosen it a little, or use shrinkage.";
    match (stop, &problem.objective) {
        (Stop::NotConverged | Stop::EmptySet(EmptySet::Unknown), _) => {
            Failure::new(Status::NotConverged, Section::Objective, lost)
        }
        (Stop::EmptySet(EmptySet::Floors(total)), _) => bounds(scenario, problem.assets(), total, false),
        (Stop::EmptySet(EmptySet::Caps(total)), _) => bounds(scenario, problem.assets(), total, true),
        (Stop::EmptySet(EmptySet::Row { row, nearest, against, bounds }), _) => {
            rows(scenario, posed, row, nearest, &against, bounds)
        }
        (Stop::Limits, _) => limits(scenario, posed, solver::find_conflict(problem)),
        (Stop::OutsideDomain(at), &Objective::Ratio { estimate, risk_free, .. })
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
        (Stop::OutsideDomain(at), _) => undefined(format!(
            "The objective has no finite value or slope where the search leads, such as at {}. Change it, or limit the portfolios to where it has.",
            point(&at)
        )),
        (Stop::Unbounded(at), &Objective::Ratio { estimate, .. }) => {
            let message = format!(
                "A portfolio with no risk earns {}, so the ratio has no finite maximum. Raise the risk-free rate above that, leave out the riskless asset, or use shrinkage.",
                short_percent(at[Stat::mean(estimate)])
            );
            undefined(message)
        }
        (Stop::Unbounded(at), _) => undefined(format!(
            "The objective has no finite value at a riskless portfolio ({}), which is where it leads. Change it, or leave out the riskless asset.",
            point(&at)
        )),
        (Stop::WrongSign(stat, at), _) => {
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
    }
}

fn bounds(scenario: &Scenario, assets: usize, total: f64, is_cap: bool) -> Failure {
    let (noun, verb) = if is_cap { ("cap", "Raise") } else { ("floor", "Lower") };
    let message =
        format!("The {noun}s add up to {}, but the weights must sum to 100%. {verb} them.", short_percent(total));
    let failure = Failure::new(Status::Infeasible, Section::Weights, message);
    let weights = &scenario.weights;
    let shared = assets - weights.bounds.values().filter(|own| own[usize::from(is_cap)].is_some()).count();
    let now = if is_cap { weights.max.unwrap_or(1.0) } else { weights.min.unwrap_or(0.0) };
    let value = rounded(now + (1.0 - total) / shared as f64, if is_cap { 1.0 } else { -1.0 });
    if shared == 0 || (value < 0.0 && now >= 0.0) {
        return failure;
    }
    failure.offering(
        format!("Set the {noun} to {}", short_percent(value)),
        if is_cap { Change::Cap(value) } else { Change::Floor(value) },
    )
}

fn rows(scenario: &Scenario, posed: &Posed, row: usize, nearest: f64, against: &[usize], bounds: bool) -> Failure {
    let is_cap = nearest > posed.problem.set.rows[row].max;
    let value = rounded(nearest, if is_cap { 1.0 } else { -1.0 });
    let causes = against
        .iter()
        .map(|&other| row_name(scenario, posed, other, None))
        .chain(bounds.then(|| "the bounds on single assets".into()));
    let causes = Some(list(causes, 6))
        .filter(|causes| !causes.is_empty())
        .unwrap_or("weights that sum to 100% within their bounds".into());
    let name = capitalised(&row_name(scenario, posed, row, Some(is_cap)));
    let message = format!(
        "{name} cannot be met together with {causes}. The nearest value that works is {}.",
        short_percent(value)
    );
    let change = match posed.rows[row] {
        RowSource::Group(index) => Change::Group { index, is_cap, value },
        RowSource::Turnover => Change::Turnover(value),
        RowSource::Gross | RowSource::Budget => Change::Gross(value),
    };
    Failure::new(Status::Infeasible, Section::Weights, message)
        .offering(format!("Set it to {}", short_percent(value)), change)
}

fn limits(scenario: &Scenario, posed: &Posed, conflict: Option<Conflict>) -> Failure {
    let names = |limits: &[usize]| list(limits.iter().map(|&k| limit_name(scenario, posed, k)), 8);
    let Some(Conflict { limit, nearest, against }) = conflict else {
        let all: Vec<usize> = (0..posed.problem.limits.len()).collect();
        return Failure::new(
            Status::Infeasible,
            Section::Estimates,
            format!("No portfolio meets {}. Loosen one of them.", names(&all)),
        );
    };
    let stat = posed.problem.limits[limit].stat;
    let value = rounded(stat.readable(nearest), stat.sign());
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
        false => (Section::Estimates, Change::Limit { estimate: stat.estimate(), is_cap: stat.is_variance(), value }),
    };
    Failure::new(Status::Infeasible, section, message).offering(format!("Set it to {}", short_percent(value)), change)
}
