//! What reading yields.

use crate::calendar::Timestamp;
use crate::note::Note;
use crate::selection::{DateOrder, Decimal};
use crate::sheet::area::Area;
use serde::{Deserialize, Serialize};

/// A history as its file gives it: oldest row first, NaN where a value is missing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    /// Empty if the file has no dates.
    pub dates: Vec<Timestamp>,
    /// Each row's line in its file. Empty if a row has no single line.
    pub lines: Vec<u32>,
    /// Row after row.
    pub cells: Vec<f64>,
    /// The assets whose cells had percent signs, and are already divided by 100.
    pub marked_percent: Vec<usize>,
    /// The layout shows that the cells are prices.
    pub known_prices: bool,
}

impl Panel {
    /// An asset's values, of `width` assets'.
    pub fn series(&self, width: usize, asset: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        self.cells.get(asset..).unwrap_or_default().iter().step_by(width).copied()
    }
}

/// A file of moments.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StatedMoments {
    pub mean: Vec<f64>,
    pub covariance: Vec<f64>,
    /// The figures are bare, and too large to be fractions.
    pub seems_percent: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Content {
    History(Panel),
    Moments(StatedMoments),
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

/// What some cells were taken for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Role {
    Dates,
    Names,
    /// Of one asset, or of several.
    Values(Option<usize>),
    /// With the reason.
    LeftOut(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub sheet: usize,
    pub area: Area,
    pub role: Role,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dataset {
    pub name: String,
    pub assets: Vec<String>,
    /// Those that are read, but used only if they are selected. Each has its reason.
    pub spare: Vec<(usize, String)>,
    pub content: Content,
    pub decisions: Decisions,
    pub notes: Vec<Note>,
    /// A later mark covers an earlier one.
    pub marks: Vec<Mark>,
}

impl Dataset {
    pub fn new(assets: Vec<String>, content: Content) -> Self {
        Self {
            name: String::new(),
            assets,
            spare: Vec::new(),
            content,
            decisions: Decisions::default(),
            notes: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// The assets that are used unless others are selected.
    pub fn default_assets(&self) -> Vec<usize> {
        (0..self.assets.len()).filter(|&asset| !self.is_spare(asset)).collect()
    }

    pub(crate) fn is_spare(&self, asset: usize) -> bool {
        self.spare.iter().any(|(spare, _)| *spare == asset)
    }

    pub fn panel(&self) -> Option<&Panel> {
        if let Content::History(panel) = &self.content { Some(panel) } else { None }
    }
}

/// Makes names distinct by numbering the repeats. Returns the names that were repeated.
pub fn number_repeats(names: &mut [String]) -> Vec<String> {
    let mut seen = std::collections::BTreeSet::new();
    let mut repeated = Vec::new();
    for name in names {
        let original = name.clone();
        let mut copy = repeated.iter().filter(|other| **other == original).count() + 1;
        while !seen.insert(name.clone()) {
            copy += 1;
            *name = format!("{original} ({copy})");
        }
        if *name != original {
            repeated.push(original);
        }
    }
    repeated
}
