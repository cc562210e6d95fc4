//! Finding what parts the cells of a text.

use csv::ReaderBuilder;
use frontier_data::{Decimal, date, number};

/// A space stands for any run of spaces.
pub fn reader(separator: u8) -> ReaderBuilder {
    let mut reader = ReaderBuilder::new();
    reader.delimiter(separator).has_headers(false).flexible(true);
    reader
}

/// Strips padding, and the quotes that are left when a space or an equals sign precedes them.
pub fn trim(cell: &[u8]) -> &str {
    let is_padding =
        |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\0' | '\x1a');
    let cell = std::str::from_utf8(cell).unwrap_or_default().trim_matches(is_padding);
    let quoted = cell.strip_prefix("=\"").or(cell.strip_prefix('"')).and_then(|cell| cell.strip_suffix('"'));
    quoted.or(cell.strip_prefix('\'').and_then(|cell| cell.strip_suffix('\''))).map_or(cell, str::trim)
}

/// The separator under which the most text parses as numbers and dates, and the text without any line that names it.
pub fn sniff(text: &str) -> (u8, &str) {
    if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ 0..128, b'\r' | b'\n', ..] = text.as_bytes() {
        return (*separator, &text[5..]);
    }
    let enough = memchr::memchr_iter(b'\n', text.as_bytes())
        .enumerate()
        .find(|&(line, at)| (line >= 3 && at > 30_000) || at > 1 << 20);
    let head = &text[..enough.map_or(text.len(), |(_, at)| at)];
    let head = &head[..(0..=head.len().min(2 << 20)).rfind(|&at| head.is_char_boundary(at)).unwrap_or(0)];
    let is_value = |cell: &&str| {
        [Decimal::Point, Decimal::Comma].iter().any(|&mark| number::parse(cell, mark).is_some())
            || date::parse(cell).is_some()
    };
    let score = |separator: u8| {
        let (mut parsed, mut splits) = (0, false);
        for record in reader(separator).from_reader(head.as_bytes()).into_byte_records().flatten() {
            let length: usize = record.iter().map(trim).filter(is_value).map(str::len).sum();
            parsed += length;
            splits |= length > 0 && record.iter().filter(|cell| separator != b' ' || !cell.is_empty()).count() > 1;
        }
        if splits { parsed } else { 0 }
    };
    // One column of decimal commas looks like two columns, but its heading has no comma.
    let mut lines = head.lines().filter(|line| !line.trim().is_empty());
    let is_lone_column = lines.next().is_some_and(|heading| !heading.contains(','))
        && lines.all(|line| number::parse(line.trim(), Decimal::Comma).is_some());
    let present = [b' ', b',', b'|', b';', b'\t'].into_iter().filter(|separator| head.as_bytes().contains(separator));
    match present.map(|separator| (score(separator), separator)).max_by_key(|(score, _)| *score) {
        _ if is_lone_column => (b';', text),
        Some((score, separator)) if score > 0 => (separator, text),
        _ => (b',', text),
    }
}
