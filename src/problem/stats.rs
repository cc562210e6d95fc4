//! The space that objectives live in: a mean x and a variance y for each estimate.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Index, IndexMut};

/// Bounding the number of estimates keeps [`Stats`] on the stack, and the solver's loops free of allocation.
pub const MAX_ESTIMATES: usize = 8;

/// One of x₁, y₁, x₂, y₂, …
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stat(usize);

impl Stat {
    pub fn mean(estimate: usize) -> Self {
        Self(2 * estimate)
    }

    pub fn variance(estimate: usize) -> Self {
        Self(2 * estimate + 1)
    }

    pub fn all(estimates: usize) -> impl Iterator<Item = Self> + Clone {
        (0..2 * estimates).map(Self)
    }

    pub fn estimate(self) -> usize {
        self.0 / 2
    }

    pub fn is_variance(self) -> bool {
        self.0 % 2 == 1
    }

    /// The statistic's sign in a cost: variance adds, return subtracts.
    pub fn sign(self) -> f64 {
        if self.is_variance() { 1.0 } else { -1.0 }
    }

    /// A mean as it is, a variance as a volatility.
    pub fn readable(self, value: f64) -> f64 {
        if self.is_variance() { value.max(0.0).sqrt() } else { value }
    }
}

impl fmt::Display for Stat {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", if self.is_variance() { 'y' } else { 'x' }, self.estimate() + 1)
    }
}

/// A number for each [`Stat`]: a portfolio's statistics, or the paper's weights λ or η on them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stats([f64; 2 * MAX_ESTIMATES]);

impl Stats {
    pub fn of(entries: impl IntoIterator<Item = (Stat, f64)>) -> Self {
        let mut stats = Self::default();
        for (stat, value) in entries {
            stats[stat] += value;
        }
        stats
    }

    pub fn dot(&self, other: &Self) -> f64 {
        crate::linalg::dot(&self.0, &other.0)
    }

    pub fn map(&self, change: impl Fn(f64) -> f64) -> Self {
        Self(self.0.map(change))
    }

    pub fn zip(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self(std::array::from_fn(|k| combine(self.0[k], other.0[k])))
    }

    pub fn max_abs(&self) -> f64 {
        crate::linalg::max_abs(&self.0)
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
