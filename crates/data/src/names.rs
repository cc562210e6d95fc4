//! How long a name may be. A longer one is shortened, since the work of drawing it grows with its length.

use crate::note::Note;

/// In characters. The number that tells a repeat from the first, as in "Fund (2)", comes on top.
pub const MAX_NAME_LENGTH: usize = 200;
/// As file systems have it. Only a member of an archive, or a name in a scenario, can be longer.
const MAX_FILE_NAME_LENGTH: usize = 255;
const MAX_REPEAT_DIGITS: usize = 7;

fn without_repeat_number(name: &str) -> &str {
    let Some((stem, number)) = name.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")) else { return name };
    let is_number = number.len() <= MAX_REPEAT_DIGITS && number.bytes().all(|byte| byte.is_ascii_digit());
    if is_number { stem } else { name }
}

pub fn is_too_long(name: &str) -> bool {
    name.len() > MAX_NAME_LENGTH && without_repeat_number(name).chars().nth(MAX_NAME_LENGTH).is_some()
}

/// A name on one line, with no control characters, and no longer than it may be. It leaves accents as they are spelled,
/// since Unicode's tables for that would add 60 KB to the page.
pub fn short_name(name: &str) -> String {
    let parts: Vec<&str> =
        name.split(|c: char| c.is_whitespace() || c.is_control()).filter(|part| !part.is_empty()).collect();
    frontier_text::clipped(&parts.join(" "), MAX_NAME_LENGTH)
}

fn is_shortened(name: &str) -> bool {
    let stem = without_repeat_number(name);
    stem.ends_with('…') && stem.chars().count() == MAX_NAME_LENGTH
}

/// A warning, if any of the names has been shortened.
pub fn shortened_note<'a>(names: impl IntoIterator<Item = &'a String>) -> Option<Note> {
    if !names.into_iter().any(|name| is_shortened(name)) {
        return None;
    }
    Some(Note::warning(format!(
        "Names of more than {MAX_NAME_LENGTH} characters are shortened. Those that then read alike are numbered in order."
    )))
}

/// Keeps the end, which has the extension.
pub fn short_file_name(name: &str) -> String {
    let length = name.chars().count();
    if length <= MAX_FILE_NAME_LENGTH {
        return name.into();
    }
    let ending = name.chars().skip(length + 1 - MAX_FILE_NAME_LENGTH);
    std::iter::once('…').chain(ending).collect()
}
