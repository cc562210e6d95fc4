//! Shortening a name so that it still differs from the others.

use frontier_text::clipped;
use std::collections::BTreeSet;

/// The characters of an asset's name that a label on a chart has room for.
pub const LABEL_LENGTH: usize = 22;

/// At most `most` characters of a name, with ellipses for the rest. Where others begin as it does, the words that tell it
/// from them are kept first, and then its beginning.
pub fn shortened(name: &str, all: &[String], most: usize) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= most {
        return name.into();
    }
    let differences = first_differences(name, &letters, all);
    if differences.last().is_none_or(|&last| last + 1 < most) {
        return clipped(name, most);
    }

    // Letters are kept in this order, for as long as they fit.
    let latest_first = differences.iter().rev().copied();
    let their_words = latest_first.clone().flat_map(|position| word_around(&letters, position));
    let mut kept = BTreeSet::new();
    let mut text = String::new();
    for position in latest_first.chain(their_words).chain(0..letters.len()) {
        kept.insert(position);
        let longer = elided(&letters, &kept);
        if longer.chars().count() > most {
            break;
        }
        text = longer;
    }
    text
}

/// The position at which a name first differs from each of the others.
fn first_differences(name: &str, letters: &[char], all: &[String]) -> BTreeSet<usize> {
    let mut positions = BTreeSet::new();
    for other in all.iter().filter(|other| *other != name) {
        let shared = other.chars().zip(letters).take_while(|(a, b)| a == *b).count();
        positions.insert(shared.min(letters.len() - 1));
    }
    positions
}

/// The positions of a word's letters: backwards from one of them, and then forwards.
fn word_around(letters: &[char], position: usize) -> impl Iterator<Item = usize> {
    let is_in_word = move |k: &usize| letters[*k].is_alphanumeric();
    let before = (0..position).rev().take_while(is_in_word);
    let after = (position..letters.len()).take_while(is_in_word);
    before.chain(after)
}

/// The kept letters, with an ellipsis for each gap.
fn elided(letters: &[char], kept: &BTreeSet<usize>) -> String {
    let mut text = String::new();
    let mut next = 0;
    for &position in kept {
        if position > next {
            text.push('…');
        }
        text.push(letters[position]);
        next = position + 1;
    }
    if next < letters.len() {
        text.push('…');
    }
    text
}

#[test]
fn names_that_begin_alike_stay_apart() {
    let markets = ["Developed Europe", "Developed Asia", "Emerging Europe", "Emerging Asia"];
    let mut all: Vec<String> = markets.iter().map(|market| format!("Global Index Fund {market} Class A")).collect();
    all.extend(
        (1..=12).map(|k| format!("AVERYLONGCODEWITHOUTSPACES{k}")).chain(["Property and infrastructure".into()]),
    );
    for most in 10..45 {
        let short: BTreeSet<String> = all.iter().map(|name| shortened(name, &all, most)).collect();
        assert!(short.len() == all.len() && short.iter().all(|name| name.chars().count() <= most), "{short:?}");
    }
    assert_eq!([1, 16].map(|k| shortened(&all[k], &all, 22)), ["Global…Developed…Asia…", "Property and infrastr…"]);
}
