//! Means and covariances, from a history of returns.

mod correlation;
mod methods;
mod returns;

pub use correlation::{Repair, nearest_possible};
pub use methods::{CovarianceMethod, MeanMethod, covariance, mean, sample_moments, select, variances};
pub use returns::Returns;
