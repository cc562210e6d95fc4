//! The islands that the user points at. What they leave unsaid is found as usual.

use super::date_run::Spine;
use super::island::{Dates, Island, date_in};
use super::taken::Taken;
use super::{dated, undated};
use frontier_data::{Area, Grid, Note, ReadResult, Selection, Sheet};

fn parse(text: &str) -> ReadResult<Area> {
    Area::parse(text).ok_or_else(|| format!("“{text}” is not a range of cells. Write it as B3:F64.").into())
}

/// One island for a history, and then any others that moments may be spread over.
pub fn pointed<'a>(grid: &'a Grid, selection: &Selection) -> ReadResult<Vec<Island<'a>>> {
    let whole = Area { rows: 0..grid.height(), columns: 0..grid.width() };
    let clip = |area: Area| area.within(grid.height(), grid.width());
    let given = |text: &Option<String>| text.as_deref().map(|text| parse(text).map(clip)).transpose();
    let (dates, names) = (given(&selection.dates)?, given(&selection.names)?);
    let parts: Vec<Area> = match &selection.range {
        Some(range) => range.split(',').map(|part| parse(part).map(clip)).collect::<ReadResult<_>>()?,
        None => vec![whole.clone()],
    };
    let hull = parts.iter().fold(parts[0].clone(), |hull, part| hull.hull(part));
    let inside = dated::find(grid, &mut Taken::all_but(&hull));
    let around = dated::find(grid, &mut Taken::default()).into_iter().filter(|island| island.area().meets(&hull));
    let near: Vec<Island> = inside.into_iter().filter(|island| island.rows.len() > 2).chain(around).collect();
    let across = dates
        .as_ref()
        .filter(|dates| dates.rows.len() != dates.columns.len())
        .map(|dates| dates.columns.len() > dates.rows.len());
    let is_flipped =
        selection.flipped.or(across).or(near.first().map(|island| island.sheet.is_flipped)).unwrap_or(false);
    let sheet = Sheet { grid, is_flipped };
    let (rows, names) = (sheet.turned(hull.clone()).rows, names.map(|names| sheet.turned(names)));
    let dates = match dates.map(|dates| sheet.turned(dates).columns.start) {
        Some(column) => Some(dates_in(sheet, column, rows.clone())?),
        None if selection.moments == Some(true) => None,
        None => near.iter().find(|island| island.sheet.is_flipped == is_flipped).and_then(|island| island.dates),
    };
    let (names_row, names_column) = match &names {
        Some(names) if names.rows.len() > names.columns.len() => (None, Some(names.columns.start)),
        names => (names.as_ref().map(|names| names.rows.start), None),
    };
    let own = parts.iter().flat_map(|part| sheet.turned(part.clone()).columns);
    let mut columns: Vec<usize> = own.chain(dates.map(|dates| dates.column)).chain(names_column).collect();
    columns.sort_unstable();
    columns.dedup();
    let has_figure = |row: usize| {
        columns
            .iter()
            .any(|&column| sheet.get(row, column).is_figure() && dates.is_none_or(|dates| !dates.uses(column)))
    };
    let is_body = |&row: &usize| {
        Some(row) != names_row && has_figure(row) && dates.is_none_or(|dates| dates.at(sheet, row).is_some())
    };
    let body: Vec<usize> = rows.filter(is_body).collect();
    if body.is_empty() {
        return Err(Note::from(format!(
            "{} holds no numbers to read. Select the table's cells.",
            selection.range.as_deref().unwrap_or("The sheet")
        )));
    }
    let island = Island { is_pointed: true, names_row, names_column, ..Island::new(sheet, body, columns, dates) };
    let island = if dates.is_none() && names_row.is_none() { undated::without_heading(island) } else { island };
    let others = if dates.is_none() { undated::find(grid, &mut Taken::all_but(&hull)) } else { Vec::new() };
    Ok(std::iter::once(island)
        .chain(others.into_iter().filter(|other| parts.iter().any(|part| part.meets(&other.area()))))
        .collect())
}

/// Any number that can be a date is one here, since the user says so.
fn dates_in(sheet: Sheet, column: usize, rows: std::ops::Range<usize>) -> ReadResult<Dates> {
    let start = rows.clone().rev().nth(rows.len() / 2).filter(|&row| date_in(sheet.get(row, column)).is_some());
    let first = rows.clone().find(|&row| {
        date_in(sheet.get(row, column)).is_some_and(|(spelling, _)| {
            start.and_then(|start| date_in(sheet.get(start, column))).is_none_or(|(usual, _)| usual == spelling)
        })
    });
    let mut spine = first.and_then(|first| Spine::from(sheet, column, first..first + 1)).ok_or_else(|| {
        sheet.refusal(
            rows.start + rows.len() / 2,
            column,
            "",
            " is not a date. Mark a line of dates such as 2015-12-31, or none.",
        )
    })?;
    spine.complete(sheet);
    Ok(spine.dates)
}
