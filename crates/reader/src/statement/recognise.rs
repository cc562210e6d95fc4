//! Telling a statement from market data, when the user has not said which a file is.

use super::headings::Role;
use super::lines::{Reading, UNNAMED};
use super::matching::Matcher;
use super::{read_rows, rows};
use crate::bytes::File;
use frontier_data::statement::{KnownAssets, ListKind};
use frontier_data::words::{figure, is_probability, month};
use std::collections::BTreeSet;

/// No larger file is tried, so that a long history is not read twice.
const MAX_BYTES: usize = 300_000;
/// In percent.
const LARGEST_MEAN: f64 = 100.0;

/// The places of the files that are statements.
pub fn statements_among(files: &[File], assets: &KnownAssets) -> Vec<usize> {
    let matcher = Matcher::new(assets);
    let is_statement = |file: &File| {
        let copy = File { name: file.name.clone(), bytes: file.bytes.clone() };
        let Ok(rows) = rows::read(copy, ListKind::Holdings, &matcher) else { return false };
        let Some(reading) = read_rows(&rows, ListKind::Holdings, &matcher) else { return false };
        let rows_of_figures = rows.iter().filter(|row| rows::numbers(row).next().is_some()).count();
        let is_whole_file = reading.statement.lines.len() + 2 >= rows_of_figures;
        if reading.is_of_trades() {
            return true;
        }
        !is_history(&reading)
            && (is_positions(&reading) || (is_whole_file && is_plain_list(&reading, files.len() == 1)))
    };
    let may_be_one = |file: &File| file.bytes.len() <= MAX_BYTES && !crate::carried::is_packed(&file.bytes);
    (0..files.len()).filter(|&k| may_be_one(&files[k]) && is_statement(&files[k])).collect()
}

/// A long table names each asset on many dates, and a wide one has periods for its lines.
fn is_history(Reading { table, statement, .. }: &Reading) -> bool {
    let names: BTreeSet<&str> = statement.lines.iter().map(|line| line.name.as_str()).collect();
    let dates = |column| table.column(column).filter_map(|field| field.date.as_ref()).collect::<BTreeSet<_>>().len();
    let is_dated = (0..table.width()).any(|column| dates(column) > 2);
    let repeats = 3 * names.len() <= statement.lines.len();
    let is_lots = table.roles.contains(&Role::Quantity) && table.roles.contains(&Role::Cost);
    let is_counted = table.roles.contains(&Role::Quantity);
    (repeats && !is_lots && (is_dated || !is_counted))
        || 2 * names.iter().filter(|name| month(name).is_some()).count() > names.len()
}

fn is_positions(reading: &Reading) -> bool {
    let has_figure_heading = reading.table.roles.iter().any(|role| matches!(role, Role::Quantity | Role::Value));
    reading.choice.is_proved && (has_figure_heading || reading.matches() > 0 || reading.statement.lines.len() > 2)
}

/// Names with amounts. Moments have names too, but under the headings of figures, or of the same names again. Beside
/// other files, a list of small numbers may be the means that go with a matrix.
fn is_plain_list(reading: &Reading, is_alone: bool) -> bool {
    let Reading { table, statement, .. } = reading;
    let is_of_moments = |(heading, role): (&String, &Role)| {
        let is_figure = figure(heading).is_some() && !matches!(role, Role::Weight | Role::Value);
        is_figure || is_probability(heading) || statement.lines.iter().any(|line| line.name == *heading)
    };
    if statement.taken.is_none() || table.headings.iter().zip(&table.roles).skip(1).any(is_of_moments) {
        return false;
    }
    let has_role = |roles: &[Role]| table.roles.iter().any(|role| roles.contains(role));
    let is_headed =
        has_role(&[Role::Symbol, Role::Name]) && has_role(&[Role::Quantity, Role::Value, Role::Amount, Role::Weight]);
    // "Asset, Shares, Bonds, Gold" heads assets, though one of them reads like a quantity.
    let unknown = table.roles.iter().filter(|role| **role == Role::Unknown).count();
    let are_names = statement
        .lines
        .iter()
        .filter(|line| !line.name.contains(|c: char| c.is_ascii_digit()) && line.name != UNNAMED)
        .count();
    let is_named =
        reading.matches() > 0 || (is_headed && has_role(&[Role::Symbol])) || 2 * are_names > statement.lines.len();
    let is_single = statement.columns.len() == 1
        && (is_alone
            || statement.lines.iter().filter_map(|line| statement.figure(line)).any(|figure| figure > LARGEST_MEAN));
    is_named && (is_single || (is_headed && 3 * unknown <= table.roles.len()))
}
