//! Tracking error, which the solver takes as the variance under one more estimate.

use crate::failure::{Failure, Section};
use crate::market::benchmark;
use crate::market::moments::Market;
use scqp::MAX_ESTIMATES;

/// Collects the estimates under which the objective or a limit asks for tracking error.
pub struct Tracking<'a> {
    market: &'a Market,
    benchmark: Option<&'a [f64]>,
    /// The scenario's estimates, in the order in which they were first asked for.
    tracked: Vec<usize>,
}

/// An estimate of the problem whose variance is the square of a tracking error.
pub struct TrackingEstimate {
    /// Among the problem's estimates.
    pub index: usize,
    pub benchmark_return: f64,
}

impl<'a> Tracking<'a> {
    pub fn new(market: &'a Market, benchmark: Option<&'a [f64]>) -> Self {
        Self { market, benchmark, tracked: Vec::new() }
    }

    /// Finds or adds what tracks the benchmark under one of the scenario's estimates. `section` is the one that asks.
    pub fn track(&mut self, estimate: usize, section: Section) -> Result<TrackingEstimate, Failure> {
        let Some(weights) = self.benchmark else {
            return Err(benchmark::missing(&self.market.assets, section));
        };
        let position = match self.tracked.iter().position(|&tracked| tracked == estimate) {
            Some(position) => position,
            None => {
                self.tracked.push(estimate);
                self.tracked.len() - 1
            }
        };
        let index = self.market.estimates.len() + position;
        if index >= MAX_ESTIMATES {
            let message = format!(
                "Tracking error counts as one more estimate, and there can be at most {MAX_ESTIMATES}. Remove one."
            );
            return Err(Failure::invalid(Section::Estimates, message));
        }
        let means = &self.market.estimates[estimate].mean;
        let benchmark_return = means.iter().zip(weights).map(|(mean, weight)| mean * weight).sum();
        Ok(TrackingEstimate { index, benchmark_return })
    }

    pub fn into_tracked(self) -> Vec<usize> {
        self.tracked
    }
}
