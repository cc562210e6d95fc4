//! What reading yields.

use super::{DateOrder, Decimal, Override, Stamp};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    /// Whether the answer may be wrong if the user does not look at this.
    pub is_warning: bool,
    /// Each with the label of its button.
    pub offers: Vec<(String, Override)>,
}

impl Note {
    pub fn info(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_warning: false, offers: Vec::new() }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self { is_warning: true, ..Self::info(text) }
    }

    pub fn offering(mut self, label: impl Into<String>, change: Override) -> Self {
        self.offers.push((label.into(), change));
        self
    }
}

/// A history as its file gives it: oldest row first, NaN where a value is missing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    /// Empty if the file has no dates.
    pub dates: Vec<Stamp>,
    /// Each row's line in its file. Empty if a row has no single line.
    pub lines: Vec<u32>,
    /// Row after row.
    pub cells: Vec<f64>,
    /// The cells had percent signs, and are already divided by 100.
    pub marked_percent: bool,
    /// The layout shows that the cells are prices.
    pub known_prices: bool,
}

/// A file of moments.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stated {
    pub mean: Vec<f64>,
    pub covariance: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Content {
    History(Panel),
    Moments(Stated),
}

/// The decisions that [`Selection::for_reading`](super::Selection::for_reading) can override, with their choices.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Decisions {
    pub tables: Vec<String>,
    pub table: Option<String>,
    pub columns: Vec<String>,
    pub column: Option<String>,
    /// None where the dates' spelling leaves no choice.
    pub date_order: Option<DateOrder>,
    pub decimal: Option<Decimal>,
    /// None for Unicode, which cannot be mistaken.
    pub encoding: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dataset {
    pub name: String,
    pub assets: Vec<String>,
    pub content: Content,
    pub decisions: Decisions,
    pub notes: Vec<Note>,
}

/// Makes names distinct by numbering the repeats. Returns the names that were repeated.
pub fn number_repeats(names: &mut [String]) -> Vec<String> {
    let mut seen = std::collections::BTreeSet::new();
    let mut repeated = Vec::new();
    for name in names {
        let (original, mut copy) = (name.clone(), repeated.iter().filter(|other| *other == name).count() + 1);
        while !seen.insert(name.clone()) {
            copy += 1;
            *name = format!("{original} ({copy})");
        }
        repeated.extend((*name != original).then_some(original));
    }
    repeated
}
