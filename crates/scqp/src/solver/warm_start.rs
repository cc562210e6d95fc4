//! A run of Algorithm 1 that can be copied, given narrower bounds, and run again from where it stood.

use super::inner::{FloorMode, Relaxation};
use super::outer::{self, Start};
use super::surrogate::Surrogate;
use crate::error::Error;
use crate::problem::{Problem, Row, Settings};
use crate::qp::{AssetBounds, Qp};
use crate::stats::Stats;
use std::borrow::Cow;
use web_time::Instant;

#[derive(Clone)]
pub struct WarmStart<'a> {
    problem: &'a Problem,
    pub qp: Qp<'a>,
    relaxation: Relaxation<'a>,
    /// Of the last solution.
    pub stats: Stats,
    /// How many QPs that took.
    pub qps: usize,
    start_time: Instant,
}

impl<'a> WarmStart<'a> {
    /// Floors on returns are rows, so that a target takes one QP.
    pub fn rows(problem: &Problem) -> Cow<'_, [Row]> {
        FloorMode::Rows.rows(problem)
    }

    /// The first run sets out from F's λ at `stats`.
    pub fn new(problem: &'a Problem, rows: &'a [Row], stats: Stats) -> Result<Self, Error> {
        let qp = Qp::new(problem, rows, &Start::HighReturn.preference(problem), Settings::default())?;
        let relaxation = Relaxation::new(problem, FloorMode::Rows);
        Self { problem, qp, relaxation, stats, qps: 0, start_time: Instant::now() }.solve()
    }

    /// `Error::Limits` if the bounds leave no portfolio.
    pub fn solve_within(mut self, bounds: impl Iterator<Item = AssetBounds>) -> Result<Self, Error> {
        let is_feasible = self.qp.tighten_bounds(bounds)?;
        if !is_feasible {
            return Err(Error::Limits);
        }
        self.solve()
    }

    fn solve(self) -> Result<Self, Error> {
        let Self { problem, qp, mut relaxation, stats, start_time, .. } = self;
        let mut surrogate = Surrogate::new(qp, start_time);
        outer::minimise(problem, Settings::default(), Start::Near(&stats), &mut relaxation, &mut surrogate)?;
        Ok(Self {
            problem,
            stats: surrogate.qp.stats(),
            qps: surrogate.qps_solved(),
            qp: surrogate.qp,
            relaxation,
            start_time,
        })
    }
}
