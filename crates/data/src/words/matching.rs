//! Putting text in one form, and matching it against lists of words.

use crate::names::{MAX_NAME_LENGTH, short_name};
use crate::sheet::number::half_width;
use unicode_normalization::UnicodeNormalization;

/// Lower case, with only letters and digits, and with the accents off Latin letters.
pub fn fold(text: &str) -> String {
    let lowered = text.chars().take(MAX_NAME_LENGTH).flat_map(char::to_lowercase);
    lowered.filter(|c| c.is_alphanumeric()).map(without_accent).collect()
}

fn without_accent(letter: char) -> char {
    const ACCENTS: [(&str, char); 12] = [
        ("àáâãäåą", 'a'),
        ("çćč", 'c'),
        ("èéêëęě", 'e'),
        ("ìíîïı", 'i'),
        ("ñń", 'n'),
        ("òóôõöø", 'o'),
        ("ùúûü", 'u'),
        ("śşš", 's'),
        ("żźž", 'z'),
        ("ł", 'l'),
        ("ğ", 'g'),
        ("ý", 'y'),
    ];
    if letter.is_ascii() {
        return letter;
    }
    ACCENTS.iter().find(|(accented, _)| accented.contains(letter)).map_or(letter, |(_, plain)| *plain)
}

/// The words of a heading, in lower case.
pub fn split(heading: &str) -> impl Iterator<Item = String> {
    heading.split(|c: char| !c.is_alphanumeric()).map(fold).filter(|word| !word.is_empty())
}

/// Whether a heading, less any unit in brackets, is one of the space-separated `words`.
pub fn is_one_of(heading: &str, words: &str) -> bool {
    let folded = fold(heading.split(['(', '[', '（']).find(|part| !part.is_empty()).unwrap_or_default());
    // Most headings are names, which the quick search rules out.
    !folded.is_empty() && words.contains(&folded) && words.split(' ').any(|word| word == folded)
}

/// Whether any word of a heading is one of the space-separated `words`, or the whole is.
pub fn has_one_of(heading: &str, words: &str) -> bool {
    is_one_of(heading, words) || split(heading).any(|word| is_one_of(&word, words))
}

/// A name on one line, with no control characters, and with its accents spelled one way.
pub fn tidy(name: &str) -> String {
    short_name(&name.nfc().collect::<String>())
}

/// What stays of a name whatever its case, the width of its letters, and a full stop after it.
pub fn plain_spelling(name: &str) -> String {
    name.trim_end_matches('.').chars().map(half_width).flat_map(char::to_lowercase).collect()
}
