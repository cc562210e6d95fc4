//! What the view says.

use frontier_scenario::{Closeness, Measure, Scenario};
use frontier_service::{Outcome, ResampleReport};
use frontier_text::{grouped, percent, significant, weight_percent};

pub const NO_HISTORY: &str =
    "Your figures are taken as given: with no history of prices or returns, there are no rows to draw again.";
pub const METHOD: &str = "History could have gone otherwise. Its rows are drawn again at random, with replacement, and your whole scenario is solved on each such history. Figures that you typed stay as they are.";
pub const SPREADS_KEY: &str =
    "The thin bars are your answer. The grey bands hold nine in ten of the other histories’ weights.";
pub const PLANE_KEY: &str = "Each grey line is the frontier that another history promises. Each green dot is its answer, judged by your full data.";
pub const REMEDIES: &str = "The spread is wide. Shrinking pulls noisy estimates towards a simpler pattern. It may or may not narrow the spread: try it, and undo it if you like.";
/// In place of an interval.
pub const CASH: &str = "the rest";

pub fn interval(ends: [f64; 2]) -> String {
    let [low, high] = ends.map(|end| weight_percent(end, 1));
    match ends.map(f64::is_finite) {
        [true, true] => format!("{low} to {high}"),
        [true, false] => format!("{low} or more"),
        [false, true] => format!("{high} or less"),
        [false, false] => "any size".into(),
    }
}

/// A share that is not 0 or 1 is never rounded to it.
pub fn how_often(held_share: f64) -> String {
    let is_near_an_end = held_share < 0.01 || (held_share > 0.99 && held_share < 1.0);
    format!("held in {}", percent(held_share, usize::from(is_near_an_end)))
}

/// Where there are several, the words that name the first estimate.
fn under_first(scenario: &Scenario) -> String {
    if scenario.estimates.len() > 1 { format!(", under {}", scenario.estimate_name(0)) } else { String::new() }
}

pub fn describe_ranges(scenario: &Scenario, outcome: Option<&Outcome>) -> String {
    let Some(outcome) = outcome else { return "There is no answer to be near.".into() };
    let report = match &outcome.ranges {
        Some(Ok(report)) => report,
        Some(Err(reason)) => return reason.clone(),
        None => return String::new(),
    };
    let mut text = format!(
        "Let the yearly return fall, and the volatility rise, by at most {} points{}.",
        significant(100.0 * report.leeway, 3),
        under_first(scenario)
    );
    if let Some(largest) = outcome.holdings.first()
        && let Some(ends) = report.ends_of(&largest.name)
    {
        let weight = weight_percent(largest.weight, 1);
        text += &format!(" Then {}, which has {weight}, could have {}.", largest.name, interval(ends));
    }
    text += " Each pale band is the range of one weight at a time, while the others adjust.";
    if !report.is_finished {
        text += &format!(" So far: {} of {}.", grouped(report.ranges.len()), grouped(outcome.assets));
    }
    text
}

pub fn describe_closeness(closeness: Closeness) -> &'static str {
    match closeness {
        Closeness::Within => "Your own portfolio is that close already. By these figures, you need not trade.",
        Closeness::NotAllowed => {
            "Your own portfolio’s return and risk are that close, but it breaks one of your limits."
        }
        Closeness::Outside => "Your own portfolio is not that close. The orange dots are its weights.",
    }
}

pub fn describe_count(report: &ResampleReport) -> String {
    let mut text = format!("{} histories were drawn.", report.drawn);
    if let Some(reason) = &report.first_failure {
        text += &format!(
            " No answer was found for {} of them, and those are left out. The first: {reason}",
            report.failures
        );
    }
    if report.unproved > 0 {
        text += &format!(" In {}, the search over holdings was cut short.", report.unproved);
    }
    text
}

pub fn describe_spread(report: &ResampleReport) -> String {
    let widest = report.spreads.iter().max_by(|a, b| (a.high - a.low).total_cmp(&(b.high - b.low)));
    let Some(widest) = widest else { return String::new() };
    let ends = interval([widest.low, widest.high]);
    format!("The least certain weight is that of {}: in nine histories out of ten, it is {ends}.", widest.name)
}

pub fn describe_optimism(scenario: &Scenario, report: &ResampleReport) -> String {
    let Some(optimism) = report.optimism else { return String::new() };
    let units = scenario.view.units;
    let size = units.fixed(Measure::Return, optimism.abs(), 2);
    let (side, verdict) =
        if optimism > 0.0 { ("more", "That is the optimism.") } else { ("less", "They show no optimism.") };
    format!(
        "On average these answers promise {size} {} {side} than they deliver on your full data{}. {verdict}",
        units.period(),
        under_first(scenario)
    )
}
