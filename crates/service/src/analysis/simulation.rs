//! Estimation error where the truth is known: many histories are drawn from it, and each is optimised.

use crate::geometry::plane::{Polyline, point};
use nalgebra::DVector;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use scqp::{Moments, Problem};
use serde::{Deserialize, Serialize};

/// Each draw comes with its mirror image, so that luck cancels.
const PAIRS: usize = 100;

/// Each history's best portfolio, under that history's means and under the true ones.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SimulatedPortfolios {
    pub promised: Polyline,
    pub earned: Polyline,
}

impl SimulatedPortfolios {
    /// A history's means are normal about the true ones, with their covariance over its years. The risks are taken as known.
    pub fn of(problem: &Problem, years: f64) -> Option<Self> {
        let (truth, mut draws) = (&problem.estimates()[0], Self::default());
        let (root, mut rng) = (truth.covariance.clone().cholesky()?.unpack(), rand_pcg::Pcg64::seed_from_u64(1989));
        for _ in 0..PAIRS {
            let error = &root * DVector::from_fn(truth.assets(), |_, _| rng.sample(StandardNormal)) / years.sqrt();
            for mean in [&truth.mean + &error, &truth.mean - &error] {
                let guess = Moments { mean, covariance: truth.covariance.clone() };
                let builder = Problem::builder(guess.clone()).weights(problem.weights().clone());
                let weights = builder.objective(problem.objective().clone()).build().ok()?.solve().ok()?.weights;
                draws.promised.0.push(point(&guess, &weights));
                draws.earned.0.push(point(truth, &weights));
            }
        }
        Some(draws)
    }

    pub fn average_promised_return(&self) -> f64 {
        self.means()[0]
    }

    pub fn average_earned_return(&self) -> f64 {
        self.means()[1]
    }

    fn means(&self) -> [f64; 2] {
        [&self.promised.0, &self.earned.0]
            .map(|cloud| cloud.iter().map(|point| point[1]).sum::<f64>() / cloud.len() as f64)
    }
}
