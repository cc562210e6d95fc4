//! The market as it could have been estimated at a row.

use crate::listing::Listing;
use frontier_data::{History, Returns};
use frontier_estimate::{BayesStein, CovarianceMethod, MeanMethod, SlidingMoments, mean, select};
use frontier_scenario::{Estimate, EstimatedMoments, Failure, Market, Scenario, Section, estimate_moments, models};
use scqp::Moments;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

pub struct RollingWindows {
    history: Rc<History>,
    /// The returns with 0 in their gaps, if they have any. The listed assets' moments are a part of these ones'.
    filled: Option<Vec<f64>>,
    length: usize,
    /// One for each length that a sample covariance is wanted over.
    sliding: Vec<SlidingMoments>,
}

impl RollingWindows {
    pub fn new(history: Rc<History>, length: usize) -> Self {
        let returns = history.returns();
        let filled = history.has_gaps(0..returns.len()).then(|| returns.with_gaps_as_zero());
        Self { history, filled, length, sliding: Vec::new() }
    }

    /// From the rows before `row`, and no others. The scenario must have nothing typed over its estimates, and be
    /// restricted to the listing.
    pub fn market(&mut self, scenario: &Scenario, listing: &Listing, row: usize) -> Result<Market, Failure> {
        let assets: Vec<String> = listing.assets.iter().map(|&asset| self.history.assets[asset].clone()).collect();
        let mut estimates: Vec<Rc<EstimatedMoments>> = Vec::new();
        let mut implied = Vec::new();
        for (index, estimate) in scenario.estimates.iter().enumerate() {
            let from_data = self.moments(&estimate.recipe(), listing, row)?;
            models::check_rows(scenario, index, assets.len(), self.length_for(estimate) as f64)?;
            if estimate.is_modelled() {
                let modelled = models::apply(&from_data, &assets, scenario, index)?;
                estimates.push(Rc::new(Arc::new(modelled.moments).into()));
                implied.push(modelled.implied);
            } else {
                estimates.push(Rc::new(from_data.into()));
                implied.push(None);
            }
        }
        Ok(Market {
            assets,
            periods_per_year: self.history.periods_per_year,
            unedited: estimates.clone(),
            estimates,
            implied,
            history: None,
            histories: None,
            remarks: Vec::new(),
        })
    }

    fn length_for(&self, estimate: &Estimate) -> usize {
        estimate.last.unwrap_or(usize::MAX).min(self.length)
    }

    fn moments(&mut self, recipe: &Estimate, listing: &Listing, row: usize) -> Result<Arc<Moments>, Failure> {
        let length = self.length_for(recipe);
        if length < 2 {
            let message = "An estimate covers fewer than the 2 rows that a covariance needs. Widen it.";
            return Err(Failure::invalid(Section::Estimates, message));
        }
        let rows = row - length..row;
        let is_plain = recipe.covariance == CovarianceMethod::Sample && recipe.mean == MeanMethod::Sample;
        if !listing.is_everything() {
            if is_plain {
                return Ok(Arc::new(select(&self.sample_moments(rows), &listing.assets)));
            }
            return Ok(Arc::new(estimate_moments(&self.history.part(rows, &listing.assets), 0..length, recipe)));
        }
        if recipe.covariance != CovarianceMethod::Sample {
            return Ok(Arc::new(estimate_moments(&self.history, rows, recipe)));
        }
        let mut moments = self.sample_moments(rows.clone());
        if recipe.mean == MeanMethod::BayesStein {
            let Moments { mean, covariance } = Arc::make_mut(&mut moments);
            BayesStein::of(mean, covariance, length as f64, self.history.periods_per_year).apply(mean);
        } else if recipe.mean != MeanMethod::Sample {
            let per_row = mean(self.history.returns().window(rows), recipe.mean, recipe.half_life_of(length));
            Arc::make_mut(&mut moments).mean = per_row * self.history.periods_per_year;
        }
        Ok(moments)
    }

    /// Slides the last window of this length along, which is cheaper than estimating anew.
    fn sample_moments(&mut self, rows: Range<usize>) -> Arc<Moments> {
        let returns = self.history.returns();
        let returns = Returns { values: self.filled.as_deref().unwrap_or(returns.values), ..returns };
        if let Some(sliding) = self.sliding.iter_mut().find(|sliding| sliding.length() == rows.len()) {
            return sliding.before(returns, rows.end);
        }
        let mut sliding = SlidingMoments::new(returns, rows.clone(), self.history.periods_per_year);
        let moments = sliding.before(returns, rows.end);
        self.sliding.push(sliding);
        moments
    }
}
