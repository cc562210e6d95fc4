//! The marks that a lesson may leave out, or add.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Region,
    LowerBranch,
    Comparisons,
    /// The objective's level curve.
    Level,
    /// The ring at minimum variance.
    Calmest,
    EveryObjective,
    EqualWeights,
    /// Two portfolios whose mixes make up the frontier.
    Funds,
}

impl Part {
    pub const USUAL: &[Self] =
        &[Self::Region, Self::LowerBranch, Self::Comparisons, Self::Level, Self::Calmest, Self::EveryObjective];
}
