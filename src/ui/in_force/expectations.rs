//! What is in force about the estimates, their views and goals, and the figures typed over them.

use super::setting::Setting;
use crate::ui::controls::{covariance_name, mean_name};
use crate::ui::state::Topic;
use frontier_data::Coverage;
use frontier_estimate::{CovarianceMethod, MeanMethod};
use frontier_scenario::{Estimate, Example, Measure, Scenario, Side, under_estimate};
use frontier_text::{count, list};
use std::collections::BTreeSet;

/// In a typed market that is all of them, and no news.
pub fn typed_figures(scenario: &Scenario, settings: &mut Vec<Setting>) {
    if scenario.repair {
        let words = "Impossible correlations are repaired";
        settings.push(Setting::new(Topic::Figures, words, |scenario| scenario.repair = false));
    }
    let is_typed = scenario.example == Some(Example::Blank);
    // The grid of an index model does not show what is typed over it.
    if is_typed && scenario.index_model.is_none() {
        return;
    }
    if !is_typed && !scenario.added.is_empty() {
        let names: Vec<String> = scenario.added.iter().map(|asset| asset.name.clone()).collect();
        settings.push(Setting::new(Topic::Figures, format!("Added: {}", list(&names, 2)), move |scenario| {
            scenario.retain_assets(|name| !names.iter().any(|added| added == name));
        }));
    }
    for (index, estimate) in scenario.estimates.iter().enumerate() {
        let under = under_estimate(scenario, index);
        let names: BTreeSet<&String> = estimate.means.keys().chain(estimate.volatilities.keys()).collect();
        if !names.is_empty() {
            let words = format!("Your own figures for {}{under}", list(names, 2));
            settings.push(Setting::new(Topic::Figures, words, move |scenario| {
                scenario.estimates[index].means.clear();
                scenario.estimates[index].volatilities.clear();
            }));
        }
        let pairs = estimate.correlations.len() + estimate.covariances.len();
        if pairs > 0 {
            let words = format!("{} of your own{under}", count(pairs, "correlation"));
            settings.push(Setting::new(Topic::Figures, words, move |scenario| {
                scenario.estimates[index].correlations.clear();
                scenario.estimates[index].covariances.clear();
            }));
        }
    }
}

/// The rows and the methods that an estimate is made with.
pub fn methods(scenario: &Scenario, index: usize, settings: &mut Vec<Setting>) {
    let estimate = &scenario.estimates[index];
    let under = under_estimate(scenario, index);
    if index > 0 {
        let words = format!("Another estimate, “{}”", scenario.estimate_name(index));
        settings.push(Setting::new(Topic::Estimates, words, move |scenario| scenario.remove_estimate(index)));
    }
    if let Some(rows) = rows_used(estimate) {
        settings.push(Setting::new(Topic::Estimates, format!("{rows}{under}"), move |scenario| {
            let estimate = &mut scenario.estimates[index];
            estimate.last = None;
            estimate.from = None;
            estimate.to = None;
        }));
    }
    if estimate.history == Coverage::Whole {
        settings.push(Setting::new(Topic::Estimates, format!("Whole histories{under}"), move |scenario| {
            scenario.estimates[index].history = Coverage::Shared;
        }));
    }
    // A model that has views is named through them.
    if estimate.mean != MeanMethod::Sample && estimate.views.is_empty() {
        let words = format!("{} means{under}", mean_name(estimate.mean));
        settings.push(Setting::new(Topic::Estimates, words, move |scenario| {
            scenario.estimates[index].set_mean(MeanMethod::Sample, 0.0);
        }));
    }
    if estimate.covariance != CovarianceMethod::Sample {
        let words = format!("{} covariances{under}", covariance_name(estimate.covariance));
        settings.push(Setting::new(Topic::Estimates, words, move |scenario| {
            scenario.estimates[index].covariance = CovarianceMethod::Sample;
        }));
    }
}

pub fn views_and_goals(scenario: &Scenario, index: usize, settings: &mut Vec<Setting>) {
    let estimate = &scenario.estimates[index];
    let units = scenario.view.units;
    let under = under_estimate(scenario, index);
    for (position, view) in estimate.views.iter().enumerate() {
        let words = format!("{}{under}", view.sentence(units).trim_end_matches('.'));
        settings
            .push(Setting::new(Topic::Views, words, move |scenario| scenario.estimates[index].remove_view(position)));
    }
    for side in Side::BOTH {
        let Some(goal) = scenario.limit(index, side) else { continue };
        let goal = units.short(side.of(Measure::Return, Measure::Volatility), goal);
        let words = format!("{} {goal}{under}", side.of("Return at least", "Volatility at most"));
        settings.push(Setting::new(Topic::Estimates, words, move |scenario| scenario.set_limit(index, side, None)));
    }
}

/// None if that is all of them.
fn rows_used(estimate: &Estimate) -> Option<String> {
    let dates = match (&estimate.from, &estimate.to) {
        (Some(from), Some(to)) => format!(" from {from} to {to}"),
        (Some(from), None) => format!(" from {from}"),
        (None, Some(to)) => format!(" up to {to}"),
        (None, None) => String::new(),
    };
    match estimate.last {
        Some(rows) => Some(format!("The latest {}{dates}", count(rows, "row"))),
        None if dates.is_empty() => None,
        None => Some(format!("Rows{dates}")),
    }
}
