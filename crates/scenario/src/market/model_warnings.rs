//! Warnings about what an estimator or a model does unasked.

use super::moments::{EstimatedMoments, estimate_moments};
use crate::failure::Remark;
use crate::fix::Fix;
use crate::format::{Estimate, Measure, Parameter, Scenario};
use frontier_data::{History, Impact, Note};
use frontier_estimate::{CovarianceMethod, MeanMethod};
use frontier_text::{list, percent};
use std::ops::Range;

/// Shrinkage that multiplies a volatility by more than this gets a warning.
const NOTABLE_LIFT: f64 = 1.5;
/// By more than this, it undermines an answer that holds the asset.
const GRAVE_LIFT: f64 = 3.0;
const ASSETS_NAMED: usize = 3;

/// One for each estimate whose model has another risk-free rate than the scenario.
pub fn rate_warnings(scenario: &Scenario) -> Vec<Remark> {
    let Some(user) = user_of_rate(scenario) else { return Vec::new() };
    let rate = scenario.risk_free();
    let shown_rate = scenario.view.units.short(Measure::Return, rate);
    let mut warnings = Vec::new();
    for (index, estimate) in scenario.estimates.iter().enumerate() {
        let model = match estimate.mean {
            MeanMethod::Capm => "The CAPM",
            MeanMethod::BlackLitterman => "Black-Litterman",
            _ => continue,
        };
        let model_rate = scenario.view.units.short(Measure::Return, estimate.risk_free.unwrap_or(0.0));
        if model_rate == shown_rate {
            continue;
        }
        let text = format!(
            "{model}{} builds its means on a risk-free rate of {model_rate}, but {user} {shown_rate}.",
            in_estimate(scenario, index)
        );
        let offers = vec![(format!("Use {shown_rate} in both"), Fix::ModelRate { estimate: index, rate })];
        warnings.push(Remark { offers, ..Note::warning(text).into() });
    }
    warnings
}

/// What uses [`Scenario::risk_free`], with its verb. None if nothing states a rate.
fn user_of_rate(scenario: &Scenario) -> Option<&'static str> {
    if scenario.objective.kind.takes(Parameter::RiskFree) {
        return Some("the objective uses");
    }
    if scenario.cash.is_some_and(|cash| cash.lend == Some(scenario.risk_free())) {
        return Some("cash is lent at");
    }
    scenario.view.risk_free.map(|_| "Sharpe ratios and alphas use")
}

fn in_estimate(scenario: &Scenario, index: usize) -> String {
    if scenario.estimates.len() > 1 { format!(" in “{}”", scenario.estimate_name(index)) } else { String::new() }
}

/// One asset's annual volatility, before shrinkage and after.
struct Lift<'a> {
    asset: &'a String,
    sample: f64,
    shrunk: f64,
}

impl Lift<'_> {
    fn factor(&self) -> f64 {
        self.shrunk / self.sample
    }

    fn describe(&self) -> String {
        format!("{} from {} to {}", self.asset, percent(self.sample, 1), percent(self.shrunk, 1))
    }
}

/// Ledoit and Wolf pull every variance towards the average one, which makes a calm asset risky. `rows` are those that
/// `shrunk` was estimated from.
pub fn shrinkage_warning(
    scenario: &Scenario,
    index: usize,
    history: &History,
    rows: Range<usize>,
    shrunk: &EstimatedMoments,
) -> Option<Remark> {
    let assets = &history.assets;
    let returns = history.returns().window(rows.clone());
    let sample_variances = if history.has_gaps(rows.clone()) {
        estimate_moments(history, rows, &Estimate::default()).covariance.diagonal()
    } else {
        frontier_estimate::variances(returns) * history.periods_per_year
    };
    let mut lifts = Vec::new();
    for (i, asset) in assets.iter().enumerate() {
        let lift = Lift { asset, sample: sample_variances[i].sqrt(), shrunk: shrunk.variance[i].sqrt() };
        let is_typed_over = scenario.estimates[index].volatilities.contains_key(asset);
        if lift.factor() > NOTABLE_LIFT && !is_typed_over {
            lifts.push(lift);
        }
    }
    if lifts.is_empty() {
        return None;
    }
    lifts.sort_by(|a, b| b.factor().total_cmp(&a.factor()));
    let mut note = Note::warning(format!(
        "Ledoit-Wolf{} pulls every volatility towards the average. In annual terms, it lifts {}.",
        in_estimate(scenario, index),
        list(lifts.iter().map(Lift::describe), ASSETS_NAMED)
    ));
    let gravely_lifted: Vec<String> =
        lifts.iter().filter(|lift| lift.factor() > GRAVE_LIFT).map(|lift| lift.asset.clone()).collect();
    if !gravely_lifted.is_empty() {
        note = note.with_impact(Impact::Assets(gravely_lifted));
    }
    // Both keep each volatility. With too few rows, the sample covariance would make some mixes look riskless.
    let (label, method) = if returns.len() > assets.len() {
        ("Use the sample covariance", CovarianceMethod::Sample)
    } else {
        ("Use constant correlation", CovarianceMethod::ConstantCorrelation)
    };
    Some(Remark { offers: vec![(label.into(), Fix::Covariance { estimate: index, method })], ..note.into() })
}
