//! OpenDocument spreadsheets. calamine fills in every blank up to the furthest cell, so their XML is read here.

use super::sparse_sheet::{CellValue, FURTHEST, OpenSheet, Position, SparseSheet, unreadable};
use frontier_data::{Area, Decimal, Grid, MAX_BYTES, ReadResult, date, number};
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesRef, BytesStart, Event};
use std::io::{BufReader, Cursor, Read as _};

/// The cell that is being read.
struct OpenCell {
    /// None if its text is its value.
    value: Option<CellValue>,
    text: String,
    repeats: u32,
}

#[derive(Default)]
struct Parser {
    cell_limit: usize,
    decimal: Option<Decimal>,
    grids: Vec<Grid>,
    /// The name of the style that is being read.
    style: String,
    hidden_styles: Vec<String>,
    sheet: Option<OpenSheet>,
    position: Position,
    row_repeats: u32,
    cell: Option<OpenCell>,
    is_in_comment: bool,
}

pub fn grids(bytes: &[u8], cell_limit: usize, decimal: Option<Decimal>) -> ReadResult<Vec<Grid>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let content = archive.by_name("content.xml").map_err(unreadable)?.take(MAX_BYTES as u64);
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser { cell_limit, decimal, row_repeats: 1, ..Parser::default() };
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => parser.start_element(&tag),
            Event::End(tag) => parser.end_element(tag.name().as_ref())?,
            Event::Text(text) => parser.append_text(&text.xml10_content()),
            Event::GeneralRef(name) => parser.append_text(&referenced_text(&name)),
            Event::Eof => return Ok(parser.grids),
            _ => {}
        }
        buffer.clear();
    }
}

/// What `&amp;` or `&#10;` stands for.
pub fn referenced_text(name: &BytesRef) -> String {
    match name.resolve_char_ref() {
        Ok(Some(letter)) => letter.into(),
        _ => resolve_predefined_entity(&name.xml10_content()).unwrap_or_default().into(),
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let attribute = tag.try_get_attribute(name).ok()??;
    Some(unescape(&attribute.value).ok()?.into())
}

/// A count of repeats or of spanned rows, which is 1 unless stated.
fn count_attribute(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

fn stated_value(tag: &BytesStart) -> Option<CellValue> {
    if attribute(tag, "calcext:value-type").as_deref() == Some("error") {
        return Some(CellValue::Text("#N/A".into()));
    }
    let number = || attribute(tag, "office:value")?.parse().ok();
    match attribute(tag, "office:value-type")?.as_str() {
        "float" | "currency" => number().map(CellValue::Number),
        "percentage" => number().map(CellValue::Percent),
        "date" => date::parse(&attribute(tag, "office:date-value")?).map(CellValue::Date),
        // Such as PT09H30M00S.
        "time" => {
            let clock = attribute(tag, "office:time-value")?.replace(['H', 'M'], ":").replace(['P', 'T', 'S'], "");
            date::parse_time(&clock).map(|(time, _)| CellValue::Time(time as f64))
        }
        _ => None,
    }
}

impl Parser {
    fn start_element(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "style:style" => self.style = attribute(tag, "style:name").unwrap_or_default(),
            "style:table-properties" if attribute(tag, "table:display").as_deref() == Some("false") => {
                self.hidden_styles.push(std::mem::take(&mut self.style));
            }
            "table:table" => self.start_sheet(tag),
            "table:table-row" => self.row_repeats = count_attribute(tag, "table:number-rows-repeated"),
            "table:table-cell" | "table:covered-table-cell" => self.start_cell(tag),
            "office:annotation" => self.is_in_comment = true,
            "text:s" | "text:tab" => self.append_text(" "),
            "text:p" | "text:line-break" => self.append_text("\n"),
            _ => {}
        }
    }

    fn end_element(&mut self, name: &str) -> ReadResult<()> {
        match name {
            "office:annotation" => self.is_in_comment = false,
            "table:table-cell" | "table:covered-table-cell" => self.end_cell()?,
            "table:table-row" => {
                self.position = Position { row: self.position.row.saturating_add(self.row_repeats), column: 0 };
            }
            "table:table" => self.end_sheet()?,
            _ => {}
        }
        Ok(())
    }

    fn start_sheet(&mut self, tag: &BytesStart) {
        let is_hidden = attribute(tag, "table:style-name").is_some_and(|style| self.hidden_styles.contains(&style));
        let name = attribute(tag, "table:name").unwrap_or_default();
        self.sheet = Some(OpenSheet { cells: SparseSheet::new(self.cell_limit), name, is_hidden });
        self.position = Position::default();
    }

    fn end_sheet(&mut self) -> ReadResult<()> {
        let Some(sheet) = self.sheet.take() else { return Ok(()) };
        self.grids.push(sheet.close(&mut self.cell_limit, self.decimal)?);
        Ok(())
    }

    fn start_cell(&mut self, tag: &BytesStart) {
        let spanned_rows = count_attribute(tag, "table:number-rows-spanned").min(FURTHEST) as usize;
        if spanned_rows > 1
            && let Some(sheet) = &mut self.sheet
        {
            let row = self.position.row.min(FURTHEST) as usize;
            let column = self.position.column.min(FURTHEST) as usize;
            sheet.cells.merges.push(Area { rows: row..row + spanned_rows, columns: column..column + 1 });
        }
        if let Some(code) = attribute(tag, "office:currency")
            && let Some(sheet) = &mut self.sheet
        {
            sheet.cells.set_currency(self.position, &code);
        }
        let repeats = count_attribute(tag, "table:number-columns-repeated");
        self.cell = Some(OpenCell { value: stated_value(tag), text: String::new(), repeats });
    }

    fn append_text(&mut self, text: &str) {
        if !self.is_in_comment
            && let Some(cell) = &mut self.cell
        {
            cell.text += text;
        }
    }

    fn end_cell(&mut self) -> ReadResult<()> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let Some(sheet) = &mut self.sheet else { return Ok(()) };
        let Position { row: top, column: left } = self.position;
        let right = left.saturating_add(cell.repeats);
        self.position.column = right;
        if right == left || (cell.value.is_none() && cell.text.trim().is_empty()) {
            return Ok(());
        }
        // A formula that fails is stored with the value 0, and only its text shows the error.
        let value = cell.value.filter(|_| !number::is_error(cell.text.trim()));
        let stored = sheet.cells.store(value.unwrap_or_else(|| CellValue::Text(cell.text.trim().into())));
        for row in top..top.saturating_add(self.row_repeats) {
            for column in left..right {
                sheet.cells.put(Position { row, column }, stored)?;
            }
        }
        Ok(())
    }
}
