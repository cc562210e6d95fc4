//! Excel's workbooks as grids, with the types that they state.

use super::number_format::NumberStyle;
use super::sparse_sheet::{CellValue, FURTHEST, Position, SparseSheet, cells_used, unreadable};
use super::{excel_xml, ods};
use crate::bytes::WorkbookFormat;
use calamine::{
    Data, Dimensions, ExcelDateTime, NumberFormat, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb,
    Xlsx,
};
use frontier_data::calendar::{DAY, Timestamp, timestamp};
use frontier_data::date::Date;
use frontier_data::{Area, Decimal, Grid, MAX_CELLS, ReadResult, too_large};
use std::io::Cursor;
use std::ops::Range;

/// A workbook's sheets may together span this many cells, and one more for each of its bytes. So a small file takes
/// little memory, wherever its cells are.
const BASE_CELL_LIMIT: usize = 3_000_000;
/// The serial numbers that a date format makes into times of day, and into dates. Any other stays a number.
const TIME_SERIALS: Range<f64> = 0.0..1.0;
const DATE_SERIALS: Range<f64> = 1.0..200_000.0;

type Bytes<'a> = Cursor<&'a [u8]>;

pub fn grids(format: WorkbookFormat, bytes: &[u8], decimal: Option<Decimal>) -> ReadResult<Vec<Grid>> {
    let cell_limit = (BASE_CELL_LIMIT + bytes.len()).min(MAX_CELLS);
    // calamine indexes into damaged files without checking.
    match std::panic::catch_unwind(|| read_workbook(format, bytes, cell_limit, decimal)) {
        Ok(outcome) => outcome,
        Err(_) => Err(unreadable("it is damaged")),
    }
}

fn read_workbook(
    format: WorkbookFormat,
    bytes: &[u8],
    cell_limit: usize,
    decimal: Option<Decimal>,
) -> ReadResult<Vec<Grid>> {
    let source = Cursor::new(bytes);
    match format {
        WorkbookFormat::Ods => ods::grids(bytes, cell_limit, decimal),
        WorkbookFormat::Xml => excel_xml::grids(bytes, cell_limit, decimal),
        WorkbookFormat::Xlsx => {
            read_sheets(Xlsx::new(source).map_err(unreadable)?, cell_limit, decimal, fill_from_xlsx)
        }
        WorkbookFormat::Xlsb => {
            read_sheets(Xlsb::new(source).map_err(unreadable)?, cell_limit, decimal, fill_from_xlsb)
        }
        WorkbookFormat::Xls => read_sheets(open_xls(source, cell_limit)?, cell_limit, decimal, fill_from_xls),
    }
}

fn open_xls(source: Bytes, cell_limit: usize) -> ReadResult<Xls<Bytes>> {
    let mut options = XlsOptions::default();
    options.max_cells = cell_limit;
    match Xls::new_with_options(source, options) {
        Ok(book) => Ok(book),
        Err(XlsError::CellLimitExceeded { .. }) => too_large(),
        Err(error) => Err(unreadable(error)),
    }
}

fn read_sheets<'a, B: Reader<Bytes<'a>>>(
    mut book: B,
    mut cell_limit: usize,
    decimal: Option<Decimal>,
    fill: fn(&mut B, &str, &mut SparseSheet) -> ReadResult<()>,
) -> ReadResult<Vec<Grid>> {
    let listed = book.sheets_metadata().to_vec();
    let mut grids = Vec::new();
    for metadata in listed.iter().filter(|metadata| metadata.typ == SheetType::WorkSheet) {
        let mut sheet = SparseSheet::new(cell_limit);
        fill(&mut book, &metadata.name, &mut sheet)?;
        let grid = sheet.into_grid(&metadata.name, metadata.visible != SheetVisible::Visible, decimal)?;
        cell_limit = cell_limit.saturating_sub(cells_used(&grid));
        grids.push(grid);
    }
    Ok(grids)
}

fn fill_from_xlsx(book: &mut Xlsx<Bytes>, name: &str, sheet: &mut SparseSheet) -> ReadResult<()> {
    sheet.merges = merged_areas(book.merge_cells_by_sheet_name(name).unwrap_or_default());
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    let styles: Vec<NumberStyle> =
        cells.styles().iter().map(|style| style.number_format.as_ref().map(number_style).unwrap_or_default()).collect();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        let style = styles.get(style);
        let (row, column) = cell.get_position();
        let data: Data = cell.get_value().clone().into();
        if let (Data::Float(_) | Data::Int(_), Some(sign)) = (&data, style.and_then(|style| style.currency.as_ref())) {
            sheet.set_currency(Position { row, column }, sign);
        }
        put(sheet, (row, column), data, style.is_some_and(|style| style.is_percent))?;
    }
    Ok(())
}

fn number_style(format: &NumberFormat) -> NumberStyle {
    // 9 and 10 are the built-in percent formats.
    NumberStyle::of(if matches!(format.format_id, Some(9 | 10)) { "0%" } else { &format.format_code })
}

fn fill_from_xlsb(book: &mut Xlsb<Bytes>, name: &str, sheet: &mut SparseSheet) -> ReadResult<()> {
    sheet.merges = merged_areas(book.merge_cells_by_sheet_name(name).unwrap_or_default());
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        put(sheet, cell.get_position(), cell.get_value().clone().into(), false)?;
    }
    Ok(())
}

fn fill_from_xls(book: &mut Xls<Bytes>, name: &str, sheet: &mut SparseSheet) -> ReadResult<()> {
    sheet.merges = merged_areas(book.merge_cells_by_sheet_name(name).unwrap_or_default());
    let range = book.worksheet_range(name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, value) in range.used_cells() {
        put(sheet, (top + row as u32, left + column as u32), value.clone(), false)?;
    }
    Ok(())
}

fn merged_areas(merges: Vec<Dimensions>) -> Vec<Area> {
    let cell = |(row, column): (u32, u32)| Area::cell(row.min(FURTHEST) as usize, column.min(FURTHEST) as usize);
    merges.into_iter().map(|merge| cell(merge.start).hull(&cell(merge.end))).collect()
}

fn put(sheet: &mut SparseSheet, (row, column): (u32, u32), data: Data, is_percent: bool) -> ReadResult<()> {
    let number = |value: f64| if is_percent { CellValue::Percent(value) } else { CellValue::Number(value) };
    let value = match data {
        Data::Empty => return Ok(()),
        Data::Float(value) => number(value),
        Data::Int(value) => number(value as f64),
        Data::DateTime(date_time) => date_or_time(date_time),
        other => CellValue::Text(other.to_string()),
    };
    let stored = sheet.store(value);
    sheet.put(Position { row, column }, stored)
}

fn date_or_time(date_time: ExcelDateTime) -> CellValue {
    let serial = date_time.as_f64();
    if TIME_SERIALS.contains(&serial) {
        return CellValue::Time(serial * DAY as f64);
    }
    if !DATE_SERIALS.contains(&serial) {
        return CellValue::Number(serial);
    }
    let (year, month, day, hour, minute, second, _) = date_time.to_ymd_hms_milli();
    let time = 3600 * Timestamp::from(hour) + 60 * Timestamp::from(minute) + Timestamp::from(second);
    match timestamp(year.into(), month.into(), day.into()) {
        Some(midnight) => CellValue::Date(Date::at(midnight + time)),
        None => CellValue::Number(serial),
    }
}
