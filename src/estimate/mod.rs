//! Means and covariances: from a history of returns, and from models of them.

mod black_litterman;
mod correlation;
pub mod index_models;
mod methods;
mod sliding;

pub use black_litterman::{Belief, Contradiction, Posterior};
pub use correlation::{Repair, nearest_possible};
pub use methods::{CovarianceMethod, MeanMethod, covariance, mean, sample_moments, select, variances};
pub use sliding::Sliding;
