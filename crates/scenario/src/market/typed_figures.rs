//! What-if: figures typed over an estimate, assets added to it, and the check that a market can have the result.

use super::estimated::{Estimated, Market};
use super::lookup::index_of;
use crate::failure::{Failure, Remark, Section};
use crate::fix::Fix;
use crate::format::estimates::{Added, Estimate};
use crate::format::scenario::Scenario;
use frontier_data::Note;
use frontier_estimate::{Repair, nearest_possible};
use frontier_text::{list, significant};
use scqp::Moments;
use std::rc::Rc;

/// Figures beyond this are mistakes, and their squares would overflow.
const LARGEST: f64 = 1e30;
/// What taking roots can lose of a perfect correlation.
const ROUNDING: f64 = 1e-12;

pub fn with_added(mut assets: Vec<String>, added: &[Added]) -> Result<Vec<String>, Failure> {
    if assets.len() + added.len() > frontier_data::MAX_ASSETS {
        return Err(Failure::invalid(
            Section::WhatIf,
            "The added assets take the market past the limit on assets. Remove some.",
        ));
    }
    for asset in added {
        if assets.contains(&asset.name) || asset.name.trim().is_empty() {
            return Err(Failure::invalid(
                Section::WhatIf,
                format!("An added asset needs a name of its own, and “{}” is not one. Rename it.", asset.name),
            ));
        }
        assets.push(asset.name.clone());
    }
    if assets.is_empty() {
        Err(Failure::invalid(
            Section::Market,
            "This market has no assets yet. Give one a name, a mean and a volatility.",
        ))
    } else {
        Ok(assets)
    }
}

/// The warning that some added assets are left out.
pub fn unfinished(added: &[Added]) -> Option<Remark> {
    let names = list(added.iter().filter(|asset| !asset.is_finished()).map(|asset| &asset.name), 4);
    (!names.is_empty()).then(|| Note::warning(format!("Left out, for want of a mean or a volatility: {names}.")).into())
}

/// One estimate of `market` with its edits, and a remark if its correlations had to be repaired.
pub fn apply(
    plain: &Rc<Estimated>,
    market: &Market,
    scenario: &Scenario,
    estimate: &Estimate,
) -> Result<(Rc<Estimated>, Option<Remark>), Failure> {
    let assets = &market.assets;
    let estimated = if estimate.is_edited() || !scenario.added.is_empty() {
        Rc::new(edited(plain.moments(), assets, &scenario.added, estimate)?.into())
    } else {
        plain.clone()
    };
    let section = if estimate.has_pairs() { Section::WhatIf } else { Section::Data };
    let is_ordinary = |i: usize| estimated.mean[i].abs() < LARGEST && estimated.variance[i].sqrt() < LARGEST;
    if let Some(i) = (0..assets.len()).find(|&i| !is_ordinary(i)) {
        return Err(Failure::invalid(
            section,
            format!("The figures of {} are too large to work with. Check their units.", assets[i]),
        ));
    }
    // Correlations that were estimated from a history are always possible.
    let is_stated = market.history.is_none() || section == Section::WhatIf;
    let Some(involved) = is_stated.then(|| estimated.moments().contradiction()).flatten() else {
        return Ok((estimated, None));
    };
    let names = list(involved.iter().map(|&i| &assets[i]), 4);
    if !scenario.repair {
        let message = format!(
            "No market can have this correlation matrix: the correlations among {names} contradict each other. Correct them, or repair the matrix."
        );
        return Err(Failure::invalid(section, message).offering("Use the nearest possible correlations", Fix::Repair));
    }
    let moments = estimated.moments();
    let Repair { moments: repaired, is_nearest } = nearest_possible(moments);
    let pairs = (0..assets.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    let moved = pairs.map(|(i, j)| (repaired.correlation(i, j) - moments.correlation(i, j)).abs()).fold(0.0, f64::max);
    let text = format!(
        "The correlations among {names} were impossible, and have been repaired: none moved by more than {}.{}",
        significant(moved, 2),
        if is_nearest { "" } else { " With this many assets the search was cut short, so nearer ones exist." }
    );
    Ok((Rc::new(repaired.into()), Some(Note::warning(text).into())))
}

fn edited(plain: &Moments, assets: &[String], added: &[Added], estimate: &Estimate) -> Result<Moments, Failure> {
    let n = assets.len();
    let mut moments = Moments {
        mean: plain.mean.clone().resize_vertically(n, 0.0),
        covariance: plain.covariance.clone().resize(n, n, 0.0),
    };
    let index = |name: &str| index_of(assets, name, Section::WhatIf);
    for (name, &mean) in
        added.iter().filter_map(|asset| Some((&asset.name, asset.mean.as_ref()?))).chain(&estimate.means)
    {
        moments.mean[index(name)?] = mean;
    }
    for (name, &volatility) in
        added.iter().filter_map(|asset| Some((&asset.name, asset.volatility.as_ref()?))).chain(&estimate.volatilities)
    {
        if volatility < 0.0 {
            return Err(Failure::invalid(
                Section::WhatIf,
                format!("The volatility of {name} is negative. Make it 0 or more."),
            ));
        }
        // The asset keeps its correlations.
        let i = index(name)?;
        let factor = if moments.volatility(i) > 0.0 { volatility / moments.volatility(i) } else { 0.0 };
        moments.covariance.row_mut(i).scale_mut(factor);
        moments.covariance.column_mut(i).scale_mut(factor);
        moments.covariance[(i, i)] = volatility * volatility;
    }
    for (a, b, correlation) in &estimate.correlations {
        let (i, j) = (index(a)?, index(b)?);
        if i == j || correlation.abs() > 1.0 {
            return Err(Failure::invalid(
                Section::WhatIf,
                format!(
                    "The correlation of {a} with {b} must be between −1 and 1, and of two different assets. Correct it."
                ),
            ));
        }
        moments.covariance[(i, j)] = correlation * moments.volatility(i) * moments.volatility(j);
        moments.covariance[(j, i)] = moments.covariance[(i, j)];
    }
    for (a, b, covariance) in &estimate.covariances {
        let (i, j) = (index(a)?, index(b)?);
        if i == j || covariance.abs() > moments.volatility(i) * moments.volatility(j) * (1.0 + ROUNDING) {
            let message = format!(
                "The covariance of {a} with {b} must be of two different assets, and no larger than the product of their volatilities. Correct it, or check its unit."
            );
            return Err(Failure::invalid(Section::WhatIf, message));
        }
        (moments.covariance[(i, j)], moments.covariance[(j, i)]) = (*covariance, *covariance);
    }
    Ok(moments)
}
