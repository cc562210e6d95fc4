//! The market as it could have been estimated at a row.

use frontier_data::History;
use frontier_estimate::{CovarianceMethod, MeanMethod, SlidingMoments, mean};
use frontier_scenario::{Estimate, Estimated, Failure, Market, Scenario, Section, estimate_moments, models};
use scqp::Moments;
use std::rc::Rc;
use std::sync::Arc;

pub struct Windows {
    history: Rc<History>,
    length: usize,
    /// One for each length that a sample covariance is wanted over.
    sliding: Vec<SlidingMoments>,
}

impl Windows {
    pub fn new(history: Rc<History>, length: usize) -> Self {
        Self { history, length, sliding: Vec::new() }
    }

    /// From the rows before `row`, and no others. The scenario must have nothing typed over its estimates.
    pub fn market(&mut self, scenario: &Scenario, row: usize) -> Result<Market, Failure> {
        let (assets, periods_per_year) = (self.history.assets.clone(), self.history.periods_per_year);
        let (mut estimates, mut implied) = (Vec::<Rc<Estimated>>::new(), Vec::new());
        for (index, estimate) in scenario.estimates.iter().enumerate() {
            let plain = self.moments(&estimate.recipe(), row)?;
            let modelled =
                estimate.is_modelled().then(|| models::apply(&plain, &assets, scenario, index)).transpose()?;
            let (moments, prior) =
                modelled.map_or((plain, None), |modelled| (Arc::new(modelled.moments), modelled.implied));
            estimates.push(Rc::new(moments.into()));
            implied.push(prior);
        }
        Ok(Market {
            assets,
            periods_per_year,
            unedited: estimates.clone(),
            estimates,
            implied,
            history: None,
            remarks: Vec::new(),
        })
    }

    fn moments(&mut self, recipe: &Estimate, row: usize) -> Result<Arc<Moments>, Failure> {
        let (length, history) = (recipe.last.unwrap_or(usize::MAX).min(self.length), &self.history);
        let (rows, returns, year) = (row - length..row, history.returns(), history.periods_per_year);
        if length < 2 {
            return Err(Failure::invalid(
                Section::Estimates,
                "An estimate covers fewer than the 2 rows that a covariance needs. Widen it.",
            ));
        } else if recipe.covariance != CovarianceMethod::Sample {
            return Ok(Arc::new(estimate_moments(history, rows, recipe)));
        }
        let place = self.sliding.iter().position(|sliding| sliding.length() == length).unwrap_or(self.sliding.len());
        self.sliding.extend((place == self.sliding.len()).then(|| SlidingMoments::new(returns, rows.clone(), year)));
        let mut moments = self.sliding[place].before(returns, row);
        if recipe.mean != MeanMethod::Sample {
            Arc::make_mut(&mut moments).mean =
                mean(returns.window(rows), recipe.mean, recipe.half_life_of(length)) * year;
        }
        Ok(moments)
    }
}
