//! `data.adjust`: returns after inflation, or in another currency.

use super::meaning::profile;
use super::selected::SelectedPanel;
use crate::calendar::years_between;
use crate::dataset::{Panel, SeriesKind};
use crate::note::{Note, ReadResult};
use crate::selection::{Adjustment, Override, Selection, Values};
use frontier_text::{count, list, percent, significant};

/// Where nothing else gives its unit, a rate that ever passes this is in percent.
const MAX_RATE_AS_FRACTION: f64 = 0.5;
/// A column that grows by more than this a year may well be misread.
const SUSPECT_GROWTH: f64 = 0.2;

/// A panel with the adjustments worked into its cells, which keep their meaning and their unit.
pub struct Adjusted {
    pub panel: Panel,
    applied: Vec<Applied>,
}

/// What one adjustment did.
struct Applied {
    adjustment: Adjustment,
    /// The column's growth over the selected rows, as a factor.
    growth: f64,
    /// The rows that it grew in, and the years that they take if there are dates.
    periods: usize,
    years: Option<f64>,
    /// The rows in which an asset has lost its value, for want of the column's.
    lost_rows: usize,
}

/// A column's figures, oldest first.
enum Series {
    Levels(Vec<f64>),
    /// Each row's, as a factor.
    Growth(Vec<f64>),
}

impl Adjusted {
    /// None if there is nothing to adjust. Cells other than prices are in units of 1/`divisor`.
    pub fn of(
        selected: &SelectedPanel,
        selection: &Selection,
        values: Values,
        divisor: f64,
    ) -> ReadResult<Option<Self>> {
        if selection.adjust.is_empty() {
            return Ok(None);
        }
        let width = selected.dataset.assets.len();
        let mut order: Vec<usize> = (0..selected.panel.cells.len() / width).collect();
        if selection.is_reversed(selected.panel) {
            order.reverse();
        }
        let mut panel = selected.panel.clone();
        let mut applied = Vec::new();
        for adjustment in &selection.adjust {
            let columns = adjusted_columns(selected, adjustment)?;
            let series = read_series(selected, adjustment, &order, values, divisor)?;
            let factors = if values == Values::Prices { series.levels(adjustment)? } else { series.growth() };
            let mut lost_rows = 0;
            for (&row, &factor) in order.iter().zip(&factors) {
                let cells = &mut panel.cells[row * width..][..width];
                if factor.is_nan() && selected.rows.contains(&row) && columns.iter().any(|&c| !cells[c].is_nan()) {
                    lost_rows += 1;
                }
                let factor = if adjustment.divide { factor.recip() } else { factor };
                for &column in &columns {
                    cells[column] = grown(cells[column], factor, values, divisor);
                }
            }
            let is_used = |&(row, factor): &(usize, f64)| selected.rows.contains(&row) && !factor.is_nan();
            let used: Vec<(usize, f64)> = order.iter().copied().zip(factors).filter(is_used).collect();
            applied.push(Applied::new(selected, adjustment, &used, values, lost_rows)?);
        }
        Ok(Some(Self { panel, applied }))
    }

    /// Each states the column's growth as it was read, so that a wrong unit shows.
    pub fn notes(&self, selected: &SelectedPanel, periods_per_year: f64) -> Vec<Note> {
        self.applied.iter().map(|applied| applied.note(selected, periods_per_year)).collect()
    }
}

impl Applied {
    /// `used` has each selected row with its factor: a level for prices, and else the row's growth.
    fn new(
        selected: &SelectedPanel,
        adjustment: &Adjustment,
        used: &[(usize, f64)],
        values: Values,
        lost_rows: usize,
    ) -> ReadResult<Self> {
        let &[(first_row, first), .., (last_row, last)] = used else {
            return Err(adjustment.refusal("has too few values in these rows"));
        };
        let adjustment = adjustment.clone();
        if values != Values::Prices {
            let growth = used.iter().map(|(_, factor)| factor).product();
            return Ok(Self { adjustment, growth, periods: used.len(), years: None, lost_rows });
        }
        let dates = &selected.panel.dates;
        let years = dates.get(last_row).map(|&end| years_between(dates[first_row], end));
        Ok(Self { adjustment, growth: last / first, periods: used.len() - 1, years, lost_rows })
    }

    fn is_inflation(&self, selected: &SelectedPanel) -> bool {
        let mut spare = selected.dataset.spare.iter();
        spare.any(|spare| selected.dataset.assets[spare.asset] == self.adjustment.by && spare.kind.is_inflation())
    }

    fn note(&self, selected: &SelectedPanel, periods_per_year: f64) -> Note {
        let years = self.years.unwrap_or(self.periods as f64 / periods_per_year);
        let rate = self.growth.powf(years.recip()) - 1.0;
        let mut text = format!("{}, which compounds at {} a year.", self.adjustment.describe(), percent(rate, 1));
        if self.is_inflation(selected) {
            text += " Give the risk-free rate after inflation too.";
        }
        if self.lost_rows > 0 {
            text += &format!(" Left out for want of its value: {}.", count(self.lost_rows, "row"));
        }
        let is_costly = 10 * self.lost_rows > selected.rows.len();
        let is_suspect = rate.abs() > SUSPECT_GROWTH;
        if is_suspect {
            text += " Check that each of its figures is for one row, not for a year.";
        }
        let note = if is_costly || is_suspect { Note::warning(text) } else { Note::info(text) };
        note.offering("Do not adjust", Override::Unadjust(self.adjustment.by.clone()))
    }
}

impl Adjustment {
    /// What it does, as the start of a sentence.
    pub fn describe(&self) -> String {
        let subject = match &self.assets {
            Some(assets) if assets.is_empty() => "No asset’s growth".into(),
            Some(assets) => format!("The growth of {}", list(assets, 3)),
            None => "Every asset’s growth".into(),
        };
        format!("{subject} is {} by that of “{}”", if self.divide { "divided" } else { "multiplied" }, self.by)
    }

    fn refusal(&self, cause: &str) -> Note {
        let text = format!("Nothing can be adjusted by “{}”, which {cause}. Correct it, or do not adjust.", self.by);
        Note::warning(text).offering("Do not adjust", Override::Unadjust(self.by.clone()))
    }
}

/// An asset that is named but not selected is passed over.
fn adjusted_columns(selected: &SelectedPanel, adjustment: &Adjustment) -> ReadResult<Vec<usize>> {
    let Some(names) = &adjustment.assets else { return Ok(selected.columns.clone()) };
    let known = &selected.dataset.assets;
    if let Some(name) = names.iter().find(|name| !known.contains(name)) {
        return Err(format!("The data has no asset named “{name}” to adjust. It has {}.", list(known, 8)).into());
    }
    Ok(selected.columns.iter().copied().filter(|&column| names.contains(&known[column])).collect())
}

fn read_series(
    selected: &SelectedPanel,
    adjustment: &Adjustment,
    order: &[usize],
    values: Values,
    divisor: f64,
) -> ReadResult<Series> {
    let SelectedPanel { dataset, panel, .. } = *selected;
    let Some(column) = dataset.assets.iter().position(|name| *name == adjustment.by) else {
        return Err(adjustment.refusal(&format!("is not among the columns, {}", list(&dataset.assets, 8))));
    };
    let cells: Vec<f64> = order.iter().map(|row| panel.cells[row * dataset.assets.len() + column]).collect();
    let present: Vec<f64> = cells.iter().copied().filter(|cell| !cell.is_nan()).collect();
    let is_marked = panel.marked_percent.contains(&column);
    let kind = dataset.as_spare(column).map(|spare| spare.kind);
    let series = if !is_marked && holds_levels(&present, kind, values) {
        Series::Levels(cells)
    } else {
        let assets_are_marked = selected.columns.iter().any(|asset| panel.marked_percent.contains(asset));
        // Gross returns stay near 1, and a rate of inflation near 0.
        let is_gross = values == Values::GrossReturns && present.iter().all(|cell| cell / divisor > 0.5);
        let (values, divisor) = if is_marked {
            (Values::Returns, 1.0)
        } else if is_gross || (matches!(values, Values::Returns | Values::LogReturns) && !assets_are_marked) {
            (values, divisor)
        } else {
            (Values::Returns, if present.iter().any(|cell| cell.abs() > MAX_RATE_AS_FRACTION) { 100.0 } else { 1.0 })
        };
        Series::Growth(cells.iter().map(|cell| growth_factor(cell / divisor, values)).collect())
    };
    let (Series::Levels(factors) | Series::Growth(factors)) = &series;
    if let Some(k) = factors.iter().position(|&factor| factor <= 0.0) {
        let cell = significant(panel.cells[order[k] * dataset.assets.len() + column], 6);
        return Err(adjustment.refusal(&format!("is {cell} {}", selected.place(order[k]))));
    }
    Ok(series)
}

/// A column is of the same kind as the assets, unless the reader or its own numbers show otherwise.
fn holds_levels(cells: &[f64], kind: Option<SeriesKind>, values: Values) -> bool {
    if cells.len() < 2 {
        return false;
    }
    let profile = profile(cells);
    let is_positive = cells.iter().all(|&cell| cell > 0.0);
    match kind {
        Some(SeriesKind::Inflation) => false,
        Some(SeriesKind::PriceIndex) => true,
        _ if values == Values::Prices => !(profile.is_certain && profile.kind == Some(Values::Returns)),
        Some(SeriesKind::ExchangeRate) => is_positive && profile.kind != Some(values),
        _ => is_positive && profile.is_certain && profile.kind == Some(Values::Prices),
    }
}

fn growth_factor(cell: f64, values: Values) -> f64 {
    match values {
        Values::Returns => 1.0 + cell,
        Values::LogReturns => cell.exp(),
        Values::GrossReturns | Values::Prices => cell,
    }
}

fn grown(cell: f64, factor: f64, values: Values, divisor: f64) -> f64 {
    match values {
        Values::Returns => (divisor + cell) * factor - divisor,
        Values::LogReturns => cell + divisor * factor.ln(),
        Values::GrossReturns | Values::Prices => cell * factor,
    }
}

impl Series {
    fn growth(self) -> Vec<f64> {
        match self {
            Self::Growth(growth) => growth,
            Self::Levels(levels) => {
                [f64::NAN].into_iter().chain(levels.windows(2).map(|pair| pair[1] / pair[0])).collect()
            }
        }
    }

    /// Rates are chained from 1, in the row before the first of them.
    fn levels(self, adjustment: &Adjustment) -> ReadResult<Vec<f64>> {
        let mut factors = match self {
            Self::Levels(levels) => return Ok(levels),
            Self::Growth(growth) => growth,
        };
        let start = factors.iter().position(|factor| !factor.is_nan()).unwrap_or(0);
        let end = factors.iter().rposition(|factor| !factor.is_nan()).map_or(0, |last| last + 1);
        let mut level = 1.0;
        for factor in &mut factors[start..end] {
            level *= *factor;
            *factor = level;
        }
        if level.is_nan() {
            return Err(adjustment.refusal("is a rate with gaps, so that prices cannot be carried across them"));
        }
        if start > 0 {
            factors[start - 1] = 1.0;
        }
        Ok(factors)
    }
}
