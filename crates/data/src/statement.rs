//! A list of assets as it was understood, before it counts: a broker's statement, or costs, bounds, groups or weights.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ListKind {
    #[default]
    Holdings,
    Benchmark,
    Costs,
    Bounds,
    Groups,
}

/// The market that a list is matched against.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct KnownAssets {
    pub names: Vec<String>,
    /// The last of each asset, where the data holds prices.
    pub prices: BTreeMap<String, f64>,
}

impl KnownAssets {
    pub fn price_of(&self, line: &Line) -> Option<f64> {
        let Target::Asset(asset) = &line.target else { return None };
        self.prices.get(asset).copied().filter(|&price| price > 0.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    Money,
    Shares,
    Percent,
    Fraction,
    BasisPoints,
}

impl Unit {
    /// How many of it make the whole, if it is a share of one.
    pub fn whole(self) -> Option<f64> {
        match self {
            Self::Money | Self::Shares => None,
            Self::Percent => Some(100.0),
            Self::Fraction => Some(1.0),
            Self::BasisPoints => Some(10_000.0),
        }
    }
}

/// A column of numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub heading: String,
    pub unit: Unit,
}

/// What a line counts as.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Target {
    Asset(String),
    Cash,
    /// The sum of other lines.
    Total,
    /// A holding that is none of the assets.
    #[default]
    LeftOut,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub name: String,
    pub description: String,
    pub target: Target,
    /// Assets that it may mean, the likeliest first.
    pub suggestions: Vec<String>,
    /// One for each column.
    pub figures: Vec<Option<f64>>,
    pub quantity: Option<f64>,
    pub price: Option<f64>,
    /// Only in a list of groups.
    pub group: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Statement {
    pub kind: ListKind,
    pub columns: Vec<Column>,
    /// The column that counts. Of bounds, it has the caps.
    pub taken: Option<usize>,
    /// The column of the floors, in a list of bounds.
    pub floor: Option<usize>,
    pub lines: Vec<Line>,
    /// What the user says the holdings come to in money, if not what their lines do.
    pub wealth: Option<f64>,
    /// The column that the reader took, and the currencies of its amounts if they are several.
    pub mixed_currencies: Option<(usize, Vec<String>)>,
}

impl Statement {
    pub fn unit(&self) -> Option<Unit> {
        Some(self.columns[self.taken.or(self.floor)?].unit)
    }

    /// Those of the column that counts, if they are several.
    pub fn currencies(&self) -> &[String] {
        match &self.mixed_currencies {
            Some((column, currencies)) if self.taken == Some(*column) => currencies,
            _ => &[],
        }
    }

    /// A line's figure in the column that counts.
    pub fn figure(&self, line: &Line) -> Option<f64> {
        line.figures[self.taken?]
    }

    /// The same, with shares valued at the statement's price, or else at the data's last.
    pub fn amount(&self, line: &Line, assets: &KnownAssets) -> Option<f64> {
        let figure = self.figure(line);
        let value_of = |shares: Option<f64>| Some(shares? * line.price.or(assets.price_of(line))?);
        match self.unit()? {
            Unit::Shares if line.target != Target::Cash => value_of(figure),
            Unit::Money => figure.or_else(|| value_of(line.quantity)),
            _ => figure,
        }
    }

    /// Of the lines whose target passes a test.
    pub fn sum(&self, assets: &KnownAssets, counts: impl Fn(&Target) -> bool) -> f64 {
        let lines = self.lines.iter().filter(|line| counts(&line.target));
        lines.filter_map(|line| self.amount(line, assets)).fold(0.0, |sum, amount| sum + amount)
    }

    /// The holdings that are none of the assets, each once.
    pub fn left_out(&self) -> Vec<String> {
        let mut names = Vec::new();
        for line in self.lines.iter().filter(|line| line.target == Target::LeftOut && self.figure(line) != Some(0.0)) {
            let name = match line.description.as_str() {
                "" => line.name.clone(),
                description => format!("{} ({description})", line.name),
            };
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}

/// None unless the currencies are several.
pub fn currency_warning(currencies: &[String]) -> Option<String> {
    let names = frontier_text::list(currencies, 4);
    let warning =
        format!("The statement has amounts in {names}, and none is converted. Give them all in one currency.");
    (currencies.len() > 1).then_some(warning)
}
