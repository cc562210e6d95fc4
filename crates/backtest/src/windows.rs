//! The market as it could have been estimated at a row.

use frontier_data::History;
use frontier_estimate::{CovarianceMethod, MeanMethod, SlidingMoments, mean};
use frontier_scenario::{Estimate, EstimatedMoments, Failure, Market, Scenario, Section, estimate_moments, models};
use scqp::Moments;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

pub struct RollingWindows {
    history: Rc<History>,
    length: usize,
    /// One for each length that a sample covariance is wanted over.
    sliding: Vec<SlidingMoments>,
}

impl RollingWindows {
    pub fn new(history: Rc<History>, length: usize) -> Self {
        Self { history, length, sliding: Vec::new() }
    }

    /// From the rows before `row`, and no others. The scenario must have nothing typed over its estimates.
    pub fn market(&mut self, scenario: &Scenario, row: usize) -> Result<Market, Failure> {
        let mut estimates: Vec<Rc<EstimatedMoments>> = Vec::new();
        let mut implied = Vec::new();
        for (index, estimate) in scenario.estimates.iter().enumerate() {
            let from_data = self.moments(&estimate.recipe(), row)?;
            if estimate.is_modelled() {
                let modelled = models::apply(&from_data, &self.history.assets, scenario, index)?;
                estimates.push(Rc::new(Arc::new(modelled.moments).into()));
                implied.push(modelled.implied);
            } else {
                estimates.push(Rc::new(from_data.into()));
                implied.push(None);
            }
        }
        Ok(Market {
            assets: self.history.assets.clone(),
            periods_per_year: self.history.periods_per_year,
            unedited: estimates.clone(),
            estimates,
            implied,
            history: None,
            remarks: Vec::new(),
        })
    }

    fn moments(&mut self, recipe: &Estimate, row: usize) -> Result<Arc<Moments>, Failure> {
        let length = recipe.last.unwrap_or(usize::MAX).min(self.length);
        if length < 2 {
            let message = "An estimate covers fewer than the 2 rows that a covariance needs. Widen it.";
            return Err(Failure::invalid(Section::Estimates, message));
        }
        let rows = row - length..row;
        if recipe.covariance != CovarianceMethod::Sample {
            return Ok(Arc::new(estimate_moments(&self.history, rows, recipe)));
        }
        let mut moments = self.sample_moments(rows.clone());
        if recipe.mean != MeanMethod::Sample {
            let per_row = mean(self.history.returns().window(rows), recipe.mean, recipe.half_life_of(length));
            Arc::make_mut(&mut moments).mean = per_row * self.history.periods_per_year;
        }
        Ok(moments)
    }

    /// Slides the last window of this length along, which is cheaper than estimating anew.
    fn sample_moments(&mut self, rows: Range<usize>) -> Arc<Moments> {
        let returns = self.history.returns();
        if let Some(sliding) = self.sliding.iter_mut().find(|sliding| sliding.length() == rows.len()) {
            return sliding.before(returns, rows.end);
        }
        let mut sliding = SlidingMoments::new(returns, rows.clone(), self.history.periods_per_year);
        let moments = sliding.before(returns, rows.end);
        self.sliding.push(sliding);
        moments
    }
}
