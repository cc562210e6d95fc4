//! SCQP's variants and its rivals, by name.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Scqp,
    NoWarmStart,
    NoWorkingSet,
    InteriorPoint,
    Dinkelbach,
    QuadraticTransform,
    Mm,
    Barrier,
    Sqp,
    Evolution,
    Genetic,
}

impl Method {
    pub const ALL: [Self; 11] = [
        Self::Scqp,
        Self::NoWarmStart,
        Self::NoWorkingSet,
        Self::InteriorPoint,
        Self::Dinkelbach,
        Self::QuadraticTransform,
        Self::Mm,
        Self::Barrier,
        Self::Sqp,
        Self::Evolution,
        Self::Genetic,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Scqp => "SCQP",
            Self::NoWarmStart => "SCQP, no warm start",
            Self::NoWorkingSet => "SCQP, no working set",
            Self::InteriorPoint => "Clarabel",
            Self::Dinkelbach => "Dinkelbach",
            Self::QuadraticTransform => "Quadratic transform",
            Self::Mm => "MM",
            Self::Barrier => "Feasible barrier",
            Self::Sqp => "SLSQP",
            Self::Evolution => "Differential evolution",
            Self::Genetic => "Genetic algorithm",
        }
    }

    pub fn is_scqp(self) -> bool {
        matches!(self, Self::Scqp | Self::NoWarmStart | Self::NoWorkingSet)
    }

    /// These have no test of convergence: they run until their time is up.
    pub fn is_metaheuristic(self) -> bool {
        matches!(self, Self::Evolution | Self::Genetic)
    }
}
