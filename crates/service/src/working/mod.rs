//! A small problem worked as a textbook works it, with the user's own numbers.

mod closed_form;
mod remainder;
#[cfg(test)]
mod tests;

use frontier_scenario::{Measure, Posed, Scenario};
use scqp::{Moments, Solution};
use serde::{Deserialize, Serialize};

/// More assets than this do not fit a page.
const MOST_ASSETS: usize = 10;

/// The steps, or why there are none.
pub type Working = Result<Vec<WorkingStep>, String>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkingStep {
    pub title: String,
    pub text: String,
    /// One for each figure of a row.
    pub headings: Vec<String>,
    /// Each with its name. NaN is a blank.
    pub rows: Vec<WorkingRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkingRow {
    pub name: String,
    pub figures: Vec<f64>,
}

impl WorkingRow {
    fn new(name: String, figures: Vec<f64>) -> Self {
        Self { name, figures }
    }
}

/// The viewed estimate as fractions, for the period that is shown.
struct Figures<'a> {
    names: &'a [String],
    moments: Moments,
    /// What an annual mean, variance or rate is divided by.
    periods: f64,
}

/// `solution` is None if the problem has no answer, which the closed forms may explain.
pub fn of(scenario: &Scenario, names: &[String], posed: &Posed, solution: Option<&Solution>) -> Working {
    if names.len() > MOST_ASSETS {
        return Err(format!(
            "The working is shown for up to {MOST_ASSETS} assets, and this market has {}. Untick some under “Data”.",
            names.len()
        ));
    }
    if scenario.weights.has_costs()
        || scenario.weights.is_sparse()
        || posed.problem.estimates().len() > scenario.estimates.len()
    {
        return Err(
            "The working is a textbook’s, with no trading costs, tracking error or limit on holdings. Remove those to see it.".into(),
        );
    }
    let (annual, periods) =
        (&posed.problem.estimates()[scenario.viewed()], scenario.view.units.divisor(Measure::Return));
    let moments = Moments { mean: &annual.mean / periods, covariance: &annual.covariance / periods };
    let figures = Figures { names, moments, periods };
    let mut steps = closed_form::steps(scenario, &figures, solution);
    steps.extend(solution.and_then(|solution| remainder::step(scenario, &figures, posed, solution)));
    Ok(steps)
}
