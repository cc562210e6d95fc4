//! The scenario's `data` object: what to use, and corrections to what was detected.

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
}

impl Selection {
    /// The fields that [`read`](super::read) looks at. While they stay the same, the files need not be read again.
    #[cfg(feature = "site")]
    pub fn for_reading(&self) -> Self {
        let Self { table, column, date_order, decimal, encoding, .. } = self.clone();
        Self { table, column, date_order, decimal, encoding, ..Self::default() }
    }

    /// The positions of the selected assets among `names`, in the selection's order.
    pub fn choose(&self, names: &[String]) -> Result<Vec<usize>, String> {
        let Some(wanted) = &self.assets else { return Ok((0..names.len()).collect()) };
        let mut chosen = Vec::new();
        for name in wanted {
            let found = names.iter().position(|known| known == name).ok_or_else(|| {
                format!("The data has no asset named “{name}”. It has {}.", crate::text::list(names, 8))
            })?;
            chosen.extend((!chosen.contains(&found)).then_some(found));
        }
        if chosen.is_empty() { Err("No asset is selected. Select at least one.".into()) } else { Ok(chosen) }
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
        }
    }
}
