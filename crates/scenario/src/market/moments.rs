//! A market: its assets, and their annual moments under each estimate.

use super::histories::Histories;
use crate::failure::Remark;
use crate::format::Estimate;
use frontier_data::History;
use frontier_estimate::{CovarianceMethod, MeanMethod, WholeMoments};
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
    /// The first estimate's.
    pub history: Option<Rc<History>>,
    pub histories: Option<Rc<Histories>>,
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
    /// Of whole histories: the assets that were regressed on fewer than all the longer ones.
    pub with_fewer_factors: Vec<usize>,
    /// Those of its history that it was estimated from. Empty if it has none, or was edited or modelled.
    pub rows: Range<usize>,
    moments: LazyCell<Arc<Moments>, ComputeMoments>,
}

impl EstimatedMoments {
    pub(crate) fn of_rows(history: &Rc<History>, rows: Range<usize>, recipe: &Estimate) -> Self {
        if history.has_gaps(rows.clone()) {
            let WholeMoments { moments, with_fewer_factors, .. } = estimate_whole(history, rows.clone(), recipe);
            return Self { with_fewer_factors, rows, ..moments.into() };
        }
        if recipe.covariance != CovarianceMethod::Sample || recipe.mean == MeanMethod::BayesStein {
            return Self { rows: rows.clone(), ..estimate_moments(history, rows, recipe).into() };
        }
        let returns = history.returns().window(rows.clone());
        let half_life = recipe.half_life_of(rows.len());
        let mean = frontier_estimate::mean(returns, recipe.mean, half_life) * history.periods_per_year;
        let variance = frontier_estimate::variances(returns) * history.periods_per_year;
        let history = Rc::clone(history);
        let recipe = recipe.clone();
        let window = rows.clone();
        let compute: ComputeMoments = Box::new(move || Arc::new(estimate_moments(&history, window, &recipe)));
        Self { mean, variance, with_fewer_factors: Vec::new(), rows, moments: LazyCell::new(compute) }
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
        Self {
            mean,
            variance,
            with_fewer_factors: Vec::new(),
            rows: 0..0,
            moments: LazyCell::new(Box::new(|| moments)),
        }
    }
}

/// Estimates annual moments from some of a history's rows, among which every asset must have a return.
pub fn estimate_moments(history: &History, rows: Range<usize>, recipe: &Estimate) -> Moments {
    if history.has_gaps(rows.clone()) {
        return estimate_whole(history, rows, recipe).moments;
    }
    let half_life = recipe.half_life_of(rows.len());
    let returns = history.returns().window(rows);
    Moments {
        mean: frontier_estimate::mean(returns, recipe.mean, half_life) * history.periods_per_year,
        covariance: frontier_estimate::covariance(returns, recipe.covariance, half_life) * history.periods_per_year,
    }
}

/// With annual moments.
fn estimate_whole(history: &History, rows: Range<usize>, recipe: &Estimate) -> WholeMoments {
    let half_life = recipe.half_life_of(rows.len());
    let mut whole = WholeMoments::estimate(history.returns().window(rows), recipe.mean, recipe.covariance, half_life);
    whole.moments.mean *= history.periods_per_year;
    whole.moments.covariance *= history.periods_per_year;
    whole
}
