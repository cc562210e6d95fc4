//! From a scenario's names and options to the solver's problem, keeping track of where each constraint came from.

use super::by_outcome::{self, Restated};
use super::limits;
use super::rows::RowSource;
use super::tracking::Tracking;
use super::weights::weight_set;
use crate::constraint::Constraint;
use crate::failure::{Failure, Section};
use crate::format::{Kind, Scenario, Side};
use crate::market::benchmark;
use crate::market::moments::Market;
use scqp::{Problem, Stat};
use web_time::Instant;

/// The solver's problem, with what is needed to speak of it in the scenario's terms.
#[derive(Clone)]
pub struct Posed {
    pub problem: Problem,
    pub benchmark: Option<Vec<f64>>,
    /// Where each row of the weight set came from.
    pub(crate) row_sources: Vec<RowSource>,
    /// Which of the problem's limits is the objective's own target.
    pub(crate) target: Option<usize>,
    /// The assets whose bounds leave out 0, each with its name.
    pub(crate) forced_assets: Vec<(usize, String)>,
    /// The problem's last estimates track the benchmark, each under one of the scenario's.
    tracked: Vec<usize>,
    pub(crate) periods_per_year: f64,
    /// What an objective by outcome found when it looked at the market, and the seconds that this took.
    pub(crate) note: Option<&'static str>,
    pub(crate) seconds: f64,
}

impl Posed {
    /// If a statistic is of an estimate that tracks the benchmark: the scenario's estimate that it stands on.
    pub(crate) fn tracked(&self, stat: Stat) -> Option<usize> {
        let scenario_estimates = self.problem.estimates().len() - self.tracked.len();
        let position = stat.estimate().checked_sub(scenario_estimates)?;
        Some(self.tracked[position])
    }

    /// The setting that one of the problem's limits came from.
    pub(crate) fn limit_constraint(&self, index: usize) -> Constraint {
        if self.target == Some(index) {
            return Constraint::Target;
        }
        let stat = self.problem.limits()[index].stat;
        match self.tracked(stat) {
            Some(estimate) => Constraint::Tracking { estimate },
            None => Constraint::Limit { estimate: stat.estimate(), side: Side::limiting(stat) },
        }
    }

    /// A portfolio's tracking error under one of the scenario's estimates.
    pub fn tracking_error(&self, estimate: usize, weights: &[f64]) -> Option<f64> {
        let benchmark = self.benchmark.as_ref()?;
        let active: Vec<f64> = weights.iter().zip(benchmark).map(|(own, theirs)| own - theirs).collect();
        let (_, variance) = self.problem.estimates()[estimate].of_portfolio(&active);
        Some(variance.sqrt())
    }
}

pub fn pose(scenario: &Scenario, market: &Market) -> Result<Posed, Failure> {
    let estimates = market.estimates.len();
    let benchmark = benchmark::weights(scenario, &market.assets)?;
    limits::check(scenario, estimates)?;

    let mut tracking = Tracking::new(market, benchmark.as_deref());
    let posed_objective = scenario.objective.build(estimates, market.periods_per_year, &mut tracking)?;
    let limits = limits::build(scenario, estimates, posed_objective.target, &mut tracking)?;
    let tracked = tracking.into_tracked();
    let (set, row_sources) = weight_set(scenario, &market.assets)?;

    let forced = (0..set.lower.len()).filter(|&asset| set.lower[asset] > 0.0 || set.upper[asset] < 0.0);
    let forced_assets = forced.map(|asset| (asset, market.assets[asset].clone())).collect();

    let later_estimates = (1..estimates).map(|index| market.moments(index));
    let mut builder = Problem::builder(market.moments(0)).estimates(later_estimates);
    if let Some(benchmark) = &benchmark {
        for &estimate in &tracked {
            builder = builder.tracking(estimate, benchmark.clone());
        }
    }
    let problem =
        builder.objective(posed_objective.objective).limits(limits.all).weights(set).build().map_err(malformed)?;

    let start = Instant::now();
    let periods_per_year = market.periods_per_year;
    let Restated { problem, target, note } = match scenario.objective.kind {
        Kind::Goal => by_outcome::goal(scenario, problem, periods_per_year).map_err(malformed)?,
        Kind::BadYear => by_outcome::bad_year(scenario, problem, periods_per_year)?,
        _ => Restated { target: limits.target, ..problem.into() },
    };
    let seconds = start.elapsed().as_secs_f64();
    Ok(Posed { problem, benchmark, row_sources, target, forced_assets, tracked, periods_per_year, note, seconds })
}

fn malformed(error: scqp::Error) -> Failure {
    Failure::invalid(Section::Objective, format!("This cannot be solved: {error}. Check the figures."))
}
