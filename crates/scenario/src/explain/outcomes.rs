//! What there is to say of the objectives that choose by outcome. Their figures are a year's, whatever the units.

use crate::account::frontier_growth::FrontierGrowth;
use crate::constraint::Constraint;
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::Kind;
use crate::pose::goal::LogGrowth;
use frontier_text::{rounded, short_percent};
use scqp::{Objective, Problem};

pub const CERTAIN: &str =
    "A portfolio with no risk reaches this goal for certain, so risk can only hurt. Raise the goal to take some.";
pub const NO_EXTREMES: &str =
    "At extreme leverage the model of growth improves again and means nothing, so those portfolios are left out.";
/// An offered goal or loss is a whole number of these, and at least a tenth of one inside what can be had.
const OFFER_STEP: f64 = 0.001;

fn step_below(value: f64) -> f64 {
    (value / OFFER_STEP - 0.1).floor() / OFFER_STEP.recip()
}

pub fn no_even_chance(problem: &Problem, estimate: usize, goal: f64, periods: f64) -> Failure {
    let start = format!("No allowed portfolio has a better than even chance of compounding at {}", short_percent(goal));
    let curve = problem.frontier(estimate).ok();
    let frontier =
        curve.as_ref().and_then(|curve| FrontierGrowth::new(curve, periods).within(problem.limits(), estimate));
    let mut best = frontier.and_then(FrontierGrowth::fastest).map(|fastest| fastest.score);
    if problem.limits().iter().any(|limit| limit.stat.estimate() != estimate) {
        // Those limits keep portfolios off the frontier.
        best = fastest_by_solving(problem, estimate, periods);
    }
    let Some(best) = best.filter(|&best| best > -1.0) else {
        return Failure::undefined(format!("{start} a year. Lower the goal, or loosen the limits."));
    };
    let caveat = if frontier.is_some_and(FrontierGrowth::is_endless) { ", short of extreme leverage," } else { "" };
    let offered = step_below(best.min(goal));
    let best = short_percent(rounded(best, 1.0));
    Failure::undefined(format!("{start} a year: the best compound return{caveat} is {best}. Lower the goal."))
        .offering(format!("Set the goal to {}", short_percent(offered)), Fix::Set(Constraint::Target, offered))
}

fn fastest_by_solving(problem: &Problem, estimate: usize, periods: f64) -> Option<f64> {
    let objective = Objective::custom(LogGrowth { estimate, periods });
    let fastest = problem.to_builder().objective(objective).build().ok()?.solve().ok()?;
    Some((-fastest.value).exp_m1())
}

/// `mildest` is the best bad year on the frontier. None if other estimates' limits are what rules it out.
pub fn no_mild_year(loss: f64, mildest: Option<f64>) -> Failure {
    let start = format!("Every allowed portfolio loses more than {} in a bad year", short_percent(loss));
    let Some(mildest) = mildest else {
        return Failure::infeasible(Section::Objective, format!("{start}. Allow a larger loss, or loosen the limits."));
    };
    let least = short_percent(rounded(-mildest, -1.0));
    let offered = -step_below(mildest);
    let message = format!("{start}: none loses less than {least}. Allow a larger loss, or add cash or calmer assets.");
    Failure::infeasible(Section::Objective, message)
        .offering(format!("Set the loss to {}", short_percent(offered)), Fix::Set(Constraint::Target, offered))
}

pub fn no_search_by_bad_year() -> Failure {
    let message = "A limit on holdings cannot be combined with a limit on a bad year. Remove it, or choose another objective, such as a target volatility.";
    Failure::invalid(Section::Objective, message).offering("Choose minimum variance", Fix::Objective(Kind::MinVariance))
}

/// "the limit of 20% on a bad year’s loss".
pub fn loss_limit_name(loss: f64) -> String {
    format!("the limit of {} on a bad year’s loss", short_percent(loss))
}
