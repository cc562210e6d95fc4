//! From a stack of heading rows to a name for each column, and in tables of quotes a field.

use super::line::Line;
use frontier_data::date;
use frontier_data::words::{self, are_quote_fields};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// What a label beside a row scores for it. One for tickers scores the most, less its [`words::ticker_rank`].
const BEST_TICKER_LABEL_SCORE: usize = 5;
const DATE_LABEL_SCORE: usize = 2;

#[derive(Clone, Default)]
pub struct Heading {
    /// Empty if the column has none.
    pub name: String,
    /// For a table of several assets' quotes: which quote this column is. `name` is then the asset.
    pub field: Option<String>,
}

pub struct ChosenHeadings {
    /// The rows that they are taken from.
    pub rows: Vec<usize>,
    /// One for each column.
    pub headings: Vec<Heading>,
}

/// `stack` has the nearest row first. `holds_values` has an entry for each column. `are_quotes` says whether the numbers
/// bear out headings that have fields.
pub fn choose(stack: &[&Line], holds_values: &[bool], are_quotes: impl Fn(&[Heading]) -> bool) -> ChosenHeadings {
    if let Some(mut stacked) = tickers_and_fields(stack, holds_values) {
        if are_quotes(&stacked.headings) {
            return stacked;
        }
        // Styles under sizes need both rows to tell them apart. Under a title, they do not.
        let pairs: BTreeSet<_> =
            stacked.headings.iter().filter_map(|heading| Some((&heading.name, heading.field.as_ref()?))).collect();
        let fields: BTreeSet<_> = pairs.iter().map(|(_, field)| field).collect();
        let column_count = holds_values.iter().filter(|&&holds| holds).count();
        if fields.len() < pairs.len() && pairs.len() == column_count {
            for heading in &mut stacked.headings {
                if let Some(field) = heading.field.take() {
                    heading.name = words::tidy(&format!("{} {field}", heading.name));
                }
            }
            return stacked;
        }
    }
    let mut chosen = single_row(stack, holds_values);
    let names: Vec<&str> = chosen.headings.iter().map(|heading| heading.name.as_str()).collect();
    if let Some(flattened) = flattened_quotes(&names, holds_values).filter(|headings| are_quotes(headings)) {
        chosen.headings = flattened;
    }
    chosen
}

/// What speaks for a row as the names, the weightiest first. The greater wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct RowRank {
    name_count: usize,
    has_words: bool,
    names_securities: bool,
    /// Of the best label over a column that holds no values.
    label_score: Option<usize>,
}

impl RowRank {
    fn of(line: &Line, holds_values: &[bool]) -> Self {
        let is_specific = line.filled_texts().any(|text| !words::is_date(text) && words::field(text).is_none());
        let label_columns = (0..holds_values.len()).filter(|&k| !holds_values[k]);
        Self {
            name_count: line.name_count,
            has_words: line.has_words,
            names_securities: is_specific && line.filled_texts().any(words::is_security),
            label_score: label_columns.map(|k| label_score(&line.texts[k])).max(),
        }
    }
}

fn label_score(label: &str) -> usize {
    if let Some(rank) = words::ticker_rank(label) {
        return BEST_TICKER_LABEL_SCORE.saturating_sub(rank).max(1);
    }
    if words::is_date(label) { DATE_LABEL_SCORE } else { 0 }
}

/// Of several rows, such as names over units, the names are the most varied. Words beat numbers, and near beats far.
fn single_row(stack: &[&Line], holds_values: &[bool]) -> ChosenHeadings {
    let best = match stack {
        [only] => Some(*only),
        _ => stack.iter().copied().min_by_key(|line| Reverse(RowRank::of(line, holds_values))),
    };
    let Some(best) = best else {
        return ChosenHeadings { rows: Vec::new(), headings: vec![Heading::default(); holds_values.len()] };
    };
    let names = (0..holds_values.len()).map(|k| column_name(k, holds_values[k], best, stack));
    let headings = names.map(|name| Heading { name: name.into(), field: None }).collect();
    ChosenHeadings { rows: vec![best.row], headings }
}

/// A column that the best row leaves out may be headed in another. Over values, that is a lower row of several names.
fn column_name<'a>(k: usize, holds_values: bool, best: &'a Line, stack: &[&'a Line]) -> &'a str {
    if !best.texts[k].is_empty() {
        return &best.texts[k];
    }
    for line in stack {
        let may_head = !holds_values || (line.row > best.row && line.name_count > 1);
        if may_head && !line.texts[k].is_empty() {
            return &line.texts[k];
        }
    }
    ""
}

/// A row of fields, such as Close and Volume, with a row of tickers above or below it.
fn tickers_and_fields(stack: &[&Line], holds_values: &[bool]) -> Option<ChosenHeadings> {
    let fields = stack.iter().find(|line| is_row_of_fields(line, holds_values))?;
    // A long table has its tickers in a column.
    if (0..holds_values.len()).any(|k| !holds_values[k] && words::ticker_rank(&fields.texts[k]) == Some(0)) {
        return None;
    }
    let tickers = stack
        .iter()
        .filter(|line| could_be_tickers(line, fields, holds_values))
        .min_by_key(|line| (Reverse(line.name_count), line.row.abs_diff(fields.row)))?;
    let ticker_texts = fill_rightwards(&tickers.texts);
    let field_texts = fill_rightwards(&fields.texts);
    let mut headings = vec![Heading::default(); holds_values.len()];
    for k in (0..holds_values.len()).filter(|&k| holds_values[k]) {
        headings[k] = Heading { name: ticker_texts[k].into(), field: Some(field_texts[k].into()) };
    }
    Some(ChosenHeadings { rows: vec![tickers.row, fields.row], headings })
}

fn is_row_of_fields(line: &Line, holds_values: &[bool]) -> bool {
    are_quote_fields(line.texts_over_values(holds_values).into_iter(), 1)
}

fn could_be_tickers(line: &Line, fields: &Line, holds_values: &[bool]) -> bool {
    let Some(first_value) = holds_values.iter().position(|&holds| holds) else { return false };
    let first = &line.texts[first_value];
    let is_unit = !first.contains(char::is_alphanumeric) || words::is_currency(first);
    let is_remark = line.filled_texts().any(|text| date::parse(text).is_some() && text.contains(['-', '/']));
    if is_row_of_fields(line, holds_values) || is_unit || is_remark {
        return false;
    }
    let ticker_count = line.texts_over_values(holds_values).len();
    let field_count = fields.texts_over_values(holds_values).len();
    let tickers_repeat = line.name_count < ticker_count;
    let fields_repeat = fields.name_count < field_count;
    let label = if first_value == 0 { "" } else { &line.texts[first_value - 1] };
    let label_fits =
        label.is_empty() || words::ticker_rank(label).is_some() || (words::is_date(label) && tickers_repeat);
    label_fits && (fields_repeat || ticker_count >= field_count)
}

/// Merged cells leave their heading in the first column alone.
fn fill_rightwards(texts: &[String]) -> Vec<&str> {
    let mut filled = Vec::new();
    let mut last = "";
    for text in texts {
        if !text.is_empty() {
            last = text;
        }
        filled.push(last);
    }
    filled
}

/// Headings such as `AAPL.Close`, `Close_AAPL` or `('Close', 'AAPL')`, if every column of values has one.
fn flattened_quotes(names: &[&str], holds_values: &[bool]) -> Option<Vec<Heading>> {
    let mut headings = Vec::new();
    for (&name, &holds_values) in names.iter().zip(holds_values) {
        if holds_values {
            headings.push(split_asset_and_field(name)?);
        } else {
            headings.push(Heading { name: name.into(), field: None });
        }
    }
    let fields: BTreeSet<&str> = headings.iter().filter_map(|heading| heading.field.as_deref()).collect();
    let are_quotes = are_quote_fields(fields.iter().copied(), 2);
    are_quotes.then_some(headings)
}

/// Of the ways to cut a heading into an asset and a field, the one with the longest field.
fn split_asset_and_field(heading: &str) -> Option<Heading> {
    let mut splits = Vec::new();
    for (at, _) in heading.match_indices([' ', '_', '.', ',', ':']) {
        let left = trim_punctuation(&heading[..at]);
        let right = trim_punctuation(&heading[at..]);
        for (asset, field) in [(left, right), (right, left)] {
            if !asset.is_empty() && words::field(field).is_some() && words::field(heading).is_none() {
                splits.push((asset, field));
            }
        }
    }
    let (asset, field) = splits.into_iter().max_by_key(|(_, field)| field.len())?;
    Some(Heading { name: asset.into(), field: Some(field.into()) })
}

fn trim_punctuation(text: &str) -> &str {
    text.trim_matches(|c: char| " _.,:-()'\"".contains(c))
}
