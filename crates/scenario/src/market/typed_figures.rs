//! What-if: figures typed over an estimate, assets added to it, and the check that a market can have the result.

use super::lookup::index_of;
use super::moments::{EstimatedMoments, Market};
use crate::failure::{Failure, Remark, Section};
use crate::fix::Fix;
use crate::format::{Added, Estimate, Scenario};
use frontier_data::{MAX_ASSETS, Note};
use frontier_estimate::{Repair, mend_rounding, nearest_possible};
use frontier_text::{list, rounded, significant};
use scqp::Moments;
use std::rc::Rc;

/// Figures beyond this are mistakes, and their squares would overflow.
const LARGEST_FIGURE: f64 = 1e30;
/// What taking roots can lose of a perfect correlation.
const CORRELATION_ROUNDING: f64 = 1e-12;

/// An estimate with its typed figures and the added assets.
pub struct Edited {
    pub estimated: Rc<EstimatedMoments>,
    /// Says that its correlations had to be repaired.
    pub repair_warning: Option<Remark>,
}

fn invalid(message: impl Into<String>) -> Failure {
    Failure::invalid(Section::WhatIf, message)
}

/// The names of the data's assets, followed by those of the added ones.
pub fn with_added(mut assets: Vec<String>, added: &[Added]) -> Result<Vec<String>, Failure> {
    if assets.len() + added.len() > MAX_ASSETS {
        return Err(invalid("The added assets take the market past the limit on assets. Remove some."));
    }
    for Added { name, .. } in added {
        if assets.contains(name) || name.trim().is_empty() {
            let message = format!("An added asset needs a name of its own, and “{name}” is not one. Rename it.");
            return Err(invalid(message));
        }
        assets.push(name.clone());
    }
    if assets.is_empty() {
        let message = "This market has no assets yet. Give one a name, a mean and a volatility.";
        return Err(Failure::invalid(Section::Market, message));
    }
    Ok(assets)
}

/// The warning that some added assets are left out.
pub fn incomplete_assets_warning(scenario: &Scenario) -> Option<Remark> {
    let names = list(scenario.incomplete_assets().map(|asset| &asset.name), 4);
    if names.is_empty() {
        return None;
    }
    let wanted = match &scenario.index_model {
        Some(model) if model.alphas.is_some() => "an alpha, a beta or a residual risk",
        Some(_) => "a mean, a beta or a residual risk",
        None => "a mean or a volatility",
    };
    Some(Note::warning(format!("Left out, for want of {wanted}: {names}.")).into())
}

/// Types over one estimate of `market`, and checks the result.
pub fn apply(
    plain: &Rc<EstimatedMoments>,
    market: &Market,
    scenario: &Scenario,
    estimate: &Estimate,
) -> Result<Edited, Failure> {
    let assets = &market.assets;
    let estimated = if estimate.is_edited() || !scenario.added.is_empty() {
        Rc::new(type_over(plain.moments(), assets, &scenario.added, estimate)?.into())
    } else {
        plain.clone()
    };
    let section = if estimate.has_pairs() { Section::WhatIf } else { Section::Data };
    check_sizes(&estimated, assets, section)?;
    // Correlations that were estimated from a history are always possible.
    let has_stated_correlations = market.history.is_none() || estimate.has_pairs();
    let contradiction = if has_stated_correlations { estimated.moments().contradiction() } else { None };
    let Some(involved) = contradiction else {
        return Ok(Edited { estimated, repair_warning: None });
    };
    let names = list(involved.iter().map(|&i| &assets[i]), 4);
    if !scenario.repair {
        if market.history.is_none()
            && let Some(mended) = mend(plain.moments(), assets, scenario, estimate)
        {
            return Ok(mended);
        }
        let message = format!(
            "No market can have this correlation matrix: the correlations among {names} contradict each other. Correct them, or repair the matrix."
        );
        return Err(Failure::invalid(section, message).offering("Use the nearest possible correlations", Fix::Repair));
    }
    Ok(repair(estimated.moments(), &names))
}

fn check_sizes(estimated: &EstimatedMoments, assets: &[String], section: Section) -> Result<(), Failure> {
    for (i, name) in assets.iter().enumerate() {
        let is_ordinary = estimated.mean[i].abs() < LARGEST_FIGURE && estimated.variance[i].sqrt() < LARGEST_FIGURE;
        if !is_ordinary {
            let message = format!("The figures of {name} are too large to work with. Check their units.");
            return Err(Failure::invalid(section, message));
        }
    }
    Ok(())
}

/// None unless the stated figures miss only by their rounding, and what is typed over them adds no contradiction.
fn mend(stated: &Moments, assets: &[String], scenario: &Scenario, estimate: &Estimate) -> Option<Edited> {
    stated.contradiction()?;
    let mended = mend_rounding(stated)?;
    let edited = type_over(&mended, assets, &scenario.added, estimate).ok()?;
    if edited.contradiction().is_some() {
        return None;
    }
    // Rounded up, so that it stays a bound.
    let most = (largest_move(stated, &mended) * 1e6).ceil() / 1e6;
    let note = Note::info(format!(
        "The correlations were impossible only by the rounding of the figures, and have been mended: none moved by more than {most}."
    ));
    Some(Edited { estimated: Rc::new(edited.into()), repair_warning: Some(note.into()) })
}

/// Of any correlation.
fn largest_move(before: &Moments, after: &Moments) -> f64 {
    let pairs = (0..before.assets()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.map(|(i, j)| (after.correlation(i, j) - before.correlation(i, j)).abs()).fold(0.0, f64::max)
}

/// Takes the nearest possible correlations. `names` lists the assets whose own contradict each other.
fn repair(moments: &Moments, names: &str) -> Edited {
    let Repair { moments: repaired, is_nearest } = nearest_possible(moments);
    let mut text = format!(
        "The correlations among {names} were impossible, and have been repaired: none moved by more than {}.",
        significant(rounded(largest_move(moments, &repaired), 1.0), 4)
    );
    if !is_nearest {
        text.push_str(" With this many assets the search was cut short, so nearer ones exist.");
    }
    Edited { estimated: Rc::new(repaired.into()), repair_warning: Some(Note::warning(text).into()) }
}

/// The volatilities are set before the pairs, whose figures rest on them.
fn type_over(plain: &Moments, assets: &[String], added: &[Added], estimate: &Estimate) -> Result<Moments, Failure> {
    let n = assets.len();
    let moments = Moments {
        mean: plain.mean.clone().resize_vertically(n, 0.0),
        covariance: plain.covariance.clone().resize(n, n, 0.0),
    };
    let mut editor = MomentsEditor { assets, moments };
    for asset in added {
        if let Some(mean) = asset.mean {
            editor.set_mean(&asset.name, mean)?;
        }
    }
    for (name, &mean) in &estimate.means {
        editor.set_mean(name, mean)?;
    }
    for asset in added {
        if let Some(volatility) = asset.volatility {
            editor.set_volatility(&asset.name, volatility)?;
        }
    }
    for (name, &volatility) in &estimate.volatilities {
        editor.set_volatility(name, volatility)?;
    }
    for (a, b, correlation) in &estimate.correlations {
        editor.set_correlation(a, b, *correlation)?;
    }
    for (a, b, covariance) in &estimate.covariances {
        editor.set_covariance(a, b, *covariance)?;
    }
    Ok(editor.moments)
}

/// Sets single figures of the moments, by the assets' names.
struct MomentsEditor<'a> {
    assets: &'a [String],
    moments: Moments,
}

impl MomentsEditor<'_> {
    fn index(&self, name: &str) -> Result<usize, Failure> {
        index_of(self.assets, name, Section::WhatIf)
    }

    fn set_mean(&mut self, name: &str, mean: f64) -> Result<(), Failure> {
        let i = self.index(name)?;
        self.moments.mean[i] = mean;
        Ok(())
    }

    /// The asset keeps its correlations.
    fn set_volatility(&mut self, name: &str, volatility: f64) -> Result<(), Failure> {
        if volatility < 0.0 {
            return Err(invalid(format!("The volatility of {name} is negative. Make it 0 or more.")));
        }
        let i = self.index(name)?;
        let old_volatility = self.moments.volatility(i);
        let factor = if old_volatility > 0.0 { volatility / old_volatility } else { 0.0 };
        self.moments.covariance.row_mut(i).scale_mut(factor);
        self.moments.covariance.column_mut(i).scale_mut(factor);
        self.moments.covariance[(i, i)] = volatility * volatility;
        Ok(())
    }

    fn set_correlation(&mut self, a: &str, b: &str, correlation: f64) -> Result<(), Failure> {
        let i = self.index(a)?;
        let j = self.index(b)?;
        if i == j || correlation.abs() > 1.0 {
            return Err(invalid(format!(
                "The correlation of {a} with {b} must be between −1 and 1, and of two different assets. Correct it."
            )));
        }
        let covariance = correlation * self.moments.volatility(i) * self.moments.volatility(j);
        self.moments.covariance[(i, j)] = covariance;
        self.moments.covariance[(j, i)] = covariance;
        Ok(())
    }

    fn set_covariance(&mut self, a: &str, b: &str, covariance: f64) -> Result<(), Failure> {
        let i = self.index(a)?;
        let j = self.index(b)?;
        let largest = self.moments.volatility(i) * self.moments.volatility(j) * (1.0 + CORRELATION_ROUNDING);
        if i == j || covariance.abs() > largest {
            return Err(invalid(format!(
                "The covariance of {a} with {b} must be of two different assets, and no larger than the product of their volatilities. Correct it, or check its unit."
            )));
        }
        self.moments.covariance[(i, j)] = covariance;
        self.moments.covariance[(j, i)] = covariance;
        Ok(())
    }
}
