//! The regions that the user selects. What they leave unsaid is found as usual.

use super::claims::Claims;
use super::date_columns::{DateColumns, date_spelling};
use super::date_run::DateRun;
use super::region::Region;
use super::{dated, undated};
use frontier_data::{Area, Grid, ReadResult, Selection, Sheet};
use std::ops::Range;

/// A shorter run of dates within the selection says nothing of how the table lies.
const LEAST_DATED_ROWS: usize = 3;

pub struct SelectedRegions<'a> {
    /// All the selected cells as one table.
    pub whole: Region<'a>,
    /// Without dates: the separate blocks among them, which moments may be spread over.
    pub blocks: Vec<Region<'a>>,
}

/// What the user marked, in the grid's own rows and columns.
struct SelectedAreas {
    dates: Option<Area>,
    names: Option<Area>,
    /// The ranges of the table, or else the whole sheet.
    parts: Vec<Area>,
    /// The smallest area that holds the parts.
    hull: Area,
}

impl SelectedAreas {
    fn parse(grid: &Grid, selection: &Selection) -> ReadResult<Self> {
        let dates = selection.dates.as_deref().map(|text| parse_area(text, grid)).transpose()?;
        let names = selection.names.as_deref().map(|text| parse_area(text, grid)).transpose()?;
        let parts: Vec<Area> = match &selection.range {
            Some(range) => range.split(',').map(|part| parse_area(part, grid)).collect::<ReadResult<_>>()?,
            None => vec![Area { rows: 0..grid.height(), columns: 0..grid.width() }],
        };
        let hull = parts.iter().fold(parts[0].clone(), |hull, part| hull.hull(part));
        Ok(Self { dates, names, parts, hull })
    }

    /// None unless dates are marked, in an area that is longer one way.
    fn dates_run_across(&self) -> Option<bool> {
        let Area { rows, columns } = self.dates.as_ref()?;
        (columns.len() != rows.len()).then_some(columns.len() > rows.len())
    }
}

fn parse_area(text: &str, grid: &Grid) -> ReadResult<Area> {
    let area = Area::parse(text).ok_or_else(|| format!("“{text}” is not a range of cells. Write it as B3:F64."))?;
    Ok(area.within(grid.height(), grid.width()))
}

pub fn selected<'a>(grid: &'a Grid, selection: &Selection) -> ReadResult<SelectedRegions<'a>> {
    let areas = SelectedAreas::parse(grid, selection)?;
    let detected = dated_regions_at(grid, &areas.hull);
    let detected_flip = detected.first().map(|region| region.sheet.is_flipped);
    let is_flipped = selection.flipped.or(areas.dates_run_across()).or(detected_flip).unwrap_or(false);
    let sheet = Sheet { grid, is_flipped };

    let dates = if let Some(marked) = &areas.dates {
        let column = sheet.oriented(marked.clone()).columns.start;
        Some(marked_dates(sheet, column, sheet.oriented(areas.hull.clone()).rows)?)
    } else if selection.moments == Some(true) {
        None
    } else {
        detected.iter().find(|region| region.sheet.is_flipped == is_flipped).and_then(|region| region.dates)
    };
    let Some(whole) = whole_region(sheet, &areas, dates) else {
        let place = selection.range.as_deref().unwrap_or("The sheet");
        return Err(format!("{place} holds no numbers to read. Select the table's cells.").into());
    };

    let mut blocks = Vec::new();
    if dates.is_none() {
        blocks = undated::find(grid, &mut Claims::all_but(&areas.hull));
        blocks.retain(|block| areas.parts.iter().any(|part| part.meets(&block.area())));
    }
    Ok(SelectedRegions { whole, blocks })
}

/// Those within the area, and then those of the whole sheet that reach into it.
fn dated_regions_at<'a>(grid: &'a Grid, area: &Area) -> Vec<Region<'a>> {
    let mut regions = dated::find(grid, &mut Claims::all_but(area));
    regions.retain(|region| region.rows.len() >= LEAST_DATED_ROWS);
    let of_sheet = dated::find(grid, &mut Claims::default());
    regions.extend(of_sheet.into_iter().filter(|region| region.area().meets(area)));
    regions
}

/// None if no row has a number, and a date if there are dates.
fn whole_region<'a>(sheet: Sheet<'a>, areas: &SelectedAreas, dates: Option<DateColumns>) -> Option<Region<'a>> {
    let mut region = Region::new(sheet, Vec::new(), Vec::new(), dates);
    region.is_user_selected = true;
    if let Some(names) = &areas.names {
        let names = sheet.oriented(names.clone());
        if names.rows.len() > names.columns.len() {
            region.names_column = Some(names.columns.start);
        } else {
            region.names_row = Some(names.rows.start);
        }
    }

    region.columns.extend(areas.parts.iter().flat_map(|part| sheet.oriented(part.clone()).columns));
    region.columns.extend(dates.map(|dates| dates.column));
    region.columns.extend(region.names_column);
    region.columns.sort_unstable();
    region.columns.dedup();

    region.rows = sheet.oriented(areas.hull.clone()).rows.filter(|&row| is_body_row(&region, row)).collect();
    if region.rows.is_empty() {
        return None;
    }
    if dates.is_none() && region.names_row.is_none() {
        undated::remove_numeric_headings(&mut region);
    }
    Some(region)
}

fn is_body_row(region: &Region, row: usize) -> bool {
    let holds_value = |column: usize| region.sheet.get(row, column).is_number() && !region.is_date_column(column);
    region.names_row != Some(row)
        && region.columns.iter().copied().any(holds_value)
        && region.dates.is_none_or(|dates| dates.at(region.sheet, row).is_some())
}

/// Any number that can be a date is one here, since the user says so.
fn marked_dates(sheet: Sheet, column: usize, rows: Range<usize>) -> ReadResult<DateColumns> {
    let spelling_in = |row: usize| date_spelling(sheet.get(row, column));
    // The middle row shows the spelling, since a heading may pass for a date of another.
    let usual = rows.clone().rev().nth(rows.len() / 2).and_then(spelling_in);
    let first = rows.clone().find(|&row| match usual {
        Some(_) => spelling_in(row) == usual,
        None => spelling_in(row).is_some(),
    });
    let by_size = || DateRun::starting_at(sheet, column, first?..first? + 1);
    let Some(mut run) = DateRun::of_unix_times(sheet, column, rows.clone()).or_else(by_size) else {
        let rest = " is not a date. Mark a line of dates such as 2015-12-31, or none.";
        return Err(sheet.refusal(rows.start + rows.len() / 2, column, "", rest));
    };
    run.find_other_date_parts();
    Ok(run.dates)
}
