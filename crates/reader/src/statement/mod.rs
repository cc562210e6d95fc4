//! Reading a list of assets: a broker's statement, or typed holdings, costs, bounds, groups or benchmark weights.

mod columns;
mod currencies;
mod evidence;
mod groups;
mod headings;
mod labels;
mod lines;
mod matching;
mod recognise;
mod rows;
mod tables;
mod targets;
mod totals;
mod typed;

pub use recognise::statements_among;

use crate::bytes::File;
use frontier_data::statement::{KnownAssets, Line, ListKind, Statement, Target, Unit};
use frontier_data::{Note, ReadResult};
use lines::Reading;
use matching::Matcher;
use rows::Row;

const NOTHING_FOUND: &str =
    "No list of assets was found. Give each a line, with its name and its figure, such as “Health, 40,000”.";

const TRADES: &str = "It lists purchases and sales, not what is owned. Export the positions instead.";

/// Reads files as one list. Nothing in it counts until it is applied to a scenario.
pub fn read_statement(files: Vec<File>, kind: ListKind, assets: &KnownAssets) -> ReadResult<Statement> {
    let matcher = Matcher::new(assets);
    let mut parts = Vec::new();
    for file in files {
        let name = file.name.clone();
        let rows = rows::read(file, kind, &matcher).map_err(|error| error.of(&name))?;
        let part = match kind {
            ListKind::Groups => groups::read(&rows, &matcher),
            _ => match read_rows(&rows, kind, &matcher) {
                Some(reading) if reading.is_of_trades() => return Err(Note::from(TRADES).of(&name)),
                reading => reading.map(|reading| reading.statement),
            },
        };
        parts.push(part.ok_or_else(|| Note::from(NOTHING_FOUND).of(&name))?);
    }
    // Shares can be added to a list in money, but not money to a list of shares.
    parts.sort_by_key(|part| part.unit() != Some(Unit::Money));
    let mut parts = parts.into_iter();
    let mut whole = parts.next().ok_or(NOTHING_FOUND)?;
    for part in parts {
        if !can_append(&whole, &part) {
            return Err("These lists are in different units, and cannot be added up. Open one at a time.".into());
        }
        append(&mut whole, part);
    }
    Ok(whole)
}

/// The best table, with the holdings and the cash that stand elsewhere in the file.
fn read_rows<'a>(rows: &'a [Row], kind: ListKind, matcher: &Matcher) -> Option<Reading<'a>> {
    let tables = tables::split(rows, matcher);
    let mut readings: Vec<Reading> = tables.iter().filter_map(|table| lines::read(table, kind, matcher)).collect();
    readings.sort_by_key(|reading| std::cmp::Reverse(reading.rank()));
    let mut readings = readings.into_iter();
    let mut best = readings.next()?;
    if kind != ListKind::Holdings {
        return Some(best);
    }
    for other in readings {
        // A table that names the same holdings again is a summary of them, or their history.
        let repeats = holdings(&other.statement).any(|line| holdings(&best.statement).any(|own| own.name == line.name));
        if other.is_of_positions() && !repeats && can_append(&best.statement, &other.statement) {
            append(&mut best.statement, other.statement);
        }
    }
    let has_cash = best.statement.lines.iter().any(|line| line.target == Target::Cash);
    if !has_cash && let Some((name, amount)) = tables::cash_outside(&tables, &best.table) {
        let statement = &mut best.statement;
        if matches!(statement.unit(), Some(Unit::Money | Unit::Shares)) {
            let figures = vec![Some(amount); statement.columns.len()];
            statement.lines.push(Line { name, target: Target::Cash, figures, ..Line::default() });
        }
    }
    Some(best)
}

fn holdings(statement: &Statement) -> impl Iterator<Item = &Line> {
    statement.lines.iter().filter(|line| matches!(line.target, Target::Asset(_) | Target::LeftOut))
}

fn can_append(whole: &Statement, part: &Statement) -> bool {
    matches!(
        (whole.unit(), part.unit()),
        (Some(Unit::Money), Some(Unit::Money | Unit::Shares)) | (Some(Unit::Shares), Some(Unit::Shares))
    )
}

/// Of a part with other columns, only the one that was taken comes along.
fn append(whole: &mut Statement, part: Statement) {
    if whole.columns == part.columns && whole.taken == part.taken {
        whole.lines.extend(part.lines);
        return;
    }
    let Some(taken) = whole.taken else { return };
    for line in &part.lines {
        let mut figures = vec![None; whole.columns.len()];
        if part.unit() == whole.unit() || line.target == Target::Cash {
            figures[taken] = part.figure(line);
        }
        whole.lines.push(Line { figures, ..line.clone() });
    }
}
