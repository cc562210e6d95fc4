//! The moments of a market, carried in a link or a scenario file in place of the data that they came from.

use super::estimates::Estimate;
use crate::failure::{Failure, Section};
use nalgebra::{DMatrix, DVector};
use scqp::Moments;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Snapshot {
    pub assets: Vec<String>,
    pub periods_per_year: f64,
    estimates: Vec<Taken>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Taken {
    recipe: Estimate,
    mean: Vec<f64>,
    /// The lower triangle, row by row.
    covariance: Vec<Vec<f64>>,
}

impl Snapshot {
    /// From each estimate, and its moments before anything was typed over or added.
    pub fn new<'a>(
        assets: Vec<String>,
        periods_per_year: f64,
        estimates: impl Iterator<Item = (&'a Estimate, &'a Moments)>,
    ) -> Self {
        let taken = estimates.map(|(estimate, Moments { mean, covariance })| Taken {
            recipe: estimate.recipe(),
            mean: mean.as_slice().to_vec(),
            covariance: (0..mean.len()).map(|i| (0..=i).map(|j| covariance[(i, j)]).collect()).collect(),
        });
        Self { assets, periods_per_year, estimates: taken.collect() }
    }

    /// None if this recipe was not taken.
    pub(crate) fn moments(&self, recipe: &Estimate) -> Result<Option<Moments>, Failure> {
        let n = self.assets.len();
        let Some(taken) = self.estimates.iter().find(|taken| taken.recipe == *recipe) else { return Ok(None) };
        let is_row = |(i, row): (usize, &Vec<f64>)| row.len() == i + 1 && row[i] >= 0.0;
        if taken.mean.len() != n || taken.covariance.len() != n || !taken.covariance.iter().enumerate().all(is_row) {
            return Err(Failure::invalid(
                Section::Data,
                "The scenario's “market” is damaged: its figures do not fit its assets. Load the data file instead.",
            ));
        }
        let covariance = DMatrix::from_fn(n, n, |i, j| taken.covariance[i.max(j)][i.min(j)]);
        Ok(Some(Moments { mean: DVector::from_vec(taken.mean.clone()), covariance }))
    }
}
