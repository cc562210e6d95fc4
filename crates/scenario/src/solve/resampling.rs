//! The bootstrap: a scenario's answers on resamples of its history.

use super::run_solver::answer_within;
use crate::failure::Failure;
use crate::format::Scenario;
use crate::market::moments::Market;
use crate::market::resampled::Resampler;
use crate::pose::problem::{Posed, pose};
use scqp::{Problem, Stat, Stats};
use std::rc::Rc;

/// What a search over holdings may take on each resample.
const SEARCH_SECONDS: f64 = 0.05;

/// The answer on one resample.
pub struct ResampledAnswer {
    pub weights: Vec<f64>,
    /// Under the resample's own moments.
    pub promised: Stats,
    /// Under the full data's.
    pub delivered: Stats,
}

pub struct Resampling {
    scenario: Scenario,
    market: Rc<Market>,
    /// On the full data.
    problem: Problem,
    resampler: Resampler,
    pub answers: Vec<ResampledAnswer>,
    /// How many resamples had no answer.
    pub failures: usize,
    /// Why the first of those had none.
    pub first_failure: Option<String>,
    /// How many answers are the best that a search over holdings found in its time.
    pub unproved: usize,
}

impl Resampling {
    /// How many resamples a whole run has.
    pub const SIZE: usize = 200;

    /// It fails if the market has no history, or too few rows.
    pub fn new(scenario: &Scenario, market: &Rc<Market>) -> Result<Self, Failure> {
        Ok(Self {
            resampler: Resampler::new(scenario, market)?,
            problem: pose(scenario, market)?.problem,
            scenario: scenario.clone(),
            market: market.clone(),
            answers: Vec::new(),
            failures: 0,
            first_failure: None,
            unproved: 0,
        })
    }

    /// A whole run.
    pub fn run(scenario: &Scenario, market: &Rc<Market>) -> Result<Self, Failure> {
        let mut resampling = Self::new(scenario, market)?;
        while !resampling.is_over() {
            resampling.step();
        }
        Ok(resampling)
    }

    /// How many resamples have been drawn.
    pub fn drawn(&self) -> usize {
        self.answers.len() + self.failures
    }

    pub fn is_over(&self) -> bool {
        self.drawn() >= Self::SIZE
    }

    /// Draws and solves one more, whose number is its seed. Returns its problem, if it has one.
    pub fn step(&mut self) -> Option<Problem> {
        let market = self.resampler.market(&self.scenario, &self.market, self.drawn() as u64);
        let posed = market.and_then(|market| pose(&self.scenario, &market));
        if let Err(failure) = posed.as_ref().map_err(Failure::clone).and_then(|posed| self.add_answer(posed)) {
            self.failures += 1;
            self.first_failure.get_or_insert(failure.message);
        }
        Some(posed.ok()?.problem)
    }

    fn add_answer(&mut self, posed: &Posed) -> Result<(), Failure> {
        let solution = answer_within(&self.scenario, posed, SEARCH_SECONDS)?.solution;
        if self.scenario.weights.is_sparse() && !solution.is_global {
            self.unproved += 1;
        }
        let delivered = self.problem.stats_of(&solution.weights);
        self.answers.push(ResampledAnswer { weights: solution.weights, promised: solution.stats, delivered });
        Ok(())
    }

    /// The average of the return promised less the return delivered, under the first estimate. None with no answers.
    pub fn optimism(&self) -> Option<f64> {
        self.optimism_under(0)
    }

    pub fn optimism_under(&self, estimate: usize) -> Option<f64> {
        if self.answers.is_empty() {
            return None;
        }
        let mean = Stat::mean(estimate);
        let total: f64 = self.answers.iter().map(|answer| answer.promised[mean] - answer.delivered[mean]).sum();
        Some(total / self.answers.len() as f64)
    }
}
