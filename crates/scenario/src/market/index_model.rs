//! Checking a typed index model, and the risk-free rate of one that was read.

use crate::failure::{Failure, Section};
use crate::format::Scenario;
use frontier_data::{Dataset, Override};

pub(super) fn check(scenario: &Scenario) -> Result<(), Failure> {
    let Some(model) = &scenario.index_model else { return Ok(()) };
    let invalid = |message: String| Err(Failure::invalid(Section::WhatIf, message));
    let added = |name: &String| scenario.added.iter().find(|asset| asset.name == *name);
    let Some(market) = added(&model.market) else {
        return invalid(format!("The index model’s market, “{}”, is none of the added assets. Add it.", model.market));
    };
    let mut named =
        [&model.betas, &model.residuals].into_iter().chain(&model.alphas).flat_map(|figures| figures.keys());
    if let Some(name) = named.find(|&name| *name == model.market || added(name).is_none()) {
        return invalid(format!(
            "The index model has a figure for “{name}”, but only added assets other than the market take one. Remove it."
        ));
    }
    if model.premium.is_some() && model.alphas.is_none() {
        return invalid("The index model’s “premium” goes with “alphas”. Add those, or remove it.".into());
    }
    if let Some((name, _)) = model.residuals.iter().find(|&(_, &residual)| residual < 0.0) {
        return invalid(format!("The residual volatility of {name} is negative. Make it 0 or more."));
    }
    if market.volatility.is_some_and(|volatility| volatility < 0.0) {
        return invalid(format!("The volatility of {} is negative. Make it 0 or more.", market.name));
    }
    if !scenario.implied(market).is_finished() {
        let mean = if model.alphas.is_some() { "an excess return" } else { "a mean" };
        let message = format!("The index model starts from the market. Give {} {mean} and a volatility.", market.name);
        return Err(Failure::invalid(Section::Market, message));
    }
    Ok(())
}

/// The rate that a table of moments gives in a row of its own.
pub fn stated_rate(dataset: &Dataset) -> Option<f64> {
    if dataset.panel().is_some() {
        return None;
    }
    dataset.notes.iter().flat_map(|note| &note.offers).find_map(|(_, offer)| match offer {
        Override::RiskFree(rate) => Some(*rate),
        _ => None,
    })
}
