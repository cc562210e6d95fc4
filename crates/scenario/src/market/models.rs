//! An estimate's models, applied to its moments.

use super::benchmark;
use super::lookup::{by_asset, index_of};
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::{Estimate, MarketView, Measure, Scenario};
use frontier_estimate::{
    BayesStein, Contradiction, CovarianceMethod, InvestorView, MeanMethod, Posterior, index_models,
};
use nalgebra::DVector;
use scqp::Moments;

const DEFAULT_AVERSION: f64 = 2.5;
const DEFAULT_TAU: f64 = 0.05;
const MAX_VIEWS: usize = 200;
/// A view with more confidence than this counts as certain.
const CERTAIN: f64 = 0.999;
/// A figure beyond this is a mistake.
const LARGEST_FIGURE: f64 = 1e6;

pub struct Modelled {
    pub moments: Moments,
    /// The means that the benchmark implies, where views start from them.
    pub implied: Option<DVector<f64>>,
}

fn invalid(message: impl Into<String>) -> Failure {
    Failure::invalid(Section::Estimates, message)
}

fn riskless_benchmark() -> Failure {
    Failure::invalid(Section::Benchmark, "The benchmark has no risk, so no asset has a beta. Choose a risky one.")
}

/// Checks the settings of an estimate's models.
pub(crate) fn check(estimate: &Estimate) -> Result<(), Failure> {
    if let Some(field) = unused_field(estimate) {
        let models = if field == "risk_free" { r#""capm" or "black-litterman""# } else { r#""black-litterman""# };
        let message = format!("“{field}” needs \"mean\": {models} in its estimate. Add that, or remove it.");
        return Err(invalid(message));
    }
    let is_in_range = |value: f64| value > 0.0 && value < LARGEST_FIGURE;
    if !estimate.aversion.is_none_or(is_in_range) || !estimate.tau.is_none_or(is_in_range) {
        return Err(invalid(
            "The market’s risk aversion and τ must be above 0, and of an ordinary size. Correct them.",
        ));
    }
    if estimate.risk_free.is_some_and(|rate| rate.abs() > LARGEST_FIGURE) {
        return Err(invalid("The estimate’s risk-free rate is too large to work with. Write it as a fraction."));
    }
    if estimate.views.len() > MAX_VIEWS {
        return Err(invalid(format!("There can be at most {MAX_VIEWS} views. Remove some.")));
    }
    Ok(())
}

/// Checks that an estimate's means can be had from so many assets, with so many rows each on average.
pub fn check_rows(scenario: &Scenario, index: usize, assets: usize, rows: f64) -> Result<(), Failure> {
    let least = BayesStein::least_rows(assets);
    if scenario.estimates[index].mean != MeanMethod::BayesStein || rows >= least as f64 {
        return Ok(());
    }
    let message = format!(
        "Bayes-Stein means of {assets} assets need at least {least} rows, and “{}” has {}. Use more rows or fewer assets, or James-Stein means, which need only 2 rows.",
        scenario.estimate_name(index),
        rows as usize
    );
    Err(invalid(message)
        .offering("Use James-Stein means", Fix::Mean { estimate: index, method: MeanMethod::JamesStein }))
}

/// The first field that is set although the model does not use it, and so would be ignored in silence.
fn unused_field(estimate: &Estimate) -> Option<&'static str> {
    if estimate.mean != MeanMethod::BlackLitterman {
        if !estimate.views.is_empty() {
            return Some("views");
        }
        if estimate.aversion.is_some() {
            return Some("aversion");
        }
        if estimate.tau.is_some() {
            return Some("tau");
        }
        if estimate.widen {
            return Some("widen");
        }
    }
    if !estimate.mean.is_model() && estimate.risk_free.is_some() {
        return Some("risk_free");
    }
    None
}

/// The covariances come first, since the means are modelled from them. A typed mean overrides the model's.
pub fn apply(plain: &Moments, assets: &[String], scenario: &Scenario, index: usize) -> Result<Modelled, Failure> {
    let estimate = &scenario.estimates[index];
    let benchmark = benchmark::or_equal_weights(scenario, assets)?;
    let covariance = match estimate.covariance {
        CovarianceMethod::SingleIndex => {
            index_models::single_index(plain, &benchmark).ok_or_else(riskless_benchmark)?
        }
        CovarianceMethod::ConstantCorrelation => index_models::constant_correlation(plain),
        _ => plain.covariance.clone(),
    };
    let mut moments = Moments { mean: plain.mean.clone(), covariance };
    let mut implied = None;
    let risk_free = estimate.risk_free.unwrap_or(0.0);
    match estimate.mean {
        MeanMethod::Capm => {
            moments.mean = index_models::capm(&moments, &benchmark, risk_free).ok_or_else(riskless_benchmark)?;
        }
        MeanMethod::BlackLitterman => {
            let aversion = estimate.aversion.unwrap_or(DEFAULT_AVERSION);
            let prior =
                DVector::from_fn(assets.len(), |i, _| risk_free + aversion * moments.covariance_with(i, &benchmark));
            implied = Some(prior.clone());
            blend_views(&mut moments, prior, assets, scenario, index)?;
        }
        _ => {}
    }
    for (name, &mean) in &estimate.means {
        moments.mean[index_of(assets, name, Section::WhatIf)?] = mean;
    }
    Ok(Modelled { moments, implied })
}

/// Replaces the moments by Black and Litterman's posterior, given the prior means and the estimate's views.
fn blend_views(
    moments: &mut Moments,
    prior: DVector<f64>,
    assets: &[String],
    scenario: &Scenario,
    index: usize,
) -> Result<(), Failure> {
    let estimate = &scenario.estimates[index];
    let tau = estimate.tau.unwrap_or(DEFAULT_TAU);
    let mut views = Vec::new();
    for (k, view) in estimate.views.iter().enumerate() {
        views.push(investor_view(view, k + 1, assets)?);
    }
    let posterior = Posterior::of(&moments.covariance, prior, tau, &views)
        .map_err(|contradiction| explain_contradiction(scenario, index, &contradiction))?;
    if estimate.widen {
        moments.covariance = posterior.widened(&moments.covariance, tau);
    }
    moments.mean = posterior.mean;
    Ok(())
}

fn investor_view(view: &MarketView, number: usize, assets: &[String]) -> Result<InvestorView, Failure> {
    let portfolio = DVector::from_vec(by_asset(assets, &view.assets, Section::Estimates)?);
    let confidence = view.confidence();
    if !(confidence > 0.0 && confidence <= 1.0) {
        let message = format!("The confidence in view {number} must be above 0, and at most 100%. Correct it.");
        return Err(invalid(message));
    }
    let largest_share = portfolio.amax();
    if largest_share == 0.0 {
        return Err(invalid(format!("View {number} names no asset. Name one, or remove the view.")));
    }
    if largest_share.max(view.mean.abs()) > LARGEST_FIGURE {
        return Err(invalid(format!("A figure of view {number} is too large to work with. Write it as a fraction.")));
    }
    Ok(InvestorView { p: portfolio, mean: view.mean, confidence })
}

fn explain_contradiction(scenario: &Scenario, estimate: usize, contradiction: &Contradiction) -> Failure {
    let views = &scenario.estimates[estimate].views;
    let view = contradiction.view;
    let number = view + 1;
    let stated = scenario.view.units.short(Measure::Return, views[view].mean);
    let implied = scenario.view.units.short(Measure::Return, contradiction.implied);
    let is_certain = |view: &MarketView| view.confidence() > CERTAIN;
    if is_certain(&views[view]) && views[..view].iter().any(is_certain) {
        let message = format!(
            "View {number} contradicts the views before it. You are certain of them, and they fix its return at {implied}, not {stated}. Be less sure of one, or change it."
        );
        let fix = Fix::HalveConfidence { estimate, view };
        return invalid(message).offering(format!("Be 50% sure of view {number}"), fix);
    }
    invalid(format!(
        "View {number} is of something that has no risk, so its return is known to be {implied}, not {stated}. Remove the view."
    ))
}
