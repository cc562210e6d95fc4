//! Giving a text one separator. In a typed list a comma may group thousands, and a space may be part of a name.

use super::matching::Matcher;
use super::rows::with_unit;
use frontier_data::statement::ListKind;
use frontier_data::words::is_currency;
use frontier_data::{Decimal, parse_number};

/// As in "1 000 000 000 €".
const MAX_NUMBER_TOKENS: usize = 5;

/// Words, and the numbers that go with them.
#[derive(Default)]
struct Entry {
    words: Vec<String>,
    numbers: Vec<String>,
}

/// The separator and the text that it separates. A table stays as it is, and a typed list gets tabs.
pub fn separated(text: &str, kind: ListKind, matcher: &Matcher) -> (char, String) {
    let text = text.trim_start_matches('\u{feff}');
    if let Some(rest) = text.strip_prefix("sep=")
        && let Some(separator) = rest.chars().next().filter(char::is_ascii)
    {
        return (separator, rest[1..].into());
    }
    let lines: Vec<&str> = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
    if let Some(separator) = table_separator(&lines, kind) {
        return (separator, text.into());
    }
    if kind == ListKind::Groups {
        return ('\t', lines.iter().map(|line| group_lines(line, matcher)).collect());
    }
    ('\t', aligned(entries(&lines, matcher), matcher))
}

fn is_number(text: &str) -> bool {
    let text = text.trim().trim_matches('"');
    [Decimal::Point, Decimal::Comma].into_iter().any(|mark| parse_number(text, mark).is_some())
        || with_unit(text, Decimal::Point).is_some()
}

fn table_separator(lines: &[&str], kind: ListKind) -> Option<char> {
    let has_content = |line: &&str| kind == ListKind::Groups || line.contains(|c: char| c.is_ascii_digit());
    let body: Vec<&str> = lines.iter().copied().filter(has_content).collect();
    let is_heading = |line: &str, separator: char| {
        line.split(separator).count() > 2 && line.contains(char::is_alphabetic) && !line.split(separator).any(is_number)
    };
    for separator in ['\t', ';', '|'] {
        let separated = body.iter().filter(|line| line.trim().contains(separator)).count();
        let has_heading = lines.iter().any(|line| is_heading(line, separator));
        if lines.len() > 1 && separated > 0 && (has_heading || 2 * separated > body.len()) {
            return Some(separator);
        }
    }
    let has_tight_comma = |line: &str| line.matches(',').count() > line.matches(", ").count();
    if lines.len() > 1
        && lines.iter().any(|line| line.contains("\",\"") || (is_heading(line, ',') && has_tight_comma(line)))
    {
        return Some(',');
    }
    // With no heading, only a line such as "A,2369,15.14" shows that the commas do not group thousands.
    let commas = body.first()?.matches(',').count();
    let is_regular = body.iter().all(|line| line.matches(',').count() == commas && !line.contains(", "));
    let has_several = |line: &&str| {
        line.split_once(',').is_some_and(|(_, rest)| {
            parse_number(rest, Decimal::Point).is_none()
                && !rest.contains('"')
                && rest.split(',').all(|cell| !cell.contains(' '))
        })
    };
    (commas > 1 && is_regular && body.iter().any(has_several)).then_some(',')
}

/// "A, B" is two assets, and "A, Tech" or "A,B" is an asset and its group.
fn group_lines(line: &str, matcher: &Matcher) -> String {
    let cells = cells(line, matcher);
    let is_pair = cells.len() == 2 && !line.contains(", ");
    let is_list = !is_pair
        && cells.first().is_some_and(|first| matcher.is_asset(first))
        && cells.iter().skip(1).any(|cell| matcher.is_asset(cell));
    cells.join(if is_list { "\n" } else { "\t" }) + "\n"
}

/// Cuts a line at its punctuation, and between words and numbers. An asset's name is never cut.
fn cells(line: &str, matcher: &Matcher) -> Vec<String> {
    let mut cells = Vec::new();
    let mut rest = line.trim_start_matches(['•', '*', ' ']);
    rest = rest.strip_prefix("- ").unwrap_or(rest);
    loop {
        rest = rest.trim_start_matches([' ', '\t', ',', ';', ':', '=', '|']);
        if rest.is_empty() {
            return cells;
        }
        if let Some((quoted, after)) = rest.strip_prefix('"').and_then(|rest| rest.split_once('"')) {
            cells.push(quoted.into());
            rest = after;
        } else if let Some(length) = matcher.leading_name(rest).filter(|&length| ends_name(&rest[length..])) {
            cells.push(rest[..length].into());
            rest = &rest[length..];
        } else {
            let (piece, after) = rest.split_at(piece_length(rest));
            cells.extend(words_and_numbers(piece));
            rest = after;
        }
    }
}

/// "Health 40" names Health, and "Health Care Fund 40" does not.
fn ends_name(rest: &str) -> bool {
    let next = rest.split_whitespace().next().unwrap_or_default();
    let continues = next.starts_with(|c: char| c.is_alphabetic() || c == '&') && !is_currency(next) && !is_number(next);
    rest.is_empty()
        || rest.starts_with([',', ';', ':', '=', '\t', '|'])
        || rest.starts_with("  ")
        || (rest.starts_with(' ') && !continues)
}

/// Up to the first mark that separates. A comma between digits does not.
fn piece_length(text: &str) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    for (at, c) in text.char_indices().skip(1) {
        let after = &text[at + c.len_utf8()..];
        let separates = match c {
            ',' => !(text[..at].ends_with(is_digit) && after.starts_with(is_digit)),
            ':' => !after.starts_with(char::is_alphabetic),
            ' ' => after.starts_with(' '),
            _ => matches!(c, '\t' | ';' | '=' | '|'),
        };
        if separates {
            return at;
        }
    }
    text.len()
}

fn words_and_numbers(piece: &str) -> Vec<String> {
    let tokens: Vec<&str> =
        piece.split(' ').filter(|token| !matches!(*token, "" | "-" | "–" | "—" | "@" | "\"")).collect();
    let mut cells: Vec<String> = Vec::new();
    let mut follows_word = false;
    let mut k = 0;
    while k < tokens.len() {
        // Spaces group thousands only in a line's one number: "15 674.00 10110.00" is three.
        let rest = &tokens[k..];
        if (k == 0 || follows_word) && rest.len() <= MAX_NUMBER_TOKENS && is_number(&rest.join(" ")) {
            cells.push(rest.join(" "));
            break;
        }
        let token = tokens[k];
        let pair =
            tokens.get(k + 1).filter(|next| is_number(token) != is_number(next)).map(|next| format!("{token} {next}"));
        let is_word = if let Some(pair) = pair.filter(|pair| is_number(pair)) {
            cells.push(pair);
            k += 1;
            false
        } else if is_number(token) {
            cells.push(token.into());
            false
        } else if token.contains(',') {
            cells.extend(token.split(',').map(str::to_owned));
            false
        } else if let Some(words) = cells.last_mut().filter(|_| follows_word) {
            *words += &format!(" {token}");
            true
        } else if k > 0 && matches!(token, "of" | "in" | "at" | "to" | "and" | "x") {
            false
        } else {
            cells.push(token.into());
            true
        };
        follows_word = is_word;
        k += 1;
    }
    cells
}

fn entries(lines: &[&str], matcher: &Matcher) -> Vec<Entry> {
    let is_figure = |cell: &String| is_number(cell) && !matcher.is_asset(cell);
    let mut entries: Vec<Entry> = Vec::new();
    for line in lines {
        let cells = cells(line, matcher);
        let is_pair = |pair: &[String]| pair.len() == 2 && is_figure(&pair[0]) != is_figure(&pair[1]);
        let names = cells.iter().filter(|cell| matcher.is_asset(cell)).count();
        let is_side_by_side = cells.chunks(2).all(is_pair) && (names > 1 || lines.len() == 1);
        for cells in cells.chunks(if is_side_by_side { 2 } else { cells.len().max(1) }) {
            let (numbers, words) = cells.iter().cloned().partition(is_figure);
            add(&mut entries, Entry { words, numbers }, matcher);
        }
    }
    entries
}

/// A table copied from a web page may have each cell on a line of its own.
fn add(entries: &mut Vec<Entry>, entry: Entry, matcher: &Matcher) {
    let names_asset = |entry: &Entry| entry.words.iter().any(|word| matcher.is_asset(word));
    let Some(last) = entries.last_mut() else { return entries.push(entry) };
    if last.numbers.is_empty()
        && last.words.len() > 1
        && last.words.len() == entry.numbers.len()
        && entry.words.is_empty()
    {
        let names = std::mem::take(&mut last.words);
        let pairs = names.into_iter().zip(entry.numbers);
        entries.extend(pairs.map(|(name, number)| Entry { words: vec![name], numbers: vec![number] }));
    } else if entry.words.is_empty() && entry.numbers.len() == 1 || entry.words.is_empty() && last.numbers.is_empty() {
        last.numbers.extend(entry.numbers);
    } else if entry.numbers.is_empty() && last.numbers.is_empty() && names_asset(last) && !names_asset(&entry) {
        last.words.extend(entry.words);
    } else {
        entries.push(entry);
    }
}

/// A line for each entry: its name, its other words, and its numbers, flush right.
fn aligned(mut entries: Vec<Entry>, matcher: &Matcher) -> String {
    entries.retain(|entry| !entry.words.is_empty() || !entry.numbers.is_empty());
    let is_known = |entry: &Entry| entry.words.iter().any(|word| matcher.is_asset(word));
    let mut counts: Vec<usize> = entries.iter().map(|entry| entry.numbers.len()).filter(|&count| count > 0).collect();
    counts.sort_unstable();
    let usual = counts.get(counts.len().saturating_sub(1) / 2).copied().unwrap_or(1);
    let most_known = entries.iter().filter(|entry| is_known(entry)).map(|entry| entry.numbers.len()).max();
    let width = most_known.filter(|&most| most > 0).unwrap_or(usual);
    let mut text = String::new();
    for (k, entry) in entries.iter().enumerate() {
        let is_before_figures = entries.get(k + 1).is_some_and(|next| !next.numbers.is_empty());
        let may_be_heading = entry.numbers.is_empty()
            && is_before_figures
            && !entry.words.first().is_some_and(|word| matcher.is_asset(word));
        let cells = if may_be_heading { heading(&entry.words, width) } else { line(entry, width) };
        text += &(cells.join("\t").replace('"', "") + "\n");
    }
    text
}

fn line(entry: &Entry, width: usize) -> Vec<String> {
    // Numbers to spare belong to the name, as in "S&P 500".
    let (spare, numbers) = entry.numbers.split_at(entry.numbers.len().saturating_sub(width));
    let name: Vec<&str> = entry.words.iter().take(1).chain(spare).map(String::as_str).collect();
    let mut cells = vec![name.join(" "), entry.words.get(1..).unwrap_or_default().join(" ")];
    cells.resize(2 + width - numbers.len(), String::new());
    cells.extend_from_slice(numbers);
    cells
}

/// Words that cannot be set over the columns are a title.
fn heading(cells: &[String], width: usize) -> Vec<String> {
    let words: Vec<String> = match cells {
        [only] if width == 1 => only.splitn(2, ' ').map(str::to_owned).collect(),
        [only] => only.split(' ').map(str::to_owned).collect(),
        _ => cells.to_vec(),
    };
    match words.len().checked_sub(width) {
        Some(1) => [&words[..1], &[String::new()], &words[1..]].concat(),
        Some(2) => words,
        _ => vec![cells.join(" ")],
    }
}
