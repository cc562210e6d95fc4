//! The assets that run unbroken to the last row, each group regressed on all that start earlier.
//!
//! A later group's rows and regressors lie within an earlier group's rows and its own regressors. So one factor serves
//! them all: going back in time, it gains each row once, and loses each group's columns at their start.

use super::factor::Factor;
use super::known::{Known, Regression};
use super::presence::Presence;
use super::{Sample, can_regress, single};
use frontier_data::Returns;
use nalgebra::DMatrix;
use scqp::scatter;
use std::ops::Range;

/// Rows that are copied out for the earliest assets' covariance at a time, so that the copy stays in the cache.
const COPIED_ROWS: usize = 768;

/// Assets with the same first row.
struct Group {
    start: usize,
    /// In the order of starts. All positions before them are the regressors.
    positions: Range<usize>,
}

/// One asset's regression, with its residual's covariances within its group.
struct Fitted {
    regression: Regression,
    residuals: Vec<f64>,
}

/// Returns the assets whose histories were too short for all the regressors.
pub fn add(known: &mut Known, sample: Sample, presence: &Presence) -> Vec<usize> {
    let mut order: Vec<usize> = (0..sample.returns.assets).filter(|&i| presence.unbroken_from(i).is_some()).collect();
    order.sort_by_cached_key(|&asset| presence.unbroken_from(asset));
    let mut groups: Vec<Group> = Vec::new();
    for (position, start) in order.iter().filter_map(|&asset| presence.unbroken_from(asset)).enumerate() {
        match groups.last_mut() {
            Some(group) if group.start == start => group.positions.end += 1,
            _ => groups.push(Group { start, positions: position..position + 1 }),
        }
    }
    let Some((first, later)) = groups.split_first() else { return Vec::new() };
    add_earliest(known, sample, &order[first.positions.clone()], first.start);

    let is_long_enough =
        |group: &&Group| can_regress(sample.effective_rows(group.start..sample.returns.len()), group.positions.start);
    let long = &later[..later.iter().take_while(is_long_enough).count()];
    for Fitted { regression, residuals } in regress(sample, &order, long) {
        known.push(order[known.assets.len()], known.implied_by(&regression, &residuals));
    }
    let mut short = order.split_off(known.assets.len());
    short.retain(|&asset| {
        let everyone: Vec<usize> = (0..known.assets.len()).collect();
        let fit = single::fit(known, sample, asset, presence.rows(asset), &everyone);
        known.push(asset, fit.implied);
        !fit.uses_all
    });
    short
}

/// Their own moments.
fn add_earliest(known: &mut Known, sample: Sample, assets: &[usize], start: usize) {
    let rows = start..sample.returns.len();
    let total: f64 = sample.weights[rows.clone()].iter().sum();
    let weights: Vec<f64> = sample.weights[rows.clone()].iter().map(|weight| weight / total).collect();
    let returns: Returns = sample.returns.window(rows);
    let means = returns.average(&weights);
    let mean: Vec<f64> = assets.iter().map(|&asset| means[asset]).collect();

    let mut covariance = DMatrix::zeros(assets.len(), assets.len());
    let mut copy = Vec::new();
    for (block, weights) in returns.values.chunks(COPIED_ROWS * returns.assets).zip(weights.chunks(COPIED_ROWS)) {
        copy.clear();
        for period in block.chunks_exact(returns.assets) {
            copy.extend(assets.iter().map(|&asset| period[asset]));
        }
        covariance += scatter(&copy, &mean, weights);
    }
    known.start_with(assets, &mean, &covariance);
}

/// For each asset of the groups, in order. The factor's first column is the constant.
fn regress(sample: Sample, order: &[usize], groups: &[Group]) -> Vec<Fitted> {
    let Some(latest) = groups.last() else { return Vec::new() };
    let mut end = sample.returns.len();
    // Returns are measured from the last row's, so that those of cash are exactly 0.
    let origin: Vec<f64> = order.iter().map(|&asset| sample.period(end - 1)[asset]).collect();
    let mut factor = Factor::new(1 + latest.positions.end);
    let mut fitted = Vec::new();
    let mut values = Vec::new();
    for Group { start, positions } in groups.iter().rev() {
        factor.keep_columns(1 + positions.end);
        for row in *start..end {
            let root = sample.weights[row].sqrt();
            let period = sample.period(row);
            values.clear();
            values.push(root);
            values.extend(order[..positions.end].iter().zip(&origin).map(|(&i, origin)| root * (period[i] - origin)));
            factor.add_row(&values);
        }
        factor.flush();
        end = *start;

        let regressors = 1 + positions.start;
        let total_weight = factor.entry(0, 0).powi(2);
        for position in positions.clone().rev() {
            let column = 1 + position;
            let mut slopes = factor.coefficients(regressors, column);
            let constant = slopes.remove(0);
            let at_origin: f64 = slopes.iter().zip(&origin).map(|(slope, origin)| slope * origin).sum();
            let residual = |other: usize| factor.residual_product(regressors, other, column) / total_weight;
            fitted.push(Fitted {
                regression: Regression { intercept: origin[position] + constant - at_origin, slopes },
                residuals: (regressors..=column).map(residual).collect(),
            });
        }
    }
    fitted.reverse();
    fitted
}
