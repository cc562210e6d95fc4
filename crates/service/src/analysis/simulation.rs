//! Estimation error where the truth is known: many histories are drawn from it, and each is optimised.

use crate::geometry::plane::{CurveGeometry, Polyline, gross_point};
use nalgebra::DVector;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use scqp::{Moments, Problem};
use serde::{Deserialize, Serialize};

/// Each draw comes with its mirror image, so that luck cancels.
const ANTITHETIC_PAIRS: usize = 100;
/// The first so many histories have their frontiers drawn.
const FRONTIERS: usize = 20;
const SEED: u64 = 1989;

/// Each history's best portfolio.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SimulatedPortfolios {
    /// Under that history's means.
    pub promised: Polyline,
    /// Under the true ones.
    pub earned: Polyline,
    /// The frontiers that the first histories estimate.
    pub frontiers: Vec<Polyline>,
}

impl SimulatedPortfolios {
    /// A history's means are normal about the true ones, with their covariance over its years. The risks are taken as
    /// known. None if the covariance is singular, or if some history has no answer.
    pub(crate) fn of(problem: &Problem, years: f64) -> Option<Self> {
        let truth = &problem.estimates()[0];
        let cholesky_factor = truth.covariance.clone().cholesky()?.unpack();
        let mut rng = rand_pcg::Pcg64::seed_from_u64(SEED);
        let mut portfolios = Self::default();
        for _ in 0..ANTITHETIC_PAIRS {
            let normals: DVector<f64> = DVector::from_fn(truth.assets(), |_, _| rng.sample(StandardNormal));
            let error = &cholesky_factor * normals / years.sqrt();
            for mean in [&truth.mean + &error, &truth.mean - &error] {
                let estimate = Moments { mean, covariance: truth.covariance.clone() };
                let estimated = under_estimate(problem, &estimate)?;
                let weights = estimated.solve().ok()?.weights;
                if portfolios.frontiers.len() < FRONTIERS {
                    let frontier = estimated.frontier(0).ok()?;
                    portfolios.frontiers.push(frontier.displayed_polyline(estimate.mean.iter().copied()));
                }
                portfolios.promised.0.push(gross_point(&estimate, &weights));
                portfolios.earned.0.push(gross_point(truth, &weights));
            }
        }
        Some(portfolios)
    }

    pub fn average_promised_return(&self) -> f64 {
        average_return(&self.promised)
    }

    pub fn average_earned_return(&self) -> f64 {
        average_return(&self.earned)
    }
}

/// The problem's objective and allowed weights, under another estimate.
fn under_estimate(problem: &Problem, estimate: &Moments) -> Option<Problem> {
    let builder = Problem::builder(estimate.clone()).weights(problem.weights().clone());
    builder.objective(problem.objective().clone()).build().ok()
}

fn average_return(Polyline(points): &Polyline) -> f64 {
    points.iter().map(|[_, mean]| mean).sum::<f64>() / points.len() as f64
}
