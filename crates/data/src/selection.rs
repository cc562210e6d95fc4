//! The scenario's `data` object: what to use, and corrections to what was detected.

use crate::dataset::Panel;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Values {
    Prices,
    Returns,
    LogReturns,
    GrossReturns,
}

impl Values {
    pub fn name(self) -> &'static str {
        match self {
            Self::Prices => "prices",
            Self::Returns => "returns",
            Self::LogReturns => "log returns",
            Self::GrossReturns => "gross returns",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DateOrder {
    #[serde(rename = "day-first")]
    Day,
    #[serde(rename = "month-first")]
    Month,
    #[serde(rename = "year-first")]
    Year,
}

impl DateOrder {
    pub fn name(self) -> &'static str {
        match self {
            Self::Day => "day first",
            Self::Month => "month first",
            Self::Year => "year first",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Decimal {
    Point,
    Comma,
}

impl Decimal {
    pub fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Point { "decimal point" } else { "decimal comma" }
    }
}

/// Multiplies or divides the growth of some assets by that of a column, which is then no asset. No field is skipped
/// in writing: as part of an offer, it reaches the page in a form that has no field names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Adjustment {
    pub by: String,
    #[serde(default)]
    pub divide: bool,
    /// None for all.
    #[serde(default)]
    pub assets: Option<Vec<String>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Selection {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assets: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Values>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub percent: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub periods_per_year: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub newest_first: Option<bool>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub adjust: Vec<Adjustment>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// The sheet that the next fields point into.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// The table, or just its numbers: `B3:F64`, or several ranges with commas between.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<String>,
    /// The column or row of dates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<String>,
    /// The row or column of names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<String>,
    /// Whether the dates run across.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flipped: Option<bool>,
    /// Whether the numbers are moments, or a history.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moments: Option<bool>,
}

impl Selection {
    /// The fields that the reader looks at. While they stay the same, the files need not be read again.
    pub fn for_reading(&self) -> Self {
        Self {
            assets: None,
            from: None,
            to: None,
            // Selected cells whose values are named are a history, and no moments.
            values: self.values.filter(|_| self.has_selected_cells()),
            percent: None,
            periods_per_year: None,
            newest_first: None,
            adjust: Vec::new(),
            ..self.clone()
        }
    }

    pub fn adjusts_by(&self, column: &str) -> bool {
        self.adjust.iter().any(|adjustment| adjustment.by == column)
    }

    /// Whether the panel's last row is its oldest. Dated rows are in order already.
    pub(crate) fn is_reversed(&self, panel: &Panel) -> bool {
        panel.dates.is_empty() && self.newest_first == Some(true)
    }

    /// The newest value in a column of a panel `width` wide, with its row, whichever dates are selected.
    pub fn last_value(&self, panel: &Panel, width: usize, column: usize) -> Option<(usize, f64)> {
        let cells = (0..panel.cells.len() / width).map(|row| (row, panel.cells[row * width + column]));
        let mut values = cells.filter(|(_, value)| !value.is_nan());
        if self.is_reversed(panel) { values.next() } else { values.next_back() }
    }

    /// Whether the user has said where the table is.
    pub fn has_selected_cells(&self) -> bool {
        self.range.is_some() || self.dates.is_some() || self.names.is_some() || self.flipped.is_some()
    }

    /// For another table of the same files. It has other assets and dates, to which nothing said of this one applies.
    pub fn for_another_table(&self) -> Self {
        Self { encoding: self.encoding.clone(), decimal: self.decimal, ..Self::default() }
    }

    /// For the same work with a file more or less. Only what is asked of any history stays.
    pub fn for_other_files(&self) -> Self {
        Self { from: self.from.clone(), to: self.to.clone(), ..Self::default() }
    }

    /// The positions of the selected assets among `names`, in the selection's order. `usual` is the default.
    pub fn choose(&self, names: &[String], usual: Vec<usize>) -> Result<Vec<usize>, String> {
        let Some(wanted) = &self.assets else { return Ok(usual) };
        let mut chosen = Vec::new();
        for name in wanted {
            let Some(position) = names.iter().position(|known| known == name) else {
                return Err(format!("The data has no asset named “{name}”. It has {}.", frontier_text::list(names, 8)));
            };
            if !chosen.contains(&position) {
                chosen.push(position);
            }
        }
        if chosen.is_empty() {
            return Err("No asset is selected. Select at least one.".into());
        }
        Ok(chosen)
    }
}

/// A correction that a note offers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Override {
    Keep(Vec<String>),
    Values(Values),
    Percent(bool),
    Periods(f64),
    NewestFirst(bool),
    DateOrder(DateOrder),
    Decimal(Decimal),
    Table(String),
    Adjust(Adjustment),
    /// Removes the adjustments by this column.
    Unadjust(String),
    /// The scenario keeps these two, not its selection.
    RiskFree(f64),
    WholeHistories,
}

impl Override {
    pub fn apply(self, selection: &mut Selection) {
        match self {
            Self::Keep(assets) => selection.assets = Some(assets),
            Self::Values(values) => selection.values = Some(values),
            Self::Percent(percent) => selection.percent = Some(percent),
            Self::Periods(periods) => selection.periods_per_year = Some(periods),
            Self::NewestFirst(newest_first) => selection.newest_first = Some(newest_first),
            Self::DateOrder(order) => selection.date_order = Some(order),
            Self::Decimal(decimal) => selection.decimal = Some(decimal),
            Self::Table(table) => *selection = Selection { table: Some(table), ..selection.for_another_table() },
            Self::Adjust(adjustment) if selection.adjust.contains(&adjustment) => {}
            Self::Adjust(adjustment) => selection.adjust.push(adjustment),
            Self::Unadjust(column) => selection.adjust.retain(|adjustment| adjustment.by != column),
            Self::RiskFree(_) | Self::WholeHistories => {}
        }
    }
}
