//! The linear algebra of one face of W: the free variables' KKT system, kept factored as variables come and go.
//!
//! H may be singular, so the factor is of K = H + AᵀA, which is definite exactly when H is definite on the face.
//! Two things hold between calls: K is definite, and the free columns of A have full row rank.

use crate::error::Error;
use crate::linalg::{CholeskyFactor, axpy, dot};
use crate::tolerance;

/// Room for this many assets is enough for most answers.
pub const USUAL_FREE_ASSETS: usize = 31;
/// A second pass removes what rounding leaves of the first, which matters when g is far larger than p.
const PROJECTION_PASSES: usize = 2;

#[derive(Clone)]
pub struct KktSystem {
    /// The R of K = RᵀR.
    factor: CholeskyFactor,
    /// That of K.
    diagonal: Vec<f64>,
    /// The free columns of A, one row at a time.
    rows: Vec<Vec<f64>>,
    /// `R⁻ᵀaᵣ` for each row.
    solved_rows: Vec<Vec<f64>>,
    /// The factor of A K⁻¹ Aᵀ, rebuilt when first needed after a change.
    schur: CholeskyFactor,
    schur_is_stale: bool,
    work: Vec<f64>,
}

impl KktSystem {
    pub fn new(rows: usize) -> Self {
        let capacity = rows + USUAL_FREE_ASSETS;
        let vectors = || (0..rows).map(|_| Vec::with_capacity(capacity)).collect();
        Self {
            factor: CholeskyFactor::with_capacity(capacity),
            diagonal: Vec::with_capacity(capacity),
            rows: vectors(),
            solved_rows: vectors(),
            schur: CholeskyFactor::with_capacity(rows),
            schur_is_stale: true,
            work: Vec::with_capacity(capacity),
        }
    }

    pub fn clear(&mut self) {
        self.factor.clear();
        self.diagonal.clear();
        for row in self.rows.iter_mut().chain(&mut self.solved_rows) {
            row.clear();
        }
        self.schur_is_stale = true;
    }

    pub fn reserve(&mut self, variables: usize) {
        self.factor.reserve(variables);
    }

    /// Turns entries of H against the free variables from `first` on into entries of K, given the column of A.
    pub fn augment(&self, k_column: &mut [f64], first: usize, a_column: &[f64]) {
        for (row, &entry) in self.rows.iter().zip(a_column) {
            if entry != 0.0 {
                axpy(&mut k_column[first..], entry, &row[first..]);
            }
        }
    }

    /// Does most of the work of [`Self::push`] for several variables together, from their entries of K.
    pub fn solve_panel(&self, panel: &mut [f64], stride: usize) {
        self.factor.solve_transposed_each(panel, stride);
    }

    /// Adds a variable, given its entries of K against the free variables, of which the first `solved` have been
    /// through [`Self::solve_panel`]; its own entry of H; and its column of A.
    ///
    /// Returns false if the larger face would lack curvature. `k_column` then holds how the free variables move, with
    /// no curvature and within the rows, as the new one rises by 1.
    pub fn push(&mut self, k_column: &mut [f64], solved: usize, h_diagonal: f64, a_column: &[f64]) -> bool {
        let diagonal = h_diagonal + dot(a_column, a_column);
        self.factor.solve_transposed_after(k_column, solved);
        let pivot_squared = diagonal - dot(k_column, k_column);
        if pivot_squared <= tolerance::SUSPECT_PIVOT * diagonal {
            // The pivot is the curvature along this direction, and its rounding grows with the direction's size.
            self.work.clear();
            self.work.extend(k_column.iter().map(|value| -value));
            self.factor.solve(&mut self.work);
            let direction_size: f64 = self.work.iter().zip(&self.diagonal).map(|(d, k)| d * d * k).sum();
            if pivot_squared <= tolerance::SINGULAR * (diagonal + direction_size) {
                k_column.copy_from_slice(&self.work);
                return false;
            }
        }
        let pivot = pivot_squared.sqrt();
        self.factor.push(k_column, pivot);
        self.diagonal.push(diagonal);
        for ((row, solved_row), &entry) in self.rows.iter_mut().zip(&mut self.solved_rows).zip(a_column) {
            row.push(entry);
            solved_row.push((entry - dot(k_column, solved_row)) / pivot);
        }
        self.schur_is_stale = true;
        true
    }

    pub fn remove(&mut self, slot: usize) {
        self.factor.remove(slot);
        self.diagonal.remove(slot);
        for (row, solved_row) in self.rows.iter_mut().zip(&mut self.solved_rows) {
            row.remove(slot);
            self.factor.follow_removal(slot, solved_row);
        }
        self.schur_is_stale = true;
    }

    /// `vector += Aᵀ multipliers`, over the free variables.
    pub fn add_rows(&self, vector: &mut [f64], multipliers: &[f64]) {
        for (row, &multiplier) in self.rows.iter().zip(multipliers) {
            axpy(vector, multiplier, row);
        }
    }

    /// Solves H p + Aᵀν = −g, A p = 0. `vector` comes in as g and leaves as p.
    pub fn newton_direction(&mut self, vector: &mut [f64], multipliers: &mut [f64]) -> Result<(), Error> {
        self.project(vector, multipliers)?;
        self.factor.solve(vector);
        for value in vector {
            *value = -*value;
        }
        Ok(())
    }

    /// Maps a gradient g to the v for which v·v′ = gᵀ(H on the face)⁻¹g′, and finds its multipliers.
    pub fn project(&mut self, vector: &mut [f64], multipliers: &mut [f64]) -> Result<(), Error> {
        self.factor.solve_transposed(vector);
        multipliers.fill(0.0);
        if let ([budget], [multiplier]) = (&self.solved_rows[..], &mut *multipliers) {
            // The usual case, in which A K⁻¹ Aᵀ is a number.
            let schur = dot(budget, budget);
            if schur.is_nan() || schur == 0.0 {
                return Err(Error::NotConverged);
            }
            for _ in 0..PROJECTION_PASSES {
                let amount = -dot(budget, vector) / schur;
                axpy(vector, amount, budget);
                *multiplier += amount;
            }
        } else {
            self.factor_schur()?;
            for _ in 0..PROJECTION_PASSES {
                self.work.clear();
                self.work.extend(self.solved_rows.iter().map(|solved_row| -dot(solved_row, vector)));
                self.add_row_correction(vector);
                axpy(multipliers, 1.0, &self.work);
            }
        }
        // At a vertex, nothing can move.
        if vector.len() == self.rows.len() {
            vector.fill(0.0);
        }
        Ok(())
    }

    /// The smallest step, in K's norm, that changes the rows by `residual`.
    pub fn least_norm_step(&mut self, residual: &[f64], step: &mut [f64]) -> Result<(), Error> {
        self.factor_schur()?;
        self.work.clear();
        self.work.extend(residual);
        step.fill(0.0);
        self.add_row_correction(step);
        self.factor.solve(step);
        Ok(())
    }

    /// Turns `work` from a change in the rows into the multipliers that make it, and adds R⁻ᵀAᵀ times those.
    fn add_row_correction(&mut self, vector: &mut [f64]) {
        self.schur.solve_transposed(&mut self.work);
        self.schur.solve(&mut self.work);
        for (solved_row, &amount) in self.solved_rows.iter().zip(&self.work) {
            axpy(vector, amount, solved_row);
        }
    }

    /// It fails if the free columns have lost their rank to rounding.
    fn factor_schur(&mut self) -> Result<(), Error> {
        if !self.schur_is_stale {
            return Ok(());
        }
        self.schur.clear();
        for (r, solved_row) in self.solved_rows.iter().enumerate() {
            self.work.clear();
            self.work.extend(self.solved_rows[..r].iter().map(|earlier| dot(earlier, solved_row)));
            self.schur.solve_transposed(&mut self.work);
            let diagonal = dot(solved_row, solved_row);
            let pivot_squared = diagonal - dot(&self.work, &self.work);
            if pivot_squared.is_nan() || pivot_squared <= tolerance::RANK * diagonal {
                return Err(Error::NotConverged);
            }
            self.schur.push(&self.work, pivot_squared.sqrt());
        }
        self.schur_is_stale = false;
        Ok(())
    }
}
