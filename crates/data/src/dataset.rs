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

/// What a series that is no asset is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SeriesKind {
    /// The rate at which prices rose, whatever the assets' columns hold.
    Inflation,
    /// The level of consumer prices, whatever the assets' columns hold.
    PriceIndex,
    ExchangeRate,
    /// An interest rate or a yield, quoted for a year.
    InterestRate,
    Other,
}

/// A series that is read, but used as an asset only if it is selected.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spare {
    pub asset: usize,
    pub kind: SeriesKind,
    /// What follows “Left out for”.
    pub reason: String,
}

impl Spare {
    pub fn new(asset: usize, kind: SeriesKind, reason: impl Into<String>) -> Self {
        Self { asset, kind, reason: reason.into() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dataset {
    pub name: String,
    pub assets: Vec<String>,
    pub spare: Vec<Spare>,
    /// For each asset, the sign or code that its cells or its heading give. One currency is spelled one way.
    pub currencies: Vec<Option<String>>,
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
            currencies: vec![None; assets.len()],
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
        self.as_spare(asset).is_some()
    }

    pub fn as_spare(&self, asset: usize) -> Option<&Spare> {
        self.spare.iter().find(|spare| spare.asset == asset)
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
