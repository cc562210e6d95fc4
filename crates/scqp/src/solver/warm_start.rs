//! A run of Algorithm 1 that can be copied, given narrower bounds, and run again from where it stood.

use super::inner::{Floors, Relaxation};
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
    /// That it took.
    pub qps: usize,
    began: Instant,
}

impl<'a> WarmStart<'a> {
    /// Floors on returns are rows, so that a target takes one QP.
    pub fn rows(problem: &Problem) -> Cow<'_, [Row]> {
        Floors::Rows.rows(problem)
    }

    /// The first run sets out from F's λ at `stats`.
    pub fn new(problem: &'a Problem, rows: &'a [Row], stats: Stats) -> Result<Self, Error> {
        let qp = Qp::new(problem, rows, &Start::HighReturn.preference(problem), Settings::default())?;
        let relaxation = Relaxation::new(problem, Floors::Rows);
        Self { problem, qp, relaxation, stats, qps: 0, began: Instant::now() }.solved()
    }

    /// `Error::Limits` if the bounds leave no portfolio.
    pub fn within(mut self, bounds: impl Iterator<Item = AssetBounds>) -> Result<Self, Error> {
        if self.qp.tighten_bounds(bounds)? { self.solved() } else { Err(Error::Limits) }
    }

    fn solved(self) -> Result<Self, Error> {
        let Self { problem, qp, mut relaxation, stats, began, .. } = self;
        let mut surrogate = Surrogate::new(qp, began);
        outer::minimise(problem, Settings::default(), Start::Near(&stats), &mut relaxation, &mut surrogate)?;
        Ok(Self { problem, stats: surrogate.qp.stats(), qps: surrogate.solved(), qp: surrogate.qp, relaxation, began })
    }
}
