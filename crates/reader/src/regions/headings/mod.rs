//! A region's headings: one row, R's short one, or the stacked and the flattened ones of quote downloads.

mod line;
mod names;

pub use names::Heading;

use super::cell_shares::CellShares;
use super::quote_behaviour::behave_as_quotes;
use super::region::Region;
use frontier_data::words;
use line::Line;
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

const MOST_STACKED: usize = 5;
/// The ranks of [`words::ticker_rank`] below this are those of tickers and names, and the rest those of codes.
const FIRST_CODE_RANK: usize = 2;

pub struct HeadedColumn {
    /// In the sheet.
    pub column: usize,
    pub heading: Heading,
    pub shares: CellShares,
}

pub struct Headings {
    /// Each of the region's columns, and then the detached ones.
    pub columns: Vec<HeadedColumn>,
    /// The rows that the headings are taken from.
    pub rows: Vec<usize>,
    /// The rows above the body that hold something, the nearest first.
    lines: Vec<Line>,
}

impl Headings {
    pub fn of(region: &Region) -> Self {
        let mut columns = Vec::new();
        let mut holds_values = Vec::new();
        for column in region.all_columns() {
            let shares = CellShares::of(region.sheet, &region.rows, column);
            holds_values.push(!shares.is_words() && !region.is_date_column(column));
            columns.push(HeadedColumn { column, heading: Heading::default(), shares });
        }
        let lines = line::lines_above(region, &holds_values);
        let stack = heading_stack(&lines, region.dates.is_some());
        let chosen = names::choose(&stack, &holds_values, |headings| are_quotes(region, headings));
        for (column, heading) in columns.iter_mut().zip(chosen.headings) {
            column.heading = heading;
        }
        Self { columns, rows: chosen.rows, lines }
    }

    /// Empty if the column has none, or is not the region's.
    pub fn name(&self, column: usize) -> &str {
        match self.columns.binary_search_by_key(&column, |headed| headed.column) {
            Ok(index) => &self.columns[index].heading.name,
            Err(_) => "",
        }
    }

    /// The nearest lone phrase above the headings.
    pub fn title(&self) -> Option<&str> {
        let top = self.rows.iter().min().copied().unwrap_or(usize::MAX);
        self.lines.iter().filter(|line| line.row < top).find_map(Line::lone_text)
    }

    /// The name that a line above gives the table's one security.
    pub fn security(&self) -> Option<&str> {
        for line in self.lines.iter().filter(|line| !self.rows.contains(&line.row)) {
            let texts: Vec<&str> = line.filled_texts().collect();
            match texts[..] {
                [key, name] if words::ticker_rank(key).is_some_and(|rank| rank < FIRST_CODE_RANK) => return Some(name),
                [name] if words::is_security(name) => return Some(name),
                _ => {}
            }
        }
        None
    }

    /// The currency that a column's heading names, or a row of units beside the headings.
    pub fn currency(&self, column: usize) -> Option<&str> {
        let k = self.columns.binary_search_by_key(&column, |headed| headed.column).ok()?;
        let mut units = self.lines.iter().filter(|line| !self.rows.contains(&line.row)).map(|line| &line.texts[k][..]);
        words::heading_currency(self.name(column)).or_else(|| units.find(|unit| words::is_currency(unit)))
    }

    /// Whether a row of units under the headings has a percent sign in the region's `k`th column.
    pub fn has_percent_unit(&self, k: usize) -> bool {
        let mut units = self.lines.iter().filter(|line| self.rows.iter().all(|&row| line.row > row));
        units.any(|line| line.texts[k].contains('%'))
    }
}

/// Judges by the first of the assets with the most fields. With one field to each, there is nothing to mistake.
fn are_quotes(region: &Region, headings: &[Heading]) -> bool {
    let assets = headings.iter().filter(|heading| heading.field.is_some()).map(|heading| heading.name.as_str());
    let mut field_counts: HashMap<&str, usize> = HashMap::new();
    for asset in assets.clone() {
        *field_counts.entry(asset).or_default() += 1;
    }
    let fullest = assets.min_by_key(|asset| Reverse(field_counts[asset]));
    let own = region.all_columns().zip(headings).filter(|(_, heading)| Some(heading.name.as_str()) == fullest);
    let fields: Vec<_> = own.filter_map(|(column, heading)| Some((column, heading.field.as_deref()?))).collect();
    // The words of a title stand over several columns too, but no one asset has a field twice.
    let distinct: HashSet<&str> = fields.iter().map(|(_, field)| *field).collect();
    if field_counts.len() <= 2 && (2..fields.len()).contains(&distinct.len()) {
        return false;
    }
    fields.len() < 2 || behave_as_quotes(region, &fields)
}

/// The nearest rows that name any column, up to a blank row above them.
fn heading_stack(lines: &[Line], is_dated: bool) -> Vec<&Line> {
    let Some(first) = lines.iter().position(|line| line.name_count > 0 && (line.has_words || is_dated)) else {
        return Vec::new();
    };
    let lines = &lines[first..];
    let adjoining = 1 + lines.windows(2).take_while(|pair| pair[0].row == pair[1].row + 1).count();
    lines.iter().take(adjoining.min(MOST_STACKED)).filter(|line| line.name_count > 0).collect()
}
