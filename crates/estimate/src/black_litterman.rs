//! Black and Litterman's model: the returns that a benchmark implies, moved by views.

use nalgebra::{DMatrix, DVector};

/// A view is settled by those before it once they leave less than this share of its variance.
const SETTLED: f64 = 1e-10;
/// A settled view must agree with them to within this.
const AGREEMENT: f64 = 1e-9;

/// That a portfolio `p` is expected to return `mean`, with a confidence in (0, 1].
pub struct InvestorView {
    pub p: DVector<f64>,
    pub mean: f64,
    pub confidence: f64,
}

/// A view that cannot hold: the certain ones before it, or its lack of risk, fix its return at `implied`.
#[derive(Debug, PartialEq)]
pub struct Contradiction {
    pub view: usize,
    pub implied: f64,
}

pub struct Posterior {
    pub mean: DVector<f64>,
    /// The mean's covariance is τΣ less the outer product of each of these.
    downdates: Vec<DVector<f64>>,
}

impl Posterior {
    /// Takes the views one at a time, which needs no inverse, and so lets certain views repeat each other.
    pub fn of(
        sigma: &DMatrix<f64>,
        prior: DVector<f64>,
        tau: f64,
        views: &[InvestorView],
    ) -> Result<Self, Contradiction> {
        let mut posterior = Self { mean: prior, downdates: Vec::new() };
        for (view, InvestorView { p, mean, confidence }) in views.iter().enumerate() {
            // The covariance of each asset's mean with the view's: τΣp at first, less what earlier views have settled.
            let mut covariance = DVector::zeros(p.len());
            for (i, &share) in p.iter().enumerate() {
                if share != 0.0 {
                    covariance.axpy(tau * share, &sigma.column(i), 1.0);
                }
            }
            let prior_variance = p.dot(&covariance);
            for downdate in &posterior.downdates {
                covariance.axpy(-downdate.dot(p), downdate, 1.0);
            }
            let omega = prior_variance * (1.0 - confidence) / confidence;
            let variance = p.dot(&covariance) + omega;
            let implied = p.dot(&posterior.mean);
            if variance > SETTLED * prior_variance && prior_variance > 0.0 {
                posterior.mean.axpy((mean - implied) / variance, &covariance, 1.0);
                posterior.downdates.push(covariance / variance.sqrt());
            } else if (mean - implied).abs() > AGREEMENT {
                return Err(Contradiction { view, implied });
            }
        }
        Ok(posterior)
    }

    /// Σ, with the doubt that is left about the mean added to it.
    pub fn widened(&self, sigma: &DMatrix<f64>, tau: f64) -> DMatrix<f64> {
        let mut widened = sigma * (1.0 + tau);
        for downdate in &self.downdates {
            widened.ger(-1.0, downdate, downdate, 1.0);
        }
        widened
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn view(p: [f64; 3], mean: f64, confidence: f64) -> InvestorView {
        InvestorView { p: DVector::from_row_slice(&p), mean, confidence }
    }

    fn market() -> (DMatrix<f64>, DVector<f64>) {
        let sigma = DMatrix::from_row_slice(3, 3, &[0.04, 0.01, 0.03, 0.01, 0.01, 0.0, 0.03, 0.0, 0.09]);
        (sigma, DVector::from_vec(vec![0.06, 0.03, 0.08]))
    }

    #[test]
    fn it_agrees_with_the_formula_of_precisions() {
        let (sigma, prior) = market();
        let tau = 0.05;
        let views = [view([1.0, -1.0, 0.0], 0.05, 0.3), view([0.0, 0.5, 0.5], 0.02, 0.8)];
        let mut precision = (&sigma * tau).try_inverse().unwrap();
        let mut pull = &precision * &prior;
        for InvestorView { p, mean, confidence } in &views {
            let omega = tau * p.dot(&(&sigma * p)) * (1.0 - confidence) / confidence;
            precision += p * p.transpose() / omega;
            pull += p * (mean / omega);
        }
        let doubt = precision.try_inverse().unwrap();
        let posterior = Posterior::of(&sigma, prior, tau, &views).unwrap();
        assert!((&doubt * pull - &posterior.mean).amax() < 1e-14);
        assert!((doubt + &sigma - posterior.widened(&sigma, tau)).amax() < 1e-14);
    }

    #[test]
    fn certain_views_may_repeat_but_not_contradict() {
        let with = |last: f64| {
            let views = [
                view([1.0, -1.0, 0.0], 0.01, 1.0),
                view([0.0, 1.0, -1.0], 0.02, 1.0),
                view([1.0, 0.0, -1.0], last, 1.0),
            ];
            Posterior::of(&market().0, market().1, 0.05, &views).map(|posterior| posterior.mean[0] - posterior.mean[2])
        };
        assert!((with(0.03).unwrap() - 0.03).abs() < 1e-14);
        assert!(matches!(with(0.05), Err(Contradiction { view: 2, implied }) if (implied - 0.03).abs() < 1e-14));
    }
}
