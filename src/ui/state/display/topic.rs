//! What the controls are about.

use frontier_scenario::Section;

/// A few controls that open together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Weights,
    Sums,
    Sparsity,
    Cash,
    Bounds,
    Groups,
    Views,
    Figures,
    Estimates,
    Holdings,
    Trading,
    Benchmark,
}

impl Topic {
    /// One that shares its fold.
    pub fn section(self) -> Section {
        match self {
            Self::Weights | Self::Sums | Self::Sparsity | Self::Cash | Self::Bounds | Self::Groups => Section::Weights,
            Self::Views | Self::Figures | Self::Estimates => Section::Estimates,
            Self::Holdings | Self::Trading => Section::Holdings,
            Self::Benchmark => Section::Benchmark,
        }
    }
}
