//! A market: its assets, and their annual moments under each estimate.

use crate::failure::Remark;
use crate::format::Estimate;
use frontier_data::History;
use frontier_estimate::CovarianceMethod;
use nalgebra::DVector;
use scqp::Moments;
use std::cell::LazyCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

pub struct Market {
    pub assets: Vec<String>,
    pub periods_per_year: f64,
    pub estimates: Vec<Rc<EstimatedMoments>>,
    /// The estimates without the typed figures, the added assets and the models.
    pub unedited: Vec<Rc<EstimatedMoments>>,
    /// For each estimate with views, the means that they start from.
    pub implied: Vec<Option<DVector<f64>>>,
    pub history: Option<Rc<History>>,
    pub remarks: Vec<Remark>,
}

impl Market {
    pub fn moments(&self, estimate: usize) -> Arc<Moments> {
        self.estimates[estimate].moments().clone()
    }
}

type ComputeMoments = Box<dyn FnOnce() -> Arc<Moments>>;

/// One estimate, in annual terms. A sample covariance matrix takes as long to compute as its file does to read, so it
/// waits until it is needed.
pub struct EstimatedMoments {
    pub mean: DVector<f64>,
    pub variance: DVector<f64>,
    moments: LazyCell<Arc<Moments>, ComputeMoments>,
}

impl EstimatedMoments {
    pub(crate) fn of_rows(history: &Rc<History>, rows: Range<usize>, recipe: &Estimate) -> Self {
        if recipe.covariance != CovarianceMethod::Sample {
            return estimate_moments(history, rows, recipe).into();
        }
        let returns = history.returns().window(rows.clone());
        let half_life = recipe.half_life_of(rows.len());
        let mean = frontier_estimate::mean(returns, recipe.mean, half_life) * history.periods_per_year;
        let variance = frontier_estimate::variances(returns) * history.periods_per_year;
        let history = Rc::clone(history);
        let recipe = recipe.clone();
        let compute: ComputeMoments = Box::new(move || Arc::new(estimate_moments(&history, rows, &recipe)));
        Self { mean, variance, moments: LazyCell::new(compute) }
    }

    pub fn moments(&self) -> &Arc<Moments> {
        &self.moments
    }
}

impl<M: Into<Arc<Moments>>> From<M> for EstimatedMoments {
    fn from(moments: M) -> Self {
        let moments: Arc<Moments> = moments.into();
        let mean = moments.mean.clone();
        let variance = moments.covariance.diagonal();
        Self { mean, variance, moments: LazyCell::new(Box::new(|| moments)) }
    }
}

/// Estimates annual moments from some of a history's rows.
pub fn estimate_moments(history: &History, rows: Range<usize>, recipe: &Estimate) -> Moments {
    let half_life = recipe.half_life_of(rows.len());
    let returns = history.returns().window(rows);
    Moments {
        mean: frontier_estimate::mean(returns, recipe.mean, half_life) * history.periods_per_year,
        covariance: frontier_estimate::covariance(returns, recipe.covariance, half_life) * history.periods_per_year,
    }
}
