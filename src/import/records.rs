//! Splitting text into rows of cells, and finding the separator that does it.

use super::{Decimal, date, number};
use csv::{ByteRecord, ReaderBuilder};
use std::io::Cursor;

/// A stretch of a file, and how it is separated.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub text: &'a str,
    /// A space stands for any run of spaces.
    pub separator: u8,
    pub first_line: u32,
}

#[derive(Default)]
pub struct Record {
    cells: ByteRecord,
    pub line: u32,
    /// Where it starts and ends in the text.
    pub span: (usize, usize),
}

impl Record {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// A cell's bytes as they stand; empty past the row's end.
    pub fn raw(&self, index: usize) -> &[u8] {
        self.cells.get(index).unwrap_or_default()
    }

    pub fn cell(&self, index: usize) -> &str {
        trim(self.raw(index))
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.cells.iter().map(trim)
    }

    /// The number of cells up to the last one with something in it.
    pub fn width(&self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn to_strings(&self) -> Vec<String> {
        self.cells().map(str::to_owned).collect()
    }
}

/// Strips padding, and the quotes that are left when a space or an equals sign precedes them.
pub fn trim(cell: &[u8]) -> &str {
    let is_padding =
        |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\0' | '\x1a');
    let cell = std::str::from_utf8(cell).unwrap_or_default().trim_matches(is_padding);
    let quoted = cell.strip_prefix("=\"").or(cell.strip_prefix('"')).and_then(|cell| cell.strip_suffix('"'));
    quoted.or(cell.strip_prefix('\'').and_then(|cell| cell.strip_suffix('\''))).map_or(cell, str::trim)
}

pub struct Records<'a> {
    source: Text<'a>,
    reader: csv::Reader<Cursor<&'a [u8]>>,
    record: Record,
    spaced: ByteRecord,
}

impl<'a> Text<'a> {
    pub fn records(self) -> Records<'a> {
        let reader = ReaderBuilder::new()
            .delimiter(self.separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(Cursor::new(self.text.as_bytes()));
        Records {
            source: self,
            reader,
            record: Record { line: self.first_line, ..Record::default() },
            spaced: ByteRecord::new(),
        }
    }

    /// The first rows, as many as make about `cells` cells.
    pub fn sample(self, cells: usize) -> Vec<Vec<String>> {
        let (mut records, mut rows, mut taken) = (self.records(), Vec::new(), 0);
        while let Some(record) = records.next().filter(|_| taken < cells || rows.len() < 20) {
            taken += record.len();
            rows.push(record.to_strings());
        }
        rows
    }

    /// Takes the separator under which the most text parses as numbers and dates.
    pub fn sniff(text: &'a str) -> Self {
        let with = |text: &'a str, separator: u8| Self { text, separator, first_line: 1 };
        if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ 0..128, b'\r' | b'\n', ..] = text.as_bytes() {
            return with(&text[5..], *separator);
        }
        let enough = memchr::memchr_iter(b'\n', text.as_bytes())
            .enumerate()
            .find(|&(line, at)| (line >= 3 && at > 30_000) || at > 1 << 20);
        let head = &text[..enough.map_or(text.len(), |(_, at)| at)];
        let head = &head[..(0..=head.len().min(2 << 20)).rfind(|&at| head.is_char_boundary(at)).unwrap_or(0)];
        let score = |separator: u8| {
            let (mut records, mut parsed, mut splits) = (with(head, separator).records(), 0, false);
            while let Some(record) = records.next() {
                let is_value = |cell: &&str| {
                    [Decimal::Point, Decimal::Comma].iter().any(|&d| number::parse(cell, d).is_some())
                        || date::parse(cell).is_some()
                };
                let length: usize = record.cells().filter(is_value).map(|cell| cell.len()).sum();
                parsed += length;
                splits |= length > 0 && record.len() > 1;
            }
            if splits { parsed } else { 0 }
        };
        // One column of decimal commas looks like two columns, but its heading has no comma.
        let mut lines = head.lines().filter(|line| !line.trim().is_empty());
        let is_lone_column = lines.next().is_some_and(|heading| !heading.contains(','))
            && lines.all(|line| number::parse(line.trim(), Decimal::Comma).is_some());
        let present =
            [b' ', b',', b'|', b';', b'\t'].into_iter().filter(|separator| head.as_bytes().contains(separator));
        let best = present.map(|separator| (score(separator), separator)).max_by_key(|(score, _)| *score);
        with(
            text,
            match best {
                _ if is_lone_column => b';',
                Some((score, separator)) if score > 0 => separator,
                _ => b',',
            },
        )
    }
}

impl Records<'_> {
    /// Passes over the next line without splitting it, if it is long, has no quotes, has at most `width` cells, and
    /// `accept` likes its first cell. Returns its line and its end.
    pub fn skip_if(&mut self, width: usize, accept: impl Fn(&str) -> bool) -> Option<(u32, usize)> {
        let (bytes, separator, from) =
            (self.source.text.as_bytes(), self.source.separator, self.reader.position().byte() as usize);
        let start = from + bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        let line = &bytes[start..start + memchr::memchr3(b'\n', b'\r', b'"', &bytes[start..])?];
        let end = start + line.len();
        if line.len() < 200
            || bytes[end] == b'"'
            || separator == b' '
            || memchr::memchr_iter(separator, line).count() >= width
            || !accept(trim(&line[..memchr::memchr(separator, line)?]))
        {
            return None;
        }
        let mut position = csv::Position::new();
        position.set_byte(end as u64);
        self.reader.seek(position).ok()?;
        self.record.line += memchr::memchr_iter(b'\n', &bytes[self.record.span.0..start]).count() as u32;
        self.record.span = (start, end);
        Some((self.record.line, end))
    }

    /// The next row that has something in it.
    pub fn next(&mut self) -> Option<&Record> {
        let bytes = self.source.text.as_bytes();
        loop {
            let from = self.reader.position().byte() as usize;
            let target = if self.source.separator == b' ' { &mut self.spaced } else { &mut self.record.cells };
            if !self.reader.read_byte_record(target).ok()? {
                return None;
            }
            if self.source.separator == b' ' {
                self.record.cells.clear();
                self.record.cells.extend(self.spaced.iter().filter(|cell| !cell.is_empty()));
            }
            let start = from + bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
            self.record.line += memchr::memchr_iter(b'\n', &bytes[self.record.span.0..start]).count() as u32;
            self.record.span = (start, self.reader.position().byte() as usize);
            if self.record.cells().find(|cell| !cell.is_empty()).is_some_and(|first| !is_comment(first)) {
                return Some(&self.record);
            }
        }
    }
}

/// "# note" is a comment; "#N/A", "#" and "#Date" are cells.
fn is_comment(first: &str) -> bool {
    first.starts_with("# ") || first.starts_with("##") && !first.ends_with('#') || first.starts_with("//")
}
