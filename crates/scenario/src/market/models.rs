//! An estimate's models, applied to its moments.

use super::benchmark;
use super::lookup::{by_asset, index_of};
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::estimates::{Estimate, MarketView};
use crate::format::scenario::Scenario;
use crate::format::units::Measure;
use frontier_estimate::{Contradiction, CovarianceMethod, InvestorView, MeanMethod, Posterior, index_models};
use nalgebra::DVector;
use scqp::Moments;

const AVERSION: f64 = 2.5;
const TAU: f64 = 0.05;
const MOST_VIEWS: usize = 200;
/// A figure beyond this is a mistake.
const LARGEST: f64 = 1e6;

pub struct Modelled {
    pub moments: Moments,
    /// The means that the benchmark implies, where views start from them.
    pub implied: Option<DVector<f64>>,
}

fn invalid(message: impl Into<String>) -> Failure {
    Failure::invalid(Section::Estimates, message)
}

/// A field that its model does not use would be ignored in silence.
pub fn check(estimate: &Estimate) -> Result<(), Failure> {
    let has_views = estimate.mean == MeanMethod::BlackLitterman;
    let strays = [
        ("views", !has_views && !estimate.views.is_empty()),
        ("aversion", !has_views && estimate.aversion.is_some()),
        ("tau", !has_views && estimate.tau.is_some()),
        ("widen", !has_views && estimate.widen),
        ("risk_free", !estimate.mean.is_model() && estimate.risk_free.is_some()),
    ];
    let is_positive = |value: Option<f64>| value.is_none_or(|value| value > 0.0 && value < LARGEST);
    if let Some((field, _)) = strays.iter().find(|(_, is_stray)| *is_stray) {
        Err(invalid(format!("“{field}” needs \"mean\": \"black-litterman\" in its estimate. Add that, or remove it.")))
    } else if !(is_positive(estimate.aversion) && is_positive(estimate.tau)) {
        Err(invalid("The market’s risk aversion and τ must be above 0, and of an ordinary size. Correct them."))
    } else if estimate.risk_free.is_some_and(|rate| rate.abs() > LARGEST) {
        Err(invalid("The estimate’s risk-free rate is too large to work with. Write it as a fraction."))
    } else if estimate.views.len() > MOST_VIEWS {
        Err(invalid(format!("There can be at most {MOST_VIEWS} views. Remove some.")))
    } else {
        Ok(())
    }
}

/// The covariances come first, since the means are modelled from them. A typed mean overrides the model's.
pub fn apply(plain: &Moments, assets: &[String], scenario: &Scenario, index: usize) -> Result<Modelled, Failure> {
    let (estimate, benchmark) = (&scenario.estimates[index], benchmark::or_equal_weights(scenario, assets)?);
    let riskless = || {
        Failure::invalid(Section::Benchmark, "The benchmark has no risk, so no asset has a beta. Choose a risky one.")
    };
    let covariance = match estimate.covariance {
        CovarianceMethod::SingleIndex => index_models::single_index(plain, &benchmark).ok_or_else(riskless)?,
        CovarianceMethod::ConstantCorrelation => index_models::constant_correlation(plain),
        _ => plain.covariance.clone(),
    };
    let (mut moments, mut implied) = (Moments { mean: plain.mean.clone(), covariance }, None);
    let (rate, tau) = (estimate.risk_free.unwrap_or(0.0), estimate.tau.unwrap_or(TAU));
    if estimate.mean == MeanMethod::Capm {
        moments.mean = index_models::capm(&moments, &benchmark, rate).ok_or_else(riskless)?;
    } else if estimate.mean == MeanMethod::BlackLitterman {
        let premium =
            |i: usize, _| rate + estimate.aversion.unwrap_or(AVERSION) * moments.covariance_with(i, &benchmark);
        let prior = implied.insert(DVector::from_fn(assets.len(), premium)).clone();
        let views = estimate.views.iter().zip(1..).map(|(view, k)| belief(view, k, assets));
        let posterior = Posterior::of(&moments.covariance, prior, tau, &views.collect::<Result<Vec<_>, _>>()?)
            .map_err(|contradiction| explain(scenario, index, &contradiction))?;
        if estimate.widen {
            moments.covariance = posterior.widened(&moments.covariance, tau);
        }
        moments.mean = posterior.mean;
    }
    for (name, &mean) in &estimate.means {
        moments.mean[index_of(assets, name, Section::WhatIf)?] = mean;
    }
    Ok(Modelled { moments, implied })
}

fn belief(view: &MarketView, number: usize, assets: &[String]) -> Result<InvestorView, Failure> {
    let (p, confidence) = (DVector::from_vec(by_asset(assets, &view.assets, Section::Estimates)?), view.confidence());
    if !(confidence > 0.0 && confidence <= 1.0) {
        Err(invalid(format!("The confidence in view {number} must be above 0, and at most 100%. Correct it.")))
    } else if p.amax() == 0.0 {
        Err(invalid(format!("View {number} names no asset. Name one, or remove the view.")))
    } else if p.amax().max(view.mean.abs()) > LARGEST {
        Err(invalid(format!("A figure of view {number} is too large to work with. Write it as a fraction.")))
    } else {
        Ok(InvestorView { p, mean: view.mean, confidence })
    }
}

fn explain(scenario: &Scenario, estimate: usize, &Contradiction { view, implied }: &Contradiction) -> Failure {
    let (views, write) =
        (&scenario.estimates[estimate].views, |mean: f64| scenario.view.units.short(Measure::Return, mean));
    let (stated, implied, number) = (write(views[view].mean), write(implied), view + 1);
    if views[view].confidence() > 0.999 && views[..view].iter().any(|other| other.confidence() > 0.999) {
        invalid(format!(
            "View {number} contradicts the views before it. You are certain of them, and they fix its return at {implied}, not {stated}. Be less sure of one, or change it."
        ))
        .offering(format!("Be 50% sure of view {number}"), Fix::HalveConfidence { estimate, view })
    } else {
        invalid(format!(
            "View {number} is of something that has no risk, so its return is known to be {implied}, not {stated}. Remove the view."
        ))
    }
}
