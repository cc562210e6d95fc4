//! The nearest correlation matrix that a market can have, by the Newton method of Qi and Sun (2006).
//!
//! It is (G + diag y)₊, the stated matrix G with a shifted diagonal and its negative eigenvalues dropped, for the y
//! that gives it a unit diagonal. That y minimises the convex function θ(y) = ½‖(G + diag y)₊‖² − Σy.

use nalgebra::{DMatrix, DVector, SymmetricEigen};
use scqp::Moments;

/// How far from 1 the diagonal may end.
const TOLERANCE: f64 = 1e-9;
/// An eigendecomposition takes about N³ of this, which is a few minutes in all. Newton's method needs under ten.
const WORK_BUDGET: f64 = 4e10;
const MOST_TRIALS: f64 = 60.0;
const MOST_CONJUGATE_STEPS: usize = 40;
/// Added to the Hessian, which is only semidefinite.
const RIDGE: f64 = 1e-10;
/// θ's error, as a share of its size.
const ROUNDING: f64 = 1e-13;

pub struct Repair {
    /// The means and the volatilities are as they were.
    pub moments: Moments,
    /// If not, the work ran out: the correlations are possible, but nearer ones exist.
    pub is_nearest: bool,
}

pub fn nearest_possible(moments: &Moments) -> Repair {
    let affordable_trials = WORK_BUDGET / (moments.assets() as f64).powi(3);
    repair_within(moments, affordable_trials.min(MOST_TRIALS) as usize)
}

fn repair_within(moments: &Moments, trials: usize) -> Repair {
    let n = moments.assets();
    let stated = DMatrix::from_fn(n, n, |i, j| moments.correlation(i, j));
    let dual = minimise_dual(&stated, trials);
    let root = &dual.eigenvectors * DMatrix::from_diagonal(&dual.eigenvalues.map(|value| value.max(0.0).sqrt()));
    let semidefinite = &root * root.transpose();
    let scale = |i: usize| moments.volatility(i) / semidefinite[(i, i)].sqrt();
    // Both halves come from the lower one, so that the result is exactly symmetric.
    let covariance = DMatrix::from_fn(n, n, |i, j| semidefinite[(i.max(j), i.min(j))] * (scale(i) * scale(j)));
    Repair { moments: Moments { mean: moments.mean.clone(), covariance }, is_nearest: dual.is_optimal() }
}

/// Newton's method on θ. A step that raises θ is halved and tried again.
fn minimise_dual(stated: &DMatrix<f64>, trials: usize) -> DualPoint {
    let mut current = DualPoint::at(stated, DVector::zeros(stated.nrows()));
    let mut halved_step = None;
    for _ in 0..trials {
        if current.is_optimal() {
            break;
        }
        let step = halved_step.take().unwrap_or_else(|| current.newton_step());
        let trial = DualPoint::at(stated, &current.shift + &step);
        if trial.theta <= current.theta + ROUNDING * current.theta.abs() {
            current = trial;
        } else {
            halved_step = Some(step / 2.0);
        }
    }
    current
}

/// G + diag y, decomposed, with θ and its gradient.
struct DualPoint {
    /// y.
    shift: DVector<f64>,
    eigenvectors: DMatrix<f64>,
    eigenvalues: DVector<f64>,
    theta: f64,
    gradient: DVector<f64>,
}

impl DualPoint {
    fn at(stated: &DMatrix<f64>, shift: DVector<f64>) -> Self {
        let SymmetricEigen { eigenvectors, eigenvalues } = (stated + DMatrix::from_diagonal(&shift)).symmetric_eigen();
        let positive_part = eigenvalues.map(|value| value.max(0.0));
        let gradient = (eigenvectors.component_mul(&eigenvectors) * &positive_part).add_scalar(-1.0);
        let theta = positive_part.norm_squared() / 2.0 - shift.sum();
        Self { shift, eigenvectors, eigenvalues, theta, gradient }
    }

    fn is_optimal(&self) -> bool {
        self.gradient.amax() <= TOLERANCE
    }

    /// Solves V·step = −gradient by conjugate gradients, where Vh = diag(P (Ω ∘ (Pᵀ diag h P)) Pᵀ).
    fn newton_step(&self) -> DVector<f64> {
        let n = self.eigenvalues.len();
        let p = &self.eigenvectors;
        let transposed = p.transpose();
        let omega = DMatrix::from_fn(n, n, |i, j| divided_difference(self.eigenvalues[i], self.eigenvalues[j]));
        let hessian_times = |h: &DVector<f64>| {
            let inner = (&transposed * p.map_with_location(|i, _, entry| entry * h[i])).component_mul(&omega);
            (p * inner).component_mul(p).column_sum() + h * RIDGE
        };
        let mut step = DVector::zeros(n);
        let mut residual = -&self.gradient;
        let mut direction = residual.clone();
        // Solving more closely as the gradient shrinks keeps the convergence quadratic.
        let gradient_norm = residual.norm();
        let tolerance = gradient_norm * gradient_norm.min(0.01);
        for _ in 0..MOST_CONJUGATE_STEPS {
            let product = hessian_times(&direction);
            let last_squared_norm = residual.norm_squared();
            let length = last_squared_norm / direction.dot(&product);
            step += &direction * length;
            residual -= product * length;
            if residual.norm() <= tolerance {
                break;
            }
            direction = &residual + direction * (residual.norm_squared() / last_squared_norm);
        }
        step
    }
}

/// An entry of Ω: the slope of max(·, 0) between two eigenvalues.
fn divided_difference(a: f64, b: f64) -> f64 {
    match (a > 0.0, b > 0.0) {
        (true, true) => 1.0,
        (false, false) => 0.0,
        _ => a.max(b) / (a - b).abs(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn highams_example_is_refused_and_repaired() {
        let covariance = DMatrix::from_row_slice(3, 3, &[1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0]);
        let moments = Moments { mean: DVector::zeros(3), covariance };
        assert_eq!(moments.contradiction().unwrap().len(), 3);
        let repaired = nearest_possible(&moments).moments;
        assert!(
            (repaired.correlation(0, 1) - 0.7607).abs() < 1e-4 && (repaired.correlation(0, 2) - 0.1573).abs() < 1e-4
        );
        assert_eq!(repaired.contradiction(), None);
    }

    /// The nearest matrix to one whose correlations are all equal is of the same kind, at the least that N allows.
    #[test]
    fn a_large_matrix_gets_to_the_nearest_or_says_that_it_did_not() {
        let n = 120;
        let equal = DMatrix::from_fn(n, n, |i, j| if i == j { 1.0 } else { -0.3 });
        let repair = nearest_possible(&Moments { mean: DVector::zeros(n), covariance: equal });
        assert!(repair.is_nearest && (repair.moments.correlation(3, 77) + 1.0 / 119.0).abs() < 1e-9);

        let covariance = DMatrix::from_fn(n, n, |i, j| if i == j { 1.0 } else { ((i * j + i + j) as f64).sin() });
        let wild = Moments { mean: DVector::zeros(n), covariance };
        let [cut_short, nearest] = [0, 9].map(|trials| repair_within(&wild, trials));
        let distance = |repair: &Repair| (&repair.moments.covariance - &wild.covariance).norm();
        assert!(nearest.is_nearest && !cut_short.is_nearest && distance(&nearest) < distance(&cut_short));
        assert_eq!([cut_short, nearest].map(|repair| repair.moments.contradiction()), [None, None]);
    }
}
