//! A text as a grid, whose rows are its lines.

use super::records::Records;
use super::separator::{sniff, trim};
use frontier_data::number::Votes;
use frontier_data::{CellKind, Decimal, Grid, GridBuilder, Impact, MAX_CELLS, Note, Override, ReadResult, number};
use frontier_text::list;

/// Cells that vote on the decimal mark, unless none of them proves it.
const VOTERS: usize = 2_000;
/// The columns that may have a mark of their own.
const MOST_COLUMNS: usize = 100_000;

pub fn grid(text: &str, given: Option<Decimal>, progress: &dyn Fn(f64)) -> ReadResult<Grid> {
    let (separator, text) = sniff(text);
    let votes = if given.is_some() { Vec::new() } else { votes(text, separator) };
    let (decimal, doubt) = given.map_or_else(|| elect(&votes, separator), |given| (given, None));
    let marks: Vec<Decimal> = votes.iter().map(|votes| votes.verdict().unwrap_or(decimal)).collect();
    let (mut records, mut builder) = (Records::new(text, separator), GridBuilder::new(MAX_CELLS));
    if separator != b' ' {
        builder.reserve(
            memchr::memchr_iter(separator, text.as_bytes()).count()
                + memchr::memchr_iter(b'\n', text.as_bytes()).count()
                + 1,
        );
    }
    while records.advance() {
        if records.line % 256 == 0 {
            progress(records.start as f64 / text.len() as f64);
        }
        builder.start_row(records.line.max(builder.grid.height() + usize::from(builder.length() > 0)))?;
        for (column, cell) in records.cells().enumerate() {
            let mark = marks.get(column).copied().unwrap_or(decimal);
            let typed = match number::parse_short(cell).filter(|_| mark == Decimal::Point && !number::is_code(cell)) {
                Some(value) => (CellKind::Number, value),
                None => builder.typed(trim(cell), mark),
            };
            builder.push(typed);
        }
    }
    let mut grid = builder.finish()?;
    (grid.decimal, grid.is_european) = (Some(decimal), separator == b';' || decimal == Decimal::Comma);
    let unclosed = list(records.unclosed.iter().map(|line| (line + 1).to_string()), 4);
    grid.notes.extend(
        (!unclosed.is_empty())
            .then(|| Note::warning(format!("A quote that is never closed is ignored, in row {unclosed}."))),
    );
    grid.notes.extend(doubt);
    Ok(grid)
}

fn votes(text: &str, separator: u8) -> Vec<Votes> {
    let (mut votes, mut records, mut voters, mut is_proved) =
        (Vec::<Votes>::new(), Records::new(text, separator), 0, false);
    while (voters < VOTERS || !is_proved) && records.advance() {
        let cells = records.cells().take(MOST_COLUMNS).enumerate();
        for (column, cell) in cells.filter(|(_, cell)| {
            cell.iter().any(u8::is_ascii_digit) && cell.iter().any(|byte| b".,".contains(byte) || cell.len() == 3)
        }) {
            votes.resize(votes.len().max(column + 1), Votes::default());
            votes[column].count(trim(cell));
            (voters, is_proved) = (voters + 1, is_proved || votes[column].verdict().is_some());
        }
    }
    votes
}

/// The mark for the columns that do not prove their own, and any doubt about it.
fn elect(votes: &[Votes], separator: u8) -> (Decimal, Option<Note>) {
    let backing = |mark: Decimal| votes.iter().filter(|votes| votes.verdict() == Some(mark)).count();
    if let Some(proved) =
        [Decimal::Comma, Decimal::Point].into_iter().filter(|&mark| backing(mark) > 0).max_by_key(|&mark| backing(mark))
    {
        return (proved, None);
    }
    let unclear = votes.iter().find_map(Votes::unclear);
    // A comma that could group thousands does so in a comma-separated file, and is a decimal comma elsewhere.
    let usual = unclear.filter(|_| separator != b',').unwrap_or(Decimal::Point);
    let doubt = unclear.is_some_and(|mark| mark == Decimal::Comma || separator == b';').then(|| {
        let text = format!(
            "Every mark in the numbers is followed by three digits, so it could group thousands. A {} is assumed.",
            usual.name()
        );
        Note::warning(text)
            .with_impact(Impact::Share(0.3))
            .offering(format!("Use a {}", usual.other().name()), Override::Decimal(usual.other()))
    });
    (usual, doubt)
}
