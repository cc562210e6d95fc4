//! A text's rows, each with its line. A stray quote does not swallow the rows after it.

use super::separator::{reader, trim};
use csv::ByteRecord;
use std::io::Cursor;

pub struct Records<'a> {
    bytes: &'a [u8],
    separator: u8,
    reader: csv::Reader<Cursor<&'a [u8]>>,
    record: ByteRecord,
    /// Where the record starts, in bytes and in lines from 0.
    pub start: usize,
    pub line: usize,
    /// The lines that open a quote and do not close it.
    pub unclosed: Vec<usize>,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, separator: u8) -> Self {
        let (bytes, record) = (text.as_bytes(), ByteRecord::new());
        let reader = reader(separator).from_reader(Cursor::new(bytes));
        Self { bytes, separator, reader, record, start: 0, line: 0, unclosed: Vec::new() }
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
            let start = from + self.bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
            self.line += memchr::memchr_iter(b'\n', &self.bytes[self.start..start]).count();
            self.start = start;
            if self.has_swallowed_rows() {
                self.reread_line();
            }
            if !self.cells().map(trim).find(|cell| !cell.is_empty()).is_some_and(is_comment) {
                return true;
            }
        }
    }

    /// A heading or a remark may run over several lines, but those do not look like rows of numbers.
    fn has_swallowed_rows(&self) -> bool {
        let is_row = |line: &[u8]| {
            line.contains(&self.separator) && 3 * line.iter().filter(|byte| byte.is_ascii_digit()).count() > line.len()
        };
        memchr::memchr(b'\n', self.record.as_slice()).is_some()
            && self.record.iter().any(|cell| cell.split(|&byte| byte == b'\n').skip(1).any(is_row))
    }

    /// Reads the record's first line alone, without its last opening quote.
    fn reread_line(&mut self) {
        let rest = &self.bytes[self.start..];
        let mut line = rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())].to_vec();
        let mut end = csv::Position::new();
        end.set_byte((self.start + line.len()) as u64);
        memchr::memrchr(b'"', &line).map(|quote| line.remove(quote));
        let is_read = reader(self.separator).from_reader(&line[..]).read_byte_record(&mut self.record).is_ok();
        if is_read && self.reader.seek(end).is_ok() {
            self.unclosed.push(self.line);
        }
    }
}

/// "# note" is a comment; "#N/A", "#" and "#Date" are cells.
fn is_comment(first: &str) -> bool {
    first.starts_with("# ") || first.starts_with("##") && !first.ends_with('#') || first.starts_with("//")
}
