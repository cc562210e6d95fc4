//! An island's headings: one row, R's short one, or the stacked and the flattened ones of quote downloads.

use super::island::Island;
use super::tally::Tally;
use frontier_data::words::{are_quote_fields, tidy};
use frontier_data::{Cell, words};
use std::collections::BTreeSet;

/// How far above its numbers a table's headings and title may be.
const REACH: usize = 12;
const MOST_STACKED: usize = 5;

#[derive(Clone, Default)]
pub struct Heading {
    /// Empty if the column has none.
    pub name: String,
    /// For a table of several assets' quotes: which quote this column is. `name` is then the asset.
    pub field: Option<String>,
}

pub struct Headings {
    /// Each of the island's columns, its annexes' too, with its heading and what it holds.
    pub columns: Vec<(usize, Heading, Tally)>,
    /// The rows that they are taken from.
    pub rows: Vec<usize>,
    /// The rows above the body that hold something, the nearest first.
    pub above: Vec<Line>,
}

/// A row above the body, with a text for each column.
pub struct Line {
    pub row: usize,
    pub texts: Vec<String>,
    /// How many different names it has over the columns of numbers, and whether it could be their heading.
    names: usize,
    has_words: bool,
}

impl Line {
    fn filled(&self) -> impl Iterator<Item = &String> + Clone {
        self.texts.iter().filter(|text| !text.is_empty())
    }

    /// Its one phrase, if it has no more.
    pub fn lone(&self) -> Option<&str> {
        self.filled().next().filter(|_| self.filled().count() == 1).map(String::as_str)
    }
}

impl Headings {
    pub fn of(island: &Island) -> Self {
        let tallies: Vec<(usize, Tally)> =
            island.all_columns().map(|column| (column, Tally::of(island.sheet, &island.rows, column))).collect();
        let is_value = |&(column, tally): &(usize, Tally)| {
            !tally.is_words() && island.dates.is_none_or(|dates| !dates.uses(column))
        };
        let values: Vec<bool> = tallies.iter().map(is_value).collect();
        let above = lines(island, &values);
        // The headings are the nearest rows that name any column, up to a blank row above them.
        let first = above
            .iter()
            .position(|line| line.names > 0 && (line.has_words || island.dates.is_some()))
            .unwrap_or(above.len());
        let stacked = above[first..].windows(2).take_while(|pair| pair[0].row == pair[1].row + 1).count() + 1;
        let stack: Vec<&Line> =
            above[first..].iter().take(stacked.min(MOST_STACKED)).filter(|line| line.names > 0).collect();
        let (rows, headings) = quotes(&stack, &values).unwrap_or_else(|| plain(&stack, &values));
        let columns =
            tallies.into_iter().zip(headings).map(|((column, tally), heading)| (column, heading, tally)).collect();
        Self { columns, rows, above }
    }

    pub fn name(&self, column: usize) -> &str {
        let found = self.columns.binary_search_by_key(&column, |(column, ..)| *column);
        found.map_or("", |index| &self.columns[index].1.name)
    }

    /// The nearest lone phrase above the headings.
    pub fn title(&self) -> Option<&str> {
        let top = self.rows.iter().min().copied().unwrap_or(usize::MAX);
        self.above.iter().filter(|line| line.row < top).find_map(Line::lone)
    }

    /// The name that a line above gives the table's one security.
    pub fn security(&self) -> Option<&str> {
        let lines = self.above.iter().filter(|line| !self.rows.contains(&line.row));
        lines
            .filter_map(|line| match line.filled().collect::<Vec<_>>()[..] {
                [key, name] if words::ticker_rank(key).is_some_and(|rank| rank < 2) => Some(name),
                [name] => Some(name).filter(|name| words::is_security(name)),
                _ => None,
            })
            .map(String::as_str)
            .next()
    }
}

fn lines(island: &Island, values: &[bool]) -> Vec<Line> {
    let (sheet, first) = (island.sheet, island.rows[0]);
    let is_table = |row: usize| match island.dates {
        Some(dates) => {
            dates.at(sheet, row).is_some()
                && island.all_columns().any(|column| column != dates.column && sheet.get(row, column).is_figure())
        }
        None => {
            island.all_columns().filter_map(|column| sheet.get(row, column).value()).any(|value| value.fract() != 0.0)
        }
    };
    // Where the user cut a table short, its headings are above all of it.
    let start = (0..first).rev().take_while(|&row| island.is_pointed && is_table(row)).last().unwrap_or(first);
    let near = (start.saturating_sub(REACH)..start).rev().take_while(|&row| !is_table(row));
    let rows: Vec<usize> = island.names_row.map_or_else(|| near.collect(), |row| vec![row]);
    let line = |row: usize| {
        let shift = usize::from(is_short(island, row));
        let cell = |column: usize| column.checked_sub(shift).map_or(Cell::Empty, |column| sheet.get(row, column));
        let cells: Vec<Cell> = island.all_columns().map(cell).collect();
        let texts: Vec<String> = cells.iter().map(|cell| tidy(&cell.text())).collect();
        let is_summary =
            cells.iter().zip(values).any(|(cell, is_value)| !is_value && cell.word().is_some_and(words::is_summary));
        let is_name = |k: &usize| match cells[*k] {
            _ if island.names_row.is_some() => !texts[*k].is_empty(),
            Cell::Number(code) => code.fract() == 0.0 && !is_summary,
            Cell::Word(_) | Cell::Missing(_) | Cell::Date(_) => true,
            _ => false,
        };
        let names =
            (0..cells.len()).filter(|&k| values[k]).filter(is_name).map(|k| &texts[k]).collect::<BTreeSet<_>>().len();
        let has_words = island.names_row.is_some()
            || row + 1 == first && island.dates.is_none()
            || cells.iter().zip(values).any(|(cell, &is_value)| is_value && cell.word().is_some());
        // A lone phrase at the corner of a wider table is its title.
        let is_title = island.dates.is_none() && texts.len() > 1 && texts[1..].iter().all(String::is_empty);
        Line { row, texts, names: if is_title { 0 } else { names }, has_words }
    };
    rows.into_iter().map(line).filter(|line| line.filled().next().is_some()).collect()
}

/// R leaves out the heading of its row names, so that its headings stand one column too far left.
fn is_short(island: &Island, row: usize) -> bool {
    let (sheet, first) = (island.sheet, island.rows[0]);
    let Some((own, body)) = sheet.length(row).zip(sheet.length(first)) else { return false };
    let is_in_place = island.dates.is_some_and(|dates| sheet.get(row, dates.column).word().is_some_and(words::is_date));
    let is_label = |row: usize| sheet.get(row, 0).value().is_none_or(|value| value.fract() == 0.0);
    let is_full =
        |&row: &usize| sheet.length(row) == Some(body) && !sheet.get(row, body - 1).is_empty() && is_label(row);
    own + 1 == body && !is_in_place && !sheet.get(row, 0).is_empty() && island.rows.iter().take(20).all(is_full)
}

/// Of several rows, such as names over units, the names are the most varied. Words beat numbers, and near beats far.
fn plain(stack: &[&Line], values: &[bool]) -> (Vec<usize>, Vec<Heading>) {
    let corner = |line: &Line| {
        line.texts
            .iter()
            .zip(values)
            .filter(|(_, is_value)| !**is_value)
            .map(|(text, _)| text.clone())
            .collect::<Vec<_>>()
    };
    let rank = |line: &&&Line| {
        let is_specific = line.filled().any(|text| !words::is_date(text) && words::field(text).is_none());
        let label = corner(line)
            .iter()
            .map(|text| words::ticker_rank(text).map_or(2 * usize::from(words::is_date(text)), |rank| 5 - rank.min(4)))
            .max();
        (
            line.names,
            line.has_words,
            is_specific && stack.len() > 1 && line.filled().any(|text| words::is_security(text)),
            label,
        )
    };
    let Some(best) = stack.iter().rev().max_by_key(rank) else {
        return (Vec::new(), vec![Heading::default(); values.len()]);
    };
    // A column that this row leaves out may be headed in another.
    let name = |k: usize| {
        std::iter::once(best)
            .chain(stack.iter().filter(|line| !values[k] || line.row > best.row && line.names > 1))
            .map(|line| &line.texts[k])
            .find(|text| !text.is_empty())
    };
    let names: Vec<String> = (0..values.len()).map(|k| name(k).cloned().unwrap_or_default()).collect();
    (
        vec![best.row],
        flattened(&names, values)
            .unwrap_or_else(|| names.into_iter().map(|name| Heading { name, field: None }).collect()),
    )
}

/// A row of fields, such as Close and Volume, with a row of tickers above or below it.
fn quotes(stack: &[&Line], values: &[bool]) -> Option<(Vec<usize>, Vec<Heading>)> {
    let over_values = |line: &'_ Line| {
        line.texts
            .iter()
            .zip(values)
            .filter(|(text, is_value)| **is_value && !text.is_empty())
            .map(|(text, _)| text.clone())
            .collect::<Vec<_>>()
    };
    let is_fields = |line: &Line| are_quote_fields(over_values(line).iter().map(String::as_str), 1);
    let fields = stack.iter().find(|line| is_fields(line))?;
    let (first, repeats) = (values.iter().position(|&is_value| is_value)?, fields.names < over_values(fields).len());
    let is_tickers = |line: &&&Line| {
        let corner = if first == 0 { "" } else { &line.texts[first - 1] };
        let is_labelled = corner.is_empty()
            || words::ticker_rank(corner).is_some()
            || (words::is_date(corner) && line.names < over_values(line).len());
        let is_enough = repeats || over_values(line).len() >= over_values(fields).len();
        !is_fields(line) && !line.texts[first].is_empty() && is_labelled && is_enough
    };
    let tickers = stack
        .iter()
        .filter(is_tickers)
        .min_by_key(|line| (std::cmp::Reverse(line.names), line.row.abs_diff(fields.row)))?;
    let heading = |((name, field), &is_value): ((String, String), &bool)| {
        if is_value { Heading { name, field: Some(field) } } else { Heading::default() }
    };
    Some((
        vec![tickers.row, fields.row],
        spread(&tickers.texts).zip(spread(&fields.texts)).zip(values).map(heading).collect(),
    ))
}

/// Merged cells leave their heading in the first column alone.
fn spread(texts: &[String]) -> impl Iterator<Item = String> {
    texts.iter().scan("", |last, text| {
        *last = if text.is_empty() { last } else { text };
        Some(last.to_string())
    })
}

/// Headings such as `AAPL.Close`, `Close_AAPL` or `('Close', 'AAPL')`.
fn flattened(names: &[String], values: &[bool]) -> Option<Vec<Heading>> {
    let strip = |part: &'_ str| part.trim_matches(|c: char| " _.,:-()'\"".contains(c)).to_owned();
    let split = |name: &String| {
        let cuts =
            name.match_indices([' ', '_', '.', ',', ':']).map(|(at, _)| (strip(&name[..at]), strip(&name[at..])));
        let pairs = cuts.flat_map(|(left, right)| [(left.clone(), right.clone()), (right, left)]);
        let known = pairs.filter(|(asset, field)| {
            !asset.is_empty() && words::field(field).is_some() && words::field(name).is_none()
        });
        known.max_by_key(|(_, field)| field.len()).map(|(name, field)| Heading { name, field: Some(field) })
    };
    let heading = |(name, &is_value): (&String, &bool)| {
        if is_value { split(name) } else { Some(Heading { name: name.clone(), field: None }) }
    };
    let headings: Vec<Heading> = names.iter().zip(values).map(heading).collect::<Option<_>>()?;
    let fields: BTreeSet<&str> = headings.iter().filter_map(|heading| heading.field.as_deref()).collect();
    are_quote_fields(fields.iter().copied(), 2).then(|| headings.clone())
}
