//! The nearest correlation matrix that a market can have, by the Newton method of Qi and Sun (2006).
//!
//! It is (G + diag y)₊, the stated matrix G with a shifted diagonal and its negative eigenvalues dropped, for the y
//! that gives it a unit diagonal. That y minimises the convex function θ(y) = ½‖(G + diag y)₊‖² − Σy.

use nalgebra::{DMatrix, DVector};
use scqp::Moments;

/// How far from 1 the diagonal may end.
const TOLERANCE: f64 = 1e-9;
/// An eigendecomposition takes about N³ of this, which is a few minutes in all. Newton's method needs under ten.
const WORK: f64 = 4e10;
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
    repair_within(moments, (WORK / (moments.assets() as f64).powi(3)).min(MOST_TRIALS) as usize)
}

fn repair_within(moments: &Moments, trials: usize) -> Repair {
    let n = moments.assets();
    let stated = DMatrix::from_fn(n, n, |i, j| moments.correlation(i, j));
    let (mut here, mut step) = (Shifted::of(&stated, DVector::zeros(n)), None);
    for _ in 0..trials {
        if here.gradient.amax() <= TOLERANCE {
            break;
        }
        let trial: DVector<f64> = step.take().unwrap_or_else(|| here.newton_step());
        let there = Shifted::of(&stated, &here.shift + &trial);
        if there.value <= here.value + ROUNDING * here.value.abs() {
            here = there;
        } else {
            step = Some(trial / 2.0);
        }
    }
    let root = &here.vectors * DMatrix::from_diagonal(&here.values.map(|value| value.max(0.0).sqrt()));
    let semidefinite = &root * root.transpose();
    let scale = |i: usize| moments.volatility(i) / semidefinite[(i, i)].sqrt();
    let entry = |i: usize, j: usize| semidefinite[(i.max(j), i.min(j))] * (scale(i) * scale(j));
    Repair {
        moments: Moments { mean: moments.mean.clone(), covariance: DMatrix::from_fn(n, n, entry) },
        is_nearest: here.gradient.amax() <= TOLERANCE,
    }
}

/// G + diag y, decomposed, with θ and its gradient.
struct Shifted {
    shift: DVector<f64>,
    vectors: DMatrix<f64>,
    values: DVector<f64>,
    value: f64,
    gradient: DVector<f64>,
}

impl Shifted {
    fn of(stated: &DMatrix<f64>, shift: DVector<f64>) -> Self {
        let eigen = (stated + DMatrix::from_diagonal(&shift)).symmetric_eigen();
        let (vectors, values) = (eigen.eigenvectors, eigen.eigenvalues);
        let kept = values.map(|value| value.max(0.0));
        let gradient = (vectors.component_mul(&vectors) * &kept).add_scalar(-1.0);
        Self { value: kept.norm_squared() / 2.0 - shift.sum(), shift, vectors, values, gradient }
    }

    /// Solves V·step = −gradient by conjugate gradients, where Vh = diag(P (Ω ∘ (Pᵀ diag h P)) Pᵀ).
    fn newton_step(&self) -> DVector<f64> {
        let (n, p, transposed) = (self.values.len(), &self.vectors, self.vectors.transpose());
        let omega = DMatrix::from_fn(n, n, |i, j| match (self.values[i], self.values[j]) {
            (a, b) if (a > 0.0) == (b > 0.0) => f64::from(a > 0.0),
            (a, b) => a.max(b) / (a - b).abs(),
        });
        let hessian_times = |h: &DVector<f64>| {
            let inner = (&transposed * p.map_with_location(|i, _, entry| entry * h[i])).component_mul(&omega);
            (p * inner).component_mul(p).column_sum() + h * RIDGE
        };
        let (mut step, mut residual) = (DVector::zeros(n), -&self.gradient);
        let (mut direction, size) = (residual.clone(), residual.norm());
        for _ in 0..MOST_CONJUGATE_STEPS {
            let (curved, before) = (hessian_times(&direction), residual.norm_squared());
            let length = before / direction.dot(&curved);
            step += &direction * length;
            residual -= curved * length;
            // Solving more closely as the gradient shrinks keeps the convergence quadratic.
            if residual.norm() <= size * size.min(0.01) {
                break;
            }
            direction = &residual + direction * (residual.norm_squared() / before);
        }
        step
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
