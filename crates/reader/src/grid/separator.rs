//! Finding what separates the cells of a text.

use csv::ReaderBuilder;
use frontier_data::{Decimal, date, number};

/// Of two that score the same, the later wins.
const SEPARATORS: [u8; 5] = [b' ', b',', b'|', b';', b'\t'];
/// The sample ends with the first line that brings it to so many lines, and over so many bytes.
const SAMPLE_LINES: usize = 4;
const SAMPLE_BYTES: usize = 30_000;
/// Over so many bytes, fewer lines will do.
const LONG_SAMPLE_BYTES: usize = 1 << 20;
/// Here it is cut within a line.
const MOST_SAMPLE_BYTES: usize = 2 << 20;

/// A space stands for any run of spaces.
pub fn csv_reader(separator: u8) -> ReaderBuilder {
    let mut reader = ReaderBuilder::new();
    reader.delimiter(separator).has_headers(false).flexible(true);
    reader
}

/// Strips padding, and the quotes that are left when a space or an equals sign precedes them.
pub fn trim(cell: &[u8]) -> &str {
    let cell = std::str::from_utf8(cell).unwrap_or_default().trim_matches(is_padding);
    let double_quoted = cell.strip_prefix("=\"").or(cell.strip_prefix('"')).and_then(|cell| cell.strip_suffix('"'));
    let single_quoted = cell.strip_prefix('\'').and_then(|cell| cell.strip_suffix('\''));
    double_quoted.or(single_quoted).map_or(cell, str::trim)
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\0' | '\x1a')
}

/// The separator under which the most text parses as numbers and dates, and the text without any line that names it.
pub fn detect(text: &str) -> (u8, &str) {
    if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ 0..128, b'\r' | b'\n', ..] = text.as_bytes() {
        return (*separator, &text["sep=,".len()..]);
    }
    let sample = sample(text);
    if is_one_column_of_decimal_commas(sample) {
        return (b';', text);
    }
    let mut best = b',';
    let mut best_score = 0;
    for separator in SEPARATORS.into_iter().filter(|separator| sample.as_bytes().contains(separator)) {
        let score = score(sample, separator);
        if score > 0 && score >= best_score {
            best = separator;
            best_score = score;
        }
    }
    (best, text)
}

/// The start of the text, which the separator is judged by.
fn sample(text: &str) -> &str {
    let mut end = text.len();
    for (line, line_end) in memchr::memchr_iter(b'\n', text.as_bytes()).enumerate() {
        if (line + 1 >= SAMPLE_LINES && line_end > SAMPLE_BYTES) || line_end > LONG_SAMPLE_BYTES {
            end = line_end;
            break;
        }
    }
    end = end.min(MOST_SAMPLE_BYTES);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

/// Such a column looks like two, but its heading has no comma.
fn is_one_column_of_decimal_commas(sample: &str) -> bool {
    let mut lines = sample.lines().filter(|line| !line.trim().is_empty());
    let Some(heading) = lines.next() else { return false };
    !heading.contains(',') && lines.all(|line| number::parse(line.trim(), Decimal::Comma).is_some())
}

/// How many bytes parse as numbers and dates. It is 0 if the separator splits no row that has any.
fn score(sample: &str, separator: u8) -> usize {
    let mut parsed = 0;
    let mut splits_a_row = false;
    for record in csv_reader(separator).from_reader(sample.as_bytes()).into_byte_records().flatten() {
        let length: usize = record.iter().map(trim).filter(|cell| is_number_or_date(cell)).map(str::len).sum();
        parsed += length;
        splits_a_row |= length > 0 && record.iter().filter(|cell| separator != b' ' || !cell.is_empty()).count() > 1;
    }
    if splits_a_row { parsed } else { 0 }
}

fn is_number_or_date(cell: &str) -> bool {
    number::parse(cell, Decimal::Point).is_some()
        || number::parse(cell, Decimal::Comma).is_some()
        || date::parse(cell).is_some()
}
