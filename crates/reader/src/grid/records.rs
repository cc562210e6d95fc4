//! A text's rows, each with its line. A stray quote does not swallow the rows after it.

use super::separator::{csv_reader, trim};
use csv::ByteRecord;
use std::io::Cursor;

pub struct Records<'a> {
    bytes: &'a [u8],
    separator: u8,
    reader: csv::Reader<Cursor<&'a [u8]>>,
    record: ByteRecord,
    /// Where the record starts, in bytes and in lines from 0.
    pub offset: usize,
    pub line: usize,
    /// The lines that open a quote and do not close it.
    pub unclosed_lines: Vec<usize>,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, separator: u8) -> Self {
        let bytes = text.as_bytes();
        let reader = csv_reader(separator).from_reader(Cursor::new(bytes));
        Self { bytes, separator, reader, record: ByteRecord::new(), offset: 0, line: 0, unclosed_lines: Vec::new() }
    }

    pub fn cells(&self) -> impl Iterator<Item = &[u8]> {
        self.record.iter().filter(|cell| self.separator != b' ' || !cell.is_empty())
    }

    /// Goes to the next row that is no comment. Returns whether there is one.
    pub fn advance(&mut self) -> bool {
        loop {
            let from = self.reader.position().byte() as usize;
            if !self.reader.read_byte_record(&mut self.record).unwrap_or(false) {
                return false;
            }
            let line_ends = self.bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
            let offset = from + line_ends;
            self.line += memchr::memchr_iter(b'\n', &self.bytes[self.offset..offset]).count();
            self.offset = offset;
            if self.has_swallowed_rows() {
                self.reread_line();
            }
            let first_cell = self.cells().map(trim).find(|cell| !cell.is_empty());
            if !first_cell.is_some_and(is_comment) {
                return true;
            }
        }
    }

    /// A heading or a remark may run over several lines, but those do not look like rows of numbers.
    fn has_swallowed_rows(&self) -> bool {
        if memchr::memchr(b'\n', self.record.as_slice()).is_none() {
            return false;
        }
        let mut later_lines = self.record.iter().flat_map(|cell| cell.split(|&byte| byte == b'\n').skip(1));
        later_lines.any(|line| line.contains(&self.separator) && is_over_a_third_digits(line))
    }

    /// Reads the record's first line alone, without its last opening quote.
    fn reread_line(&mut self) {
        let rest = &self.bytes[self.offset..];
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let mut line = rest[..length].to_vec();
        if let Some(quote) = memchr::memrchr(b'"', &line) {
            line.remove(quote);
        }
        let mut end = csv::Position::new();
        end.set_byte((self.offset + length) as u64);
        let is_read = csv_reader(self.separator).from_reader(&line[..]).read_byte_record(&mut self.record).is_ok();
        if is_read && self.reader.seek(end).is_ok() {
            self.unclosed_lines.push(self.line);
        }
    }
}

fn is_over_a_third_digits(line: &[u8]) -> bool {
    3 * line.iter().filter(|byte| byte.is_ascii_digit()).count() > line.len()
}

/// "# note" is a comment; "#N/A", "#" and "#Date" are cells.
fn is_comment(first: &str) -> bool {
    first.starts_with("# ") || (first.starts_with("##") && !first.ends_with('#')) || first.starts_with("//")
}
