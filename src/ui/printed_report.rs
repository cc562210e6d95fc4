//! The report to hand in: the problem in full, its answer, and the views that the user ticks.

mod market;
mod objective;
mod page;
mod statement;

pub use objective::{describe_letters, formula};
pub use page::{ReportButton, ReportPage};
pub use statement::ReportHead;

use frontier_scenario::Scenario;

/// The data and the objective.
pub fn chart_subtitle(scenario: &Scenario) -> String {
    format!("{} · {}", market::name(scenario), scenario.describe())
}
