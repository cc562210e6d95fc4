//! OpenDocument spreadsheets. calamine fills in every blank up to the furthest cell, so their XML is read here.

use super::scatter::{Entry, Scatter, unreadable};
use frontier_data::{Area, Decimal, Grid, MAX_BYTES, ReadResult, date};
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor, Read as _};

/// The cell that is being read.
struct Open {
    /// None if its text is its value.
    entry: Option<Entry>,
    text: String,
    repeats: u32,
}

struct Parser {
    room: usize,
    decimal: Option<Decimal>,
    grids: Vec<Grid>,
    style: String,
    hidden_styles: Vec<String>,
    /// With its name, and whether it is hidden.
    sheet: Option<(Scatter, String, bool)>,
    place: [u32; 2],
    row_repeats: u32,
    cell: Option<Open>,
    is_in_comment: bool,
}

pub fn grids(bytes: &[u8], room: usize, decimal: Option<Decimal>) -> ReadResult<Vec<Grid>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let content = archive.by_name("content.xml").map_err(unreadable)?.take(MAX_BYTES as u64);
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let (grids, style, hidden_styles, sheet, place, cell) = Default::default();
    let mut parser =
        Parser { room, decimal, grids, style, hidden_styles, sheet, place, row_repeats: 1, cell, is_in_comment: false };
    loop {
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => parser.start(&tag),
            Event::End(tag) => parser.end(tag.name().as_ref())?,
            Event::Text(text) => parser.write(&text.xml10_content()),
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(letter)) => parser.write(&letter.to_string()),
                _ => parser.write(resolve_predefined_entity(&name.xml10_content()).unwrap_or_default()),
            },
            Event::Eof => return Ok(parser.grids),
            _ => {}
        }
        buffer.clear();
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(unescape(&tag.try_get_attribute(name).ok()??.value).ok()?.into())
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

fn entry(tag: &BytesStart) -> Option<Entry> {
    let value = || attribute(tag, "office:value")?.parse().ok();
    match attribute(tag, "office:value-type")?.as_str() {
        "float" | "currency" => value().map(Entry::Number),
        "percentage" => value().map(Entry::Percent),
        "date" => date::parse(&attribute(tag, "office:date-value")?).map(Entry::Date),
        // Such as PT09H30M00S.
        "time" => {
            let clock = attribute(tag, "office:time-value")?.replace(['H', 'M'], ":").replace(['P', 'T', 'S'], "");
            date::parse_time(&clock).map(|(time, _)| Entry::Time(time as f64))
        }
        _ => None,
    }
}

impl Parser {
    fn start(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "style:style" => self.style = attribute(tag, "style:name").unwrap_or_default(),
            "style:table-properties" if attribute(tag, "table:display").as_deref() == Some("false") => {
                self.hidden_styles.push(std::mem::take(&mut self.style));
            }
            "table:table" => {
                let is_hidden =
                    attribute(tag, "table:style-name").is_some_and(|style| self.hidden_styles.contains(&style));
                self.sheet =
                    Some((Scatter::new(self.room), attribute(tag, "table:name").unwrap_or_default(), is_hidden));
                self.place = [0, 0];
            }
            "table:table-row" => self.row_repeats = count(tag, "table:number-rows-repeated"),
            "table:table-cell" | "table:covered-table-cell" => {
                let ([row, column], rows) =
                    (self.place.map(|k| k.min(1 << 30) as usize), count(tag, "table:number-rows-spanned").min(1 << 30));
                if let Some((scatter, ..)) = self.sheet.as_mut().filter(|_| rows > 1) {
                    scatter.merges.push(Area { rows: row..row + rows as usize, columns: column..column + 1 });
                }
                self.cell = Some(Open {
                    entry: entry(tag),
                    text: String::new(),
                    repeats: count(tag, "table:number-columns-repeated"),
                });
            }
            "office:annotation" => self.is_in_comment = true,
            "text:p" | "text:s" | "text:tab" | "text:line-break" => self.write(" "),
            _ => {}
        }
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|_| !self.is_in_comment) {
            cell.text += text;
        }
    }

    fn end(&mut self, name: &str) -> ReadResult<()> {
        match name {
            "office:annotation" => self.is_in_comment = false,
            "table:table-cell" | "table:covered-table-cell" => self.end_cell()?,
            "table:table-row" => self.place = [self.place[0].saturating_add(self.row_repeats), 0],
            "table:table" => {
                if let Some((scatter, name, is_hidden)) = self.sheet.take() {
                    let grid = scatter.finish(name, is_hidden, self.decimal)?;
                    self.room = self.room.saturating_sub(grid.stored_cells() + grid.height() / 2);
                    self.grids.push(grid);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn end_cell(&mut self) -> ReadResult<()> {
        let (Some(Open { entry, text, repeats }), Some((scatter, ..))) = (self.cell.take(), &mut self.sheet) else {
            return Ok(());
        };
        let [top, left] = self.place;
        self.place[1] = left.saturating_add(repeats);
        if let Some(entry) =
            entry.or_else(|| (!text.trim().is_empty()).then_some(Entry::Text(text))).filter(|_| self.place[1] > left)
        {
            let typed = scatter.typed(entry);
            for row in top..top.saturating_add(self.row_repeats) {
                (left..self.place[1]).try_for_each(|column| scatter.put([row, column], typed))?;
            }
        }
        Ok(())
    }
}
