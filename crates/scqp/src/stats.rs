//! The space that objectives live in: a mean x and a variance y for each estimate.

use crate::linalg::{dot, max_abs};
use std::fmt;
use std::ops::{Add, Index, IndexMut, Sub};

/// The most estimates that a problem can have. The bound keeps [`Stats`] on the stack.
pub const MAX_ESTIMATES: usize = 8;

/// One of x₁, y₁, x₂, y₂, …: a portfolio's mean or variance under one estimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Stat(usize);

impl Stat {
    /// The x of an estimate.
    pub fn mean(estimate: usize) -> Self {
        Self(2 * estimate)
    }

    /// The y of an estimate.
    pub fn variance(estimate: usize) -> Self {
        Self(2 * estimate + 1)
    }

    /// The means and variances of the first so many estimates.
    pub fn all(estimates: usize) -> impl Iterator<Item = Self> + Clone {
        (0..2 * estimates).map(Self)
    }

    /// The estimate that it is taken under.
    pub fn estimate(self) -> usize {
        self.0 / 2
    }

    /// Whether it is a y.
    pub fn is_variance(self) -> bool {
        self.0 % 2 == 1
    }

    /// Its sign in a cost: 1 for a variance, −1 for a mean.
    pub fn sign(self) -> f64 {
        if self.is_variance() { 1.0 } else { -1.0 }
    }
}

/// As in the paper, which counts from 1: `x1`, `y1`, `x2`.
impl fmt::Display for Stat {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let letter = if self.is_variance() { 'y' } else { 'x' };
        write!(out, "{letter}{}", self.estimate() + 1)
    }
}

/// A number for each [`Stat`]: a portfolio's statistics, or the paper's weights λ or η on them.
///
/// Indexing panics for an estimate beyond [`MAX_ESTIMATES`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Stats([f64; 2 * MAX_ESTIMATES]);

impl Stats {
    /// These entries, summed where a statistic repeats. The rest are 0.
    pub fn of(entries: impl IntoIterator<Item = (Stat, f64)>) -> Self {
        let mut stats = Self::default();
        for (stat, value) in entries {
            stats[stat] += value;
        }
        stats
    }

    /// Changes each entry.
    pub fn map(&self, change: impl Fn(f64) -> f64) -> Self {
        Self(self.0.map(change))
    }

    /// The sum of the products of the entries.
    pub fn dot(&self, other: &Self) -> f64 {
        dot(&self.0, &other.0)
    }

    pub(crate) fn max_abs(&self) -> f64 {
        max_abs(&self.0)
    }
}

impl Add for Stats {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k] + other.0[k]))
    }
}

impl Sub for Stats {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k] - other.0[k]))
    }
}

impl Index<Stat> for Stats {
    type Output = f64;
    fn index(&self, stat: Stat) -> &f64 {
        &self.0[stat.0]
    }
}

impl IndexMut<Stat> for Stats {
    fn index_mut(&mut self, stat: Stat) -> &mut f64 {
        &mut self.0[stat.0]
    }
}
