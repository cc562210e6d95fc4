//! Tables of quotes (open, high, low, close): which columns are the assets' series.

mod by_shape;

use super::table::Table;
use crate::regions::behave_as_quotes;
use frontier_data::words::{self, Field, are_quote_fields};
use frontier_data::{Dataset, Impact, Note, ReadResult};
use frontier_text::list;

/// The rows that quotes are judged by.
const SAMPLE_ROWS: usize = 300;

/// The columns to read, and the choice that this was.
pub struct ColumnChoice {
    pub columns: Vec<usize>,
    options: Vec<String>,
    chosen: String,
    /// Whether the table's shape shows these to be prices.
    pub are_prices: bool,
    /// Whether the headings left the choice open.
    is_guess: bool,
}

impl ColumnChoice {
    /// Tells the user of the choice, if there was one to make.
    pub fn record(self, dataset: &mut Dataset) {
        if self.options.len() < 2 {
            return;
        }
        let mut note = Note::info(format!("“{}” is read, out of {}.", self.chosen, list(&self.options, 6)));
        if self.is_guess {
            note = note.with_impact(Impact::Share(0.4));
        }
        dataset.notes.push(note);
        dataset.decisions.column = Some(self.chosen);
        dataset.decisions.columns = self.options;
    }
}

/// None for a plain wide table, in which every column is an asset. A long table always has one column chosen.
pub fn choose(table: &Table, columns: &[usize], is_long: bool) -> ReadResult<Option<ColumnChoice>> {
    if columns.is_empty() {
        return Ok(None);
    }
    let wanted = table.selection.column.as_deref();
    let sample = &table.region.rows[..table.region.rows.len().min(SAMPLE_ROWS)];
    let has_several_assets = columns.iter().any(|&column| table.heading(column).field.is_some());
    let is_headed_as_quotes =
        has_several_assets || (are_headed_by_fields(table, columns) && (is_long || behave_as_headed(table, columns)));
    let mut close_by_shape = None;
    if !is_headed_as_quotes && !table.region.is_user_selected {
        close_by_shape = by_shape::find_close(table, columns, sample);
    }
    if !is_headed_as_quotes && close_by_shape.is_none() && !is_long && wanted.is_none() {
        return Ok(None);
    }

    let options = distinct_labels(table, columns);
    let chosen = if let Some(wanted) = wanted {
        let found = options.iter().find(|option| option.eq_ignore_ascii_case(wanted));
        found.cloned().ok_or_else(|| format!("There is no column “{wanted}”. Choose one of {}.", list(&options, 10)))?
    } else if let Some(close) = close_by_shape {
        label(table, close)
    } else {
        let best = options.iter().min_by_key(|option| OptionRank::of(option, table, columns, sample, is_long));
        best.cloned().unwrap_or_default()
    };
    let mut chosen_columns = labelled(table, columns, &chosen);
    if !has_several_assets {
        chosen_columns.truncate(1);
    }
    let field = words::field(&chosen);
    let is_close = matches!(field, Some(Field::AdjustedClose | Field::Close | Field::Last));
    Ok(Some(ColumnChoice {
        columns: chosen_columns,
        are_prices: wanted.is_none() && (close_by_shape.is_some() || (options.len() > 1 && is_close)),
        is_guess: wanted.is_none() && options.len() > 1 && field.is_none_or(|field| field == Field::Other),
        options,
        chosen,
    }))
}

/// Whether the headings are those of one asset's quotes, and not all of one field.
fn are_headed_by_fields(table: &Table, columns: &[usize]) -> bool {
    let mut names = columns.iter().map(|&column| table.heading(column).name.as_str());
    let first_field = words::field(&table.heading(columns[0]).name);
    are_quote_fields(names.clone(), 2) && names.any(|name| words::field(name) != first_field)
}

fn behave_as_headed(table: &Table, columns: &[usize]) -> bool {
    let headed: Vec<_> = columns.iter().map(|&column| (column, table.headings.name(column))).collect();
    behave_as_quotes(table.region, &headed)
}

/// What the user chooses a column by.
fn label(table: &Table, column: usize) -> String {
    let heading = table.heading(column);
    if let Some(field) = &heading.field {
        return field.clone();
    }
    if heading.name.is_empty() { format!("Column {}", column + 1) } else { heading.name.clone() }
}

fn distinct_labels(table: &Table, columns: &[usize]) -> Vec<String> {
    let mut labels = Vec::new();
    for &column in columns {
        let label = label(table, column);
        if !labels.contains(&label) {
            labels.push(label);
        }
    }
    labels
}

fn labelled(table: &Table, columns: &[usize], wanted: &str) -> Vec<usize> {
    columns.iter().copied().filter(|&column| label(table, column) == wanted).collect()
}

/// What speaks against an option, the weightiest first. The least wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct OptionRank {
    is_empty: bool,
    field: Field,
    is_unknown: bool,
    holds_codes: bool,
}

impl OptionRank {
    fn of(option: &str, table: &Table, columns: &[usize], sample: &[usize], is_long: bool) -> Self {
        let columns = labelled(table, columns, option);
        let cells = columns.iter().flat_map(|&column| sample.iter().map(move |&row| table.sheet.get(row, column)));
        let mut values = cells.filter_map(|cell| cell.value()).peekable();
        let known = words::field(option);
        let field = match known {
            // Beside one asset's prices, a return is most likely worked out from them.
            Some(Field::TotalReturn) if !is_long => Field::Return,
            Some(field) => field,
            None => Field::Return,
        };
        let is_empty = values.peek().is_none();
        // Whole numbers under an unknown heading are codes or counts.
        let holds_codes = known.is_none() && values.all(|value| value.fract() == 0.0);
        Self { is_empty, field, is_unknown: known.is_none(), holds_codes }
    }
}
