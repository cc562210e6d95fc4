//! The scenario's `example`: which of the built-in markets it uses.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Example {
    Industries,
    UsHistory,
    AssetClasses,
    Textbook,
    Simulated,
    /// No assets but those that are typed in.
    Blank,
}

impl Example {
    pub const ALL: [Self; 6] =
        [Self::Industries, Self::UsHistory, Self::AssetClasses, Self::Textbook, Self::Simulated, Self::Blank];

    pub fn label(self) -> &'static str {
        match self {
            Self::Industries => "12 US industries, 1949–2017",
            Self::UsHistory => "Shares and bonds, 1928–2025",
            Self::AssetClasses => "Asset classes (illustrative)",
            Self::Textbook => "Textbook: three assets",
            Self::Simulated => "500 simulated assets",
            Self::Blank => "Type in a market",
        }
    }

    /// The spare series that follows the whole market.
    pub fn market_index(self) -> Option<&'static str> {
        (self == Self::Industries).then_some("Market")
    }

    /// Where its figures come from.
    pub fn credit(self) -> &'static str {
        match self {
            Self::Industries => "From Kenneth French’s data library, by way of the linearmodels package.",
            Self::UsHistory => {
                "US figures from Aswath Damodaran, by way of the owlplanner package. Homes are a smoothed index of \
                 prices, without rent or upkeep: one house is far riskier."
            }
            Self::AssetClasses => "Illustrative round figures and market weights, made up for teaching.",
            Self::Textbook => "Round figures, made up for teaching.",
            Self::Simulated => "Simulated from a seeded factor model: not real data.",
            Self::Blank => "",
        }
    }
}
