//! The linear algebra of one face of W: the free variables' KKT system, kept factored as variables come and go.
//!
//! H may be singular, so the factor is of K = H + AᵀA, which is definite exactly when H is definite on the face.
//! Two things hold between calls: K is definite, and the free columns of A have full row rank.

use crate::error::Error;
use crate::linalg::{CholeskyFactor, axpy, dot};
use crate::tolerance;

/// Room for this many assets is enough for most answers.
const USUAL_FREE: usize = 31;

#[derive(Clone)]
pub struct KktSystem {
    factor: CholeskyFactor,
    diagonal: Vec<f64>,
    /// The free columns of A, one row at a time.
    rows: Vec<Vec<f64>>,
    /// `R⁻ᵀaᵣ` for each row.
    solved: Vec<Vec<f64>>,
    /// The factor of A K⁻¹ Aᵀ, rebuilt when first needed after a change.
    schur: CholeskyFactor,
    schur_is_stale: bool,
    work: Vec<f64>,
}

impl KktSystem {
    pub fn new(rows: usize) -> Self {
        let capacity = rows + USUAL_FREE;
        let vectors = || (0..rows).map(|_| Vec::with_capacity(capacity)).collect();
        Self {
            factor: CholeskyFactor::with_capacity(capacity),
            diagonal: Vec::with_capacity(capacity),
            rows: vectors(),
            solved: vectors(),
            schur: CholeskyFactor::with_capacity(rows),
            schur_is_stale: true,
            work: Vec::with_capacity(capacity),
        }
    }

    pub fn clear(&mut self) {
        self.factor.clear();
        self.diagonal.clear();
        self.rows.iter_mut().chain(&mut self.solved).for_each(Vec::clear);
        self.schur_is_stale = true;
    }

    pub fn reserve(&mut self, variables: usize) {
        self.factor.reserve(variables);
    }

    /// Turns entries of H against the free variables from `first` on into entries of K, given the column of A.
    pub fn augment(&self, cross: &mut [f64], first: usize, column: &[f64]) {
        for (row, &entry) in self.rows.iter().zip(column).filter(|(_, entry)| **entry != 0.0) {
            axpy(&mut cross[first..], entry, &row[first..]);
        }
    }

    /// Does most of the work of [`Self::push`] for several variables together, from their entries of K.
    pub fn prepare(&self, panel: &mut [f64], stride: usize) {
        self.factor.solve_transposed_each(panel, stride);
    }

    /// Adds a variable, given its entries of K against the free variables, of which the first `prepared` have been
    /// through [`Self::prepare`]; its own entry of H; and its column of A.
    ///
    /// Returns false if the larger face would be flat. `cross` then holds how the free variables move, with no
    /// curvature and within the rows, as the new one rises by 1.
    pub fn push(&mut self, cross: &mut [f64], prepared: usize, own: f64, column: &[f64]) -> bool {
        let diagonal = own + dot(column, column);
        self.factor.solve_transposed_after(cross, prepared);
        let square = diagonal - dot(cross, cross);
        if square <= tolerance::SUSPECT_PIVOT * diagonal {
            self.work.clear();
            self.work.extend(cross.iter().map(|value| -value));
            self.factor.solve(&mut self.work);
            let spread: f64 = self.work.iter().zip(&self.diagonal).map(|(d, k)| d * d * k).sum();
            if square <= tolerance::SINGULAR * (diagonal + spread) {
                cross.copy_from_slice(&self.work);
                return false;
            }
        }
        let pivot = square.sqrt();
        self.factor.push(cross, pivot);
        self.diagonal.push(diagonal);
        for ((row, solved), &entry) in self.rows.iter_mut().zip(&mut self.solved).zip(column) {
            row.push(entry);
            solved.push((entry - dot(cross, solved)) / pivot);
        }
        self.schur_is_stale = true;
        true
    }

    pub fn remove(&mut self, position: usize) {
        self.factor.remove(position);
        self.diagonal.remove(position);
        for (row, solved) in self.rows.iter_mut().zip(&mut self.solved) {
            row.remove(position);
            self.factor.follow_removal(position, solved);
        }
        self.schur_is_stale = true;
    }

    /// `vector += factor · Aᵀ multipliers`, over the free variables.
    pub fn add_rows(&self, vector: &mut [f64], factor: f64, multipliers: &[f64]) {
        for (row, multiplier) in self.rows.iter().zip(multipliers) {
            axpy(vector, factor * multiplier, row);
        }
    }

    /// Solves H p + Aᵀν = −g, A p = 0. `vector` comes in as g and leaves as p.
    pub fn newton(&mut self, vector: &mut [f64], multipliers: &mut [f64]) -> Result<(), Error> {
        self.reduce(vector, multipliers)?;
        self.factor.solve(vector);
        vector.iter_mut().for_each(|value| *value = -*value);
        Ok(())
    }

    /// Maps a gradient g to the v for which v·v′ = gᵀ(H on the face)⁻¹g′, and finds its multipliers.
    pub fn reduce(&mut self, vector: &mut [f64], multipliers: &mut [f64]) -> Result<(), Error> {
        self.factor_schur()?;
        self.factor.solve_transposed(vector);
        multipliers.fill(0.0);
        // A second pass removes what rounding leaves of the first, which matters when g is far larger than p.
        for _ in 0..2 {
            self.work.clear();
            self.work.extend(self.solved.iter().map(|solved| -dot(solved, vector)));
            self.add_least_change(vector);
            axpy(multipliers, 1.0, &self.work);
        }
        if vector.len() == self.rows.len() {
            vector.fill(0.0);
        }
        Ok(())
    }

    /// The smallest step, in K's norm, that changes the rows by `residual`.
    pub fn restore(&mut self, residual: &[f64], step: &mut [f64]) -> Result<(), Error> {
        self.factor_schur()?;
        self.work.clear();
        self.work.extend(residual);
        step.fill(0.0);
        self.add_least_change(step);
        self.factor.solve(step);
        Ok(())
    }

    fn add_least_change(&mut self, vector: &mut [f64]) {
        self.schur.solve_transposed(&mut self.work);
        self.schur.solve(&mut self.work);
        for (solved, &amount) in self.solved.iter().zip(&self.work) {
            axpy(vector, amount, solved);
        }
    }

    /// It fails if the free columns have lost their rank to rounding.
    fn factor_schur(&mut self) -> Result<(), Error> {
        if self.schur_is_stale {
            self.schur.clear();
            for (r, solved) in self.solved.iter().enumerate() {
                self.work.clear();
                self.work.extend(self.solved[..r].iter().map(|earlier| dot(earlier, solved)));
                self.schur.solve_transposed(&mut self.work);
                let diagonal = dot(solved, solved);
                let square = diagonal - dot(&self.work, &self.work);
                if square.is_nan() || square <= tolerance::RANK * diagonal {
                    return Err(Error::NotConverged);
                }
                self.schur.push(&self.work, square.sqrt());
            }
            self.schur_is_stale = false;
        }
        Ok(())
    }
}
