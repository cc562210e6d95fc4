//! Excel's workbooks as grids, with the types that they state.

use super::ods;
use super::scatter::{Entry, Scatter, unreadable};
use crate::bytes::Book;
use calamine::{Data, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb, Xlsx};
use frontier_data::calendar::{DAY, Timestamp, timestamp};
use frontier_data::date::Date;
use frontier_data::{Area, Decimal, Grid, MAX_CELLS, ReadResult};
use std::io::Cursor;

/// A workbook's sheets may together span this many cells, and one more for each of its bytes. So a small file takes
/// little memory, wherever its cells are.
const SMALL_ROOM: usize = 3_000_000;

type Source<'a> = Cursor<&'a [u8]>;

pub fn grids(book: Book, bytes: &[u8], size: usize, decimal: Option<Decimal>) -> ReadResult<Vec<Grid>> {
    let (room, source) = ((SMALL_ROOM + size).min(MAX_CELLS), Cursor::new(bytes));
    let read = || match book {
        Book::Ods => ods::grids(bytes, room, decimal),
        Book::Xlsx => sheets(Xlsx::new(source).map_err(unreadable)?, room, decimal, of_xlsx),
        Book::Xlsb => sheets(Xlsb::new(source).map_err(unreadable)?, room, decimal, of_xlsb),
        Book::Xls => {
            let mut options = XlsOptions::default();
            options.max_cells = room;
            match Xls::new_with_options(source, options) {
                Err(XlsError::CellLimitExceeded { .. }) => frontier_data::too_large(),
                book => sheets(book.map_err(unreadable)?, room, decimal, of_xls),
            }
        }
    };
    // calamine indexes into damaged files without checking.
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn sheets<'a, B: Reader<Source<'a>>>(
    mut book: B,
    mut room: usize,
    decimal: Option<Decimal>,
    fill: fn(&mut B, &str, &mut Scatter) -> ReadResult<()>,
) -> ReadResult<Vec<Grid>> {
    let listed = book.sheets_metadata().to_vec();
    let read = |sheet: calamine::Sheet| {
        let mut scatter = Scatter::new(room);
        fill(&mut book, &sheet.name, &mut scatter)?;
        let grid = scatter.finish(sheet.name, sheet.visible != SheetVisible::Visible, decimal)?;
        room = room.saturating_sub(grid.stored_cells() + grid.height() / 2);
        Ok(grid)
    };
    listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).map(read).collect()
}

fn of_xlsx(book: &mut Xlsx<Source>, name: &str, scatter: &mut Scatter) -> ReadResult<()> {
    scatter.merges = merges(book.merge_cells_by_sheet_name(name).unwrap_or_default());
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    // 9 and 10 are the built-in percent formats.
    let is_percent =
        |format: &calamine::NumberFormat| matches!(format.format_id, Some(9 | 10)) || scales(&format.format_code);
    let percent: Vec<bool> =
        cells.styles().iter().map(|style| style.number_format.as_ref().is_some_and(is_percent)).collect();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        put(scatter, cell.get_position(), cell.get_value().clone().into(), percent.get(style) == Some(&true))?;
    }
    Ok(())
}

/// Whether a number format has a percent sign of its own, and not one in quotes.
fn scales(format: &str) -> bool {
    format.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'))
}

fn of_xlsb(book: &mut Xlsb<Source>, name: &str, scatter: &mut Scatter) -> ReadResult<()> {
    scatter.merges = merges(book.merge_cells_by_sheet_name(name).unwrap_or_default());
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        put(scatter, cell.get_position(), cell.get_value().clone().into(), false)?;
    }
    Ok(())
}

fn of_xls(book: &mut Xls<Source>, name: &str, scatter: &mut Scatter) -> ReadResult<()> {
    scatter.merges = merges(book.merge_cells_by_sheet_name(name).unwrap_or_default());
    let range = book.worksheet_range(name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, value)| {
        put(scatter, (top + row as u32, left + column as u32), value.clone(), false)
    })
}

fn merges(merges: Vec<Dimensions>) -> Vec<Area> {
    let cell = |(row, column): (u32, u32)| Area::cell(row.min(1 << 30) as usize, column.min(1 << 30) as usize);
    merges.into_iter().map(|merge| cell(merge.start).hull(&cell(merge.end))).collect()
}

fn put(scatter: &mut Scatter, place: (u32, u32), value: Data, is_percent: bool) -> ReadResult<()> {
    let number = |value: f64| if is_percent { Entry::Percent(value) } else { Entry::Number(value) };
    let entry = match value {
        Data::Empty => return Ok(()),
        Data::Float(value) => number(value),
        Data::Int(value) => number(value as f64),
        Data::DateTime(moment) if (0.0..1.0).contains(&moment.as_f64()) => Entry::Time(moment.as_f64() * DAY as f64),
        Data::DateTime(moment) if (1.0..200_000.0).contains(&moment.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let time = 3600 * Timestamp::from(hour) + 60 * Timestamp::from(minute) + Timestamp::from(second);
            timestamp(year.into(), month.into(), day.into())
                .map_or(Entry::Number(moment.as_f64()), |day| Entry::Date(Date::at(day + time)))
        }
        Data::DateTime(moment) => Entry::Number(moment.as_f64()),
        other => Entry::Text(other.to_string()),
    };
    let typed = scatter.typed(entry);
    scatter.put(place.into(), typed)
}
