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
    estimates: Vec<StoredEstimate>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredEstimate {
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
        let estimates = estimates.map(|(estimate, moments)| StoredEstimate::new(estimate, moments)).collect();
        Self { assets, periods_per_year, estimates }
    }

    /// None if no estimate with this recipe is stored.
    pub(crate) fn moments(&self, recipe: &Estimate) -> Result<Option<Moments>, Failure> {
        let Some(stored) = self.estimates.iter().find(|stored| stored.recipe == *recipe) else { return Ok(None) };
        let n = self.assets.len();
        if !stored.fits(n) {
            let message =
                "The scenario's “market” is damaged: its figures do not fit its assets. Load the data file instead.";
            return Err(Failure::invalid(Section::Data, message));
        }
        let covariance = DMatrix::from_fn(n, n, |i, j| stored.covariance[i.max(j)][i.min(j)]);
        Ok(Some(Moments { mean: DVector::from_vec(stored.mean.clone()), covariance }))
    }
}

impl StoredEstimate {
    fn new(estimate: &Estimate, moments: &Moments) -> Self {
        let lower_row = |i: usize| (0..=i).map(|j| moments.covariance[(i, j)]).collect();
        Self {
            recipe: estimate.recipe(),
            mean: moments.mean.as_slice().to_vec(),
            covariance: (0..moments.mean.len()).map(lower_row).collect(),
        }
    }

    /// Whether it has the figures of so many assets, and no negative variance.
    fn fits(&self, assets: usize) -> bool {
        if self.mean.len() != assets || self.covariance.len() != assets {
            return false;
        }
        self.covariance.iter().enumerate().all(|(i, row)| row.len() == i + 1 && row[i] >= 0.0)
    }
}
