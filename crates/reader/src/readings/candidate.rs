//! A proposed reading.

use frontier_data::{Area, Dataset, ReadResult};

/// What speaks for a reading, from the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Columns of numbers, and no more.
    Numbers,
    /// A square block of covariances or correlations.
    Matrix,
    Dates,
}

pub struct Candidate {
    pub sheet: usize,
    pub area: Area,
    pub title: Option<String>,
    pub evidence: Evidence,
    pub rows: usize,
    /// How many numbers it accounts for.
    pub size: usize,
    /// Whether it is made of other candidates.
    pub is_joined: bool,
    /// A reading that fails still competes, so that a bad cell is reported and no lesser table takes its place.
    pub dataset: ReadResult<Dataset>,
}
