//! Finding the tables in a sheet: runs of data rows, each under its headings and title, among notes and footers.

use super::records::{Record, Text};
use super::{Decimal, date, number, words};
use std::collections::VecDeque;

/// Lines of words kept from above a table: its title and its rows of headings.
const LINES_ABOVE: usize = 6;
const MAX_BLOCKS: usize = 200;

pub struct Block<'a> {
    pub above: Vec<Vec<String>>,
    /// From the first data row to the last.
    pub body: Text<'a>,
    pub rows: usize,
    pub width: usize,
    /// Lines within the body that hold a remark or repeat the headings.
    pub asides: Vec<u32>,
    /// The first line below the body that is as wide as a row, but has no number in it.
    pub doubtful_footer: Option<u32>,
    pub has_dates: bool,
}

pub fn is_number(cell: &str) -> bool {
    number::parse(cell, Decimal::Point).or_else(|| number::parse(cell, Decimal::Comma)).is_some()
}

/// Whether a row holds data, judged by its first cells, and whether it holds a date.
fn classify(record: &Record) -> (bool, bool) {
    let (mut numbers, mut others, mut date_at) = (0, 0, None);
    for (index, cell) in record.cells().filter(|cell| !cell.is_empty()).take(12).enumerate() {
        if number::parse_plain(cell.as_bytes()).is_some() {
            numbers += 1;
        } else if date_at.is_none() && date::parse(cell).is_some() {
            date_at = Some(index);
        } else if is_number(cell) {
            numbers += 1;
        } else if date_at.is_none() && ((index == 0 && words::is_date(cell)) || (index == 1 && words::is_mean(cell))) {
            return (false, false);
        } else if !number::is_missing(cell) {
            others += 1;
        }
        if date_at.is_some() && numbers > 0 {
            return (true, true);
        }
    }
    let is_dated_gap = date_at == Some(0) && record.cells().filter(|cell| date::parse(cell).is_some()).nth(1).is_none();
    (is_dated_gap || (numbers > 0 && numbers >= others) || (date_at.is_none() && others == 0), is_dated_gap)
}

pub fn find<'a>(sheet: Text<'a>, progress: &dyn Fn(f64)) -> Vec<Block<'a>> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut between: VecDeque<(u32, Vec<String>)> = VecDeque::new();
    let (mut records, mut start, mut last_line) = (sheet.records(), 0, 0);
    let filled = |cells: &[String]| cells.iter().filter(|cell| !cell.is_empty()).count();
    while let Some(record) = records.next() {
        if record.line % 512 == 0 {
            progress(record.span.1 as f64 / sheet.text.len() as f64);
        }
        let (is_data, has_date) = classify(record);
        if !is_data {
            if between.len() == LINES_ABOVE + 1000 {
                between.remove(1000);
            }
            between
                .push_back((record.line, record.cells().take(2 * super::MAX_ASSETS * 6).map(str::to_owned).collect()));
            continue;
        }
        // A new table has headings of its own, set off by a title or an empty line. Anything else goes on with the
        // last table, so that a garbled row is reported and does not cut the table short.
        let continues = blocks.last().is_some_and(|block| {
            let is_new_heading = |cells: &[String]| filled(cells) > 1 && !block.above.iter().any(|row| row == cells);
            let has_title = between.iter().any(|(_, cells)| filled(cells) == 1)
                && between.iter().any(|(_, cells)| filled(cells) > 1);
            let is_set_off = between.front().is_some_and(|(line, _)| *line > last_line + 1);
            let is_preamble = block.rows < 3
                || block.width
                    != between
                        .back()
                        .map_or(block.width, |(_, cells)| cells.len().min(record.len()).max(record.width()));
            !(has_title || (is_set_off || is_preamble) && between.iter().any(|(_, cells)| is_new_heading(cells)))
        });
        if !continues {
            if blocks.len() == MAX_BLOCKS {
                break;
            }
            start = record.span.0;
            let older = between.len().saturating_sub(LINES_ABOVE);
            let above = between.drain(..).skip(older).map(|(_, cells)| cells).collect();
            let body = Text { first_line: record.line, ..sheet };
            blocks.push(Block {
                above,
                body,
                rows: 0,
                width: 0,
                asides: Vec::new(),
                doubtful_footer: None,
                has_dates: false,
            });
        }
        let Some(block) = blocks.last_mut() else { break };
        block.rows += between.len() + 1;
        let is_aside = |cells: &Vec<String>| (filled(cells) == 1 && block.width > 1) || block.above.contains(cells);
        let asides: Vec<u32> = between.drain(..).filter(|(_, cells)| is_aside(cells)).map(|(line, _)| line).collect();
        block.asides.extend(asides);
        block.body.text = sheet.text.get(start..record.span.1).unwrap_or_default();
        block.width = block.width.max(record.width());
        block.has_dates |= has_date;
        last_line = record.line;
        // In a wide table with dates, the dated rows that follow need no closer look.
        while has_date
            && block.width > 24
            && let Some((line, end)) = records.skip_if(block.width, |first| date::parse(first).is_some())
        {
            block.body.text = sheet.text.get(start..end).unwrap_or_default();
            (block.rows, last_line) = (block.rows + 1, line);
        }
    }
    if let Some(block) = blocks.last_mut() {
        block.doubtful_footer = between
            .iter()
            .find(|(line, cells)| *line == last_line + 1 && filled(cells) >= block.width)
            .map(|(line, _)| *line);
    }
    blocks
}

impl Block<'_> {
    /// The last line above the headings that holds a single phrase.
    pub fn title(&self) -> Option<&str> {
        let lone = |cells: &'_ Vec<String>| cells.iter().filter(|cell| !cell.is_empty()).count() == 1;
        let headings = self.above.iter().rposition(|cells| !lone(cells)).unwrap_or(self.above.len().saturating_sub(1));
        self.above[..headings]
            .iter()
            .rev()
            .find(|cells| lone(cells))?
            .iter()
            .find(|cell| !cell.is_empty())
            .map(String::as_str)
    }

    /// Moves the first row into the headings, as when the assets' names are numbers.
    pub fn promote_first_row(&mut self) {
        let mut records = self.body.records();
        self.above.extend(records.next().map(Record::to_strings));
        let (start, line) = records.next().map_or((self.body.text.len(), 0), |record| (record.span.0, record.line));
        self.body = Text { text: self.body.text.get(start..).unwrap_or_default(), first_line: line, ..self.body };
        self.rows = self.rows.saturating_sub(1);
    }
}
