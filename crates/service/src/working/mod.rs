//! A small problem worked as a textbook works it, with the user's own numbers.

mod closed_form;
mod constrained;
mod step;
#[cfg(test)]
mod tests;
mod treynor_black;

use frontier_scenario::{Measure, Posed, Scenario};
use scqp::{Moments, Solution};
use step::PeriodMarket;
pub use step::{WorkingRow, WorkingStep};

/// More assets than this do not fit a page.
const MAX_ASSETS: usize = 10;

/// The steps, or why there are none.
pub type Working = Result<Vec<WorkingStep>, String>;

/// `solution` is None if the problem has no answer, which the closed forms may explain.
pub fn steps(scenario: &Scenario, assets: &[String], posed: &Posed, solution: Option<&Solution>) -> Working {
    if assets.len() > MAX_ASSETS {
        return Err(format!(
            "The working is shown for up to {MAX_ASSETS} assets, and this market has {}. Untick some under “Data”.",
            assets.len()
        ));
    }
    // Tracking the benchmark adds estimates to the problem.
    let has_tracking = posed.problem.estimates().len() > scenario.estimates.len();
    if scenario.weights.has_costs() || scenario.weights.is_sparse() || has_tracking {
        return Err(
            "The working is a textbook’s, with no trading costs, tracking error or limit on holdings. Remove those to see it.".into(),
        );
    }
    let annual = &posed.problem.estimates()[scenario.viewed()];
    let periods_per_year = scenario.view.units.divisor(Measure::Return);
    let market = PeriodMarket {
        assets,
        moments: Moments { mean: &annual.mean / periods_per_year, covariance: &annual.covariance / periods_per_year },
        risk_free: scenario.risk_free() / periods_per_year,
        periods_per_year,
    };
    let mut steps = treynor_black::steps(scenario, &market, solution);
    steps.extend(closed_form::steps(scenario, &market, solution));
    if let Some(solution) = solution {
        steps.extend(constrained::step(scenario, &market, posed, solution));
    }
    Ok(steps)
}
