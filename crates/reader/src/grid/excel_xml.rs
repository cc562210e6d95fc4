//! Excel 2003 XML, which fund companies still offer under the extension xls.

use super::number_format::NumberStyle;
use super::ods::referenced_text;
use super::sparse_sheet::{CellValue, FURTHEST, OpenSheet, Position, SparseSheet, unreadable};
use crate::bytes::decode_xml;
use frontier_data::{Area, Decimal, Grid, ReadResult, date};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashMap;

/// The day that a time without a date is given.
const NO_DAY: &str = "1899-12-31T";

#[derive(Default)]
struct Parser {
    cell_limit: usize,
    decimal: Option<Decimal>,
    grids: Vec<Grid>,
    styles: HashMap<String, NumberStyle>,
    /// The name of the style that is being read, or of the open cell's.
    style: String,
    sheet: Option<OpenSheet>,
    position: Position,
    /// How many further rows the open row stands for, and how many further columns the open cell covers.
    further_rows: u32,
    further_columns: u32,
    /// The type of the open cell's data, and the text since the last element that has any.
    data_type: String,
    text: String,
    is_in_comment: bool,
}

pub fn grids(bytes: &[u8], cell_limit: usize, decimal: Option<Decimal>) -> ReadResult<Vec<Grid>> {
    let text = decode_xml(bytes);
    let mut reader = quick_xml::Reader::from_str(&text);
    // These files are often pasted together by hand, with “S&P” and scraps of HTML left as they are.
    let config = reader.config_mut();
    config.expand_empty_elements = true;
    config.allow_dangling_amp = true;
    config.allow_unmatched_ends = true;
    config.check_end_names = false;
    let mut parser = Parser { cell_limit, decimal, ..Parser::default() };
    loop {
        match reader.read_event().map_err(unreadable)? {
            Event::Start(tag) => parser.start_element(&tag),
            Event::End(tag) => parser.end_element(tag.local_name().as_ref())?,
            Event::Text(text) => parser.text += &text.xml10_content(),
            Event::CData(text) => parser.text += &text.xml10_content(),
            Event::GeneralRef(name) => parser.text += &referenced_text(&name),
            Event::Eof if parser.sheet.is_some() => return Err(unreadable("it is cut short")),
            Event::Eof if parser.grids.is_empty() => return Err(unreadable("it has no sheet")),
            Event::Eof => return Ok(parser.grids),
            _ => {}
        }
    }
}

/// Under any prefix.
fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(unescape(&found.value).map_or_else(|_| found.value.to_string(), String::from))
}

fn count_attribute(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok().map(|count: u32| count.min(FURTHEST))
}

/// Where a row or a cell says that it stands, from 0.
fn stated_index(tag: &BytesStart) -> Option<u32> {
    count_attribute(tag, "Index")?.checked_sub(1)
}

impl Parser {
    fn start_element(&mut self, tag: &BytesStart) {
        match tag.local_name().as_ref() {
            "Style" => self.style = attribute(tag, "ID").unwrap_or_default(),
            "NumberFormat" => {
                let code = attribute(tag, "Format").unwrap_or_default();
                self.styles.insert(self.style.clone(), NumberStyle::of(&code));
            }
            "Worksheet" => {
                let name = attribute(tag, "Name").unwrap_or_default();
                self.sheet = Some(OpenSheet { cells: SparseSheet::new(self.cell_limit), name, is_hidden: false });
                self.position = Position::default();
            }
            "Row" => {
                self.position = Position { row: stated_index(tag).unwrap_or(self.position.row), column: 0 };
                self.further_rows = count_attribute(tag, "Span").unwrap_or(0);
            }
            "Cell" => self.start_cell(tag),
            "Comment" => self.is_in_comment = true,
            "Data" | "Visible" => {
                self.data_type = attribute(tag, "Type").unwrap_or_default();
                self.text.clear();
            }
            _ => {}
        }
    }

    fn end_element(&mut self, name: &str) -> ReadResult<()> {
        let Some(sheet) = &mut self.sheet else { return Ok(()) };
        match name {
            "Comment" => self.is_in_comment = false,
            "Data" if !self.is_in_comment => self.end_data()?,
            "Cell" => self.position.column = (self.position.column + 1 + self.further_columns).min(FURTHEST),
            "Row" => self.position.row = (self.position.row + 1 + self.further_rows).min(FURTHEST),
            "Visible" => sheet.is_hidden = self.text.contains("Hidden"),
            "Worksheet" => self.end_sheet()?,
            _ => {}
        }
        Ok(())
    }

    fn end_sheet(&mut self) -> ReadResult<()> {
        let Some(sheet) = self.sheet.take() else { return Ok(()) };
        self.grids.push(sheet.close(&mut self.cell_limit, self.decimal)?);
        Ok(())
    }

    fn start_cell(&mut self, tag: &BytesStart) {
        self.position.column = stated_index(tag).unwrap_or(self.position.column);
        self.further_columns = count_attribute(tag, "MergeAcross").unwrap_or(0);
        self.style = attribute(tag, "StyleID").unwrap_or_default();
        if let Some(further_rows) = count_attribute(tag, "MergeDown")
            && let Some(sheet) = &mut self.sheet
        {
            let row = self.position.row as usize;
            let column = self.position.column as usize;
            sheet.cells.merges.push(Area { rows: row..row + 1 + further_rows as usize, columns: column..column + 1 });
        }
    }

    fn end_data(&mut self) -> ReadResult<()> {
        let Some(sheet) = &mut self.sheet else { return Ok(()) };
        let text = self.text.trim();
        let style = self.styles.get(&self.style);
        let stated = match (self.data_type.as_str(), text.strip_prefix(NO_DAY)) {
            ("Number", _) if style.is_some_and(|style| style.is_percent) => text.parse().ok().map(CellValue::Percent),
            ("Number", _) => text.parse().ok().map(CellValue::Number),
            ("DateTime", Some(clock)) => date::parse_time(clock).map(|(time, _)| CellValue::Time(time as f64)),
            ("DateTime", None) => date::parse(text).map(CellValue::Date),
            _ => None,
        };
        if let (Some(CellValue::Number(_)), Some(sign)) = (&stated, style.and_then(|style| style.currency.as_ref())) {
            sheet.cells.set_currency(self.position, sign);
        }
        let stored = sheet.cells.store(stated.unwrap_or_else(|| CellValue::Text(text.into())));
        sheet.cells.put(self.position, stored)
    }
}
