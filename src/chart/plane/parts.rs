//! The marks that a lesson may leave out, or add.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Region,
    LowerBranch,
    Comparisons,
    /// The objective's level curve.
    LevelCurve,
    /// The ring at minimum variance.
    MinVariance,
    EveryObjective,
    EqualWeights,
    /// Two portfolios whose mixes make up the frontier.
    TwoFunds,
}

impl Part {
    pub const USUAL: &[Self] = &[
        Self::Region,
        Self::LowerBranch,
        Self::Comparisons,
        Self::LevelCurve,
        Self::MinVariance,
        Self::EveryObjective,
    ];
}
