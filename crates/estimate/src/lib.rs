#![doc = include_str!("../README.md")]

mod bayes_stein;
mod black_litterman;
mod correlation;
pub mod index_models;
mod methods;
mod rounding;
mod sliding;
mod towards_correlation;
mod whole;

pub use bayes_stein::BayesStein;
pub use black_litterman::{Contradiction, InvestorView, Posterior};
pub use correlation::{Repair, nearest_possible};
pub use methods::{CovarianceMethod, MeanMethod, covariance, mean, sample_moments, select, variances};
pub use rounding::mend_rounding;
pub use sliding::SlidingMoments;
pub use whole::WholeMoments;
