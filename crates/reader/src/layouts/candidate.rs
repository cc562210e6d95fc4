//! A table that could be the one to read.

use frontier_data::{Area, Dataset, Grid, ReadResult};

/// What speaks for a candidate, from the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Columns of numbers, and no more.
    Numbers,
    /// A square block of covariances or correlations.
    Matrix,
    Dates,
}

pub struct Candidate<'a> {
    pub grid: &'a Grid,
    pub area: Area,
    pub title: Option<String>,
    pub evidence: Evidence,
    pub rows: usize,
    /// How many numbers it accounts for.
    pub size: usize,
    /// Whether it is made of other candidates.
    pub is_joined: bool,
    /// One that fails to read still competes, so that a bad cell is reported and no lesser table takes its place.
    pub dataset: ReadResult<Dataset>,
}

impl Candidate<'_> {
    pub fn shares_sheet(&self, other: &Candidate) -> bool {
        self.grid.number == other.grid.number
    }
}
