//! From a scenario's names and options to the solver's problem, keeping track of where each constraint came from.

use super::weights::{RowSource, weight_set};
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::scenario::Scenario;
use crate::format::side::Side;
use crate::market::benchmark;
use crate::market::estimated::Market;
use crate::market::lookup::estimate_index;
use scqp::{Limit, MAX_ESTIMATES, Problem, Solution, Stat};

pub struct Posed {
    pub problem: Problem,
    pub benchmark: Option<Vec<f64>>,
    pub(crate) rows: Vec<RowSource>,
    /// Which of the problem's limits is the objective's own target.
    pub(crate) target: Option<usize>,
    /// The problem's last estimates track the benchmark, each under one of the scenario's.
    tracked: Vec<usize>,
}

impl Posed {
    /// If a statistic is of an estimate that tracks the benchmark: the scenario's estimate that it stands on.
    pub fn tracked(&self, stat: Stat) -> Option<usize> {
        let own = self.problem.estimates().len() - self.tracked.len();
        Some(self.tracked[stat.estimate().checked_sub(own)?])
    }

    pub(crate) fn limits_turnover(&self, solution: &Solution) -> bool {
        self.rows
            .iter()
            .zip(&solution.multipliers.rows)
            .any(|(row, price)| *row == RowSource::Turnover && *price != 0.0)
    }

    /// A portfolio's tracking error under one of the scenario's estimates.
    pub fn tracking_error(&self, estimate: usize, weights: &[f64]) -> Option<f64> {
        let active: Vec<f64> = weights.iter().zip(self.benchmark.as_ref()?).map(|(w, b)| w - b).collect();
        Some(self.problem.estimates()[estimate].of_portfolio(&active).1.sqrt())
    }
}

pub fn pose(scenario: &Scenario, market: &Market) -> Result<Posed, Failure> {
    let (estimates, benchmark) = (market.estimates.len(), benchmark::weights(scenario, &market.assets)?);
    check_limits(scenario, estimates)?;
    let mut tracked: Vec<usize> = Vec::new();
    let mut track = |estimate: usize, section: Section| {
        let weights = benchmark.as_ref().ok_or_else(|| benchmark::missing(&market.assets, section))?;
        tracked.extend((!tracked.contains(&estimate)).then_some(estimate));
        let place = estimates + tracked.iter().take_while(|&&other| other != estimate).count();
        let message = format!(
            "Tracking error counts as one more estimate, and there can be at most {MAX_ESTIMATES}. Remove one."
        );
        let mean: f64 = market.estimates[estimate].mean.iter().zip(weights).map(|(mean, weight)| mean * weight).sum();
        (place < MAX_ESTIMATES).then_some((place, mean)).ok_or_else(|| Failure::invalid(Section::Estimates, message))
    };
    let (objective, target) =
        scenario.objective.build(estimates, market.periods_per_year, |estimate| track(estimate, Section::Objective))?;
    let caps = (0..estimates).filter_map(|estimate| Some((estimate, scenario.tracking_limit(estimate)?)));
    let caps = caps.map(|(e, cap)| Ok(Limit::new(Stat::variance(track(e, Section::Benchmark)?.0), cap * cap)));
    let caps = caps.collect::<Result<Vec<Limit>, Failure>>()?;
    let stated = Stat::all(estimates).filter_map(|stat| {
        let value = scenario.limit(stat.estimate(), Side::limiting(stat))?;
        Some(Limit::new(stat, if stat.is_variance() { value * value } else { value }))
    });
    // Of two limits on one statistic, only the tighter matters. An exact target below a floor keeps both, and fails.
    let is_tighter = |a: &Limit, b: &Limit| a.stat == b.stat && a.stat.sign() * (a.bound - b.bound) < 0.0;
    let target = target.filter(|target| target.is_exact || !stated.clone().any(|limit| is_tighter(&limit, target)));
    let is_needed = |limit: &Limit| target.is_none_or(|target| target.stat != limit.stat || is_tighter(limit, &target));
    let limits: Vec<Limit> = stated.filter(is_needed).chain(caps).chain(target).collect();
    let (set, rows) = weight_set(scenario, &market.assets)?;
    let target = target.map(|_| limits.len() - 1);
    let builder = Problem::builder(market.moments(0)).estimates((1..estimates).map(|index| market.moments(index)));
    let builder =
        tracked.iter().zip(benchmark.iter().cycle()).fold(builder, |builder, (&e, b)| builder.tracking(e, b.clone()));
    let problem = builder.objective(objective).limits(limits).weights(set).build();
    let malformed =
        |error| Failure::invalid(Section::Objective, format!("This cannot be solved: {error}. Check the figures."));
    Ok(Posed { problem: problem.map_err(malformed)?, benchmark, rows, target, tracked })
}

fn check_limits(scenario: &Scenario, estimates: usize) -> Result<(), Failure> {
    for limit in &scenario.limits {
        estimate_index(limit.estimate, estimates, Section::Estimates)?;
        for (cap, name, key, section) in [
            (limit.max_volatility, "A volatility cap", "max_volatility", Section::Estimates),
            (limit.max_tracking_error, "A tracking-error limit", "max_tracking_error", Section::Benchmark),
        ] {
            if cap.is_some_and(|cap| !(0.0..1e100).contains(&cap)) {
                return Err(Failure::invalid(
                    section,
                    format!("{name} cannot be negative, or endless. Correct “{key}”."),
                ));
            }
        }
    }
    if scenario.objective.exact && scenario.weights.has_costs() {
        let message = "An exact return cannot be combined with trading costs, since wasteful trades could lower a return to any level. Ask for at least this return, or remove the costs.";
        return Err(Failure::invalid(Section::Objective, message).offering("Ask for at least this", Fix::Inexact));
    }
    Ok(())
}
