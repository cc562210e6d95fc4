//! Interval arithmetic: each result holds every value that the operation can take on its operands.
//!
//! The ends are rounded to nearest, as the formula's own value is. That is far within what a proof allows for.

use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };
    pub const ZERO: Self = Self { low: 0.0, high: 0.0 };

    /// From its ends, in either order. An end that has overflowed stands for some number beyond the largest.
    pub fn between(a: f64, b: f64) -> Self {
        Self { low: a.min(b).min(f64::MAX), high: a.max(b).max(f64::MIN) }
    }

    pub fn point(value: f64) -> Self {
        Self::between(value, value)
    }

    pub fn contains(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// None if all of it is negative.
    pub fn non_negative_part(self) -> Option<Self> {
        if self.high < 0.0 {
            return None;
        }
        // The absolute values turn −0 into 0.
        Some(Self::between(self.low.max(0.0).abs(), self.high.abs()))
    }

    /// Its image under a function that only rises, or only falls.
    pub fn map_monotone(self, function: impl Fn(f64) -> f64) -> Self {
        Self::between(function(self.low), function(self.high))
    }

    pub fn reciprocal(self) -> Self {
        if !self.contains(0.0) {
            self.map_monotone(f64::recip)
        } else if self.low == 0.0 && self.high > 0.0 {
            Self::between(self.high.recip(), f64::INFINITY)
        } else {
            Self::ALL
        }
    }

    /// Unless the exponent is whole, the interval must have no negative part.
    pub fn power(self, exponent: f64) -> Self {
        if exponent < 0.0 {
            return self.power(-exponent).reciprocal();
        }
        let at_ends = self.map_monotone(|base| base.powf(exponent));
        // An even power is least at 0.
        if exponent > 0.0 && self.contains(0.0) { Self::between(at_ends.low.min(0.0), at_ends.high) } else { at_ends }
    }
}

impl Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::between(self.low + other.low, self.high + other.high)
    }
}

impl Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        // An infinite end is never reached, so 0 times it is 0.
        let times = |a: f64, b: f64| if a == 0.0 || b == 0.0 { 0.0 } else { a * b };
        let from_low = other.map_monotone(|end| times(self.low, end));
        let from_high = other.map_monotone(|end| times(self.high, end));
        Self::between(from_low.low.min(from_high.low), from_low.high.max(from_high.high))
    }
}
