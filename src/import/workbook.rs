//! Spreadsheets. Each sheet is written out as CSV, so that one reader decides layouts for every container.

use super::{Read, Stamp, calendar, check_size};
use calamine::{Data, Reader, Sheets};
use std::io::Cursor;

pub struct Sheet {
    pub name: String,
    pub text: String,
    /// Some cells were true numbers with a fraction, and so are written with a decimal point.
    pub has_fractions: bool,
}

pub fn sheets(bytes: &[u8]) -> Read<Vec<Sheet>> {
    // calamine indexes into damaged files without checking.
    std::panic::catch_unwind(|| all_sheets(bytes)).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn all_sheets(bytes: &[u8]) -> Read<Vec<Sheet>> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets = Vec::new();
    for name in book.sheet_names() {
        let mut writer =
            Writer { sheet: Sheet { name: name.clone(), text: String::new(), has_fractions: false }, at: (0, 0) };
        if let Sheets::Xlsx(book) = &mut book {
            // Streamed, because one stray cell far from the rest would make a dense range enormous.
            let Ok(mut cells) = book.worksheet_cells_reader(&name) else { continue };
            while let Some(cell) = cells.next_cell().map_err(unreadable)? {
                writer.write(cell.get_position(), &cell.get_value().clone().into())?;
            }
        } else if let Ok(range) = book.worksheet_range(&name) {
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                writer.write((top + row as u32, left + column as u32), value)?;
            }
        }
        sheets.push(writer.sheet);
    }
    Ok(sheets)
}

struct Writer {
    sheet: Sheet,
    at: (u32, u32),
}

impl Writer {
    fn write(&mut self, (row, column): (u32, u32), value: &Data) -> Read<()> {
        let cell = match value {
            Data::Empty => return Ok(()),
            Data::Float(number) => {
                self.sheet.has_fractions |= number.fract() != 0.0;
                number.to_string()
            }
            Data::DateTime(moment) => {
                let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
                let time = 3600 * Stamp::from(hour) + 60 * Stamp::from(minute) + Stamp::from(second);
                calendar::stamp(year.into(), month.into(), day.into())
                    .map(|date| calendar::date_text(date + time))
                    .unwrap_or_default()
            }
            Data::Error(_) => "#N/A".into(),
            other => format!("\"{}\"", other.to_string().replace('"', "\"\"").replace(['\n', '\r'], " ")),
        };
        let text = &mut self.sheet.text;
        let (down, across) =
            if row > self.at.0 { (row - self.at.0, column) } else { (0, column.saturating_sub(self.at.1)) };
        check_size(text.len() as u64 + u64::from(down) + u64::from(across))?;
        text.extend((0..down).map(|_| '\n').chain((0..across).map(|_| ',')));
        text.push_str(&cell);
        self.at = (row, column);
        Ok(())
    }
}

fn unreadable(error: impl std::fmt::Display) -> String {
    format!("The workbook cannot be opened ({error}). Remove any password, or save the sheet as CSV.")
}
