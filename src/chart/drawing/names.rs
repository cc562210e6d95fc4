//! Shortening a name so that it still differs from the others.

use frontier_text::clipped;
use std::collections::BTreeSet;

/// At most `most` characters of a name, with ellipses for the rest. Where others begin as it does, the words that tell it
/// from them are kept first, and then its beginning.
pub fn shortened(name: &str, all: &[String], most: usize) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= most {
        return name.into();
    }
    let shared = |other: &String| other.chars().zip(&letters).take_while(|(a, b)| a == *b).count();
    let forks: BTreeSet<usize> =
        all.iter().filter(|other| *other != name).map(|other| shared(other).min(letters.len() - 1)).collect();
    if forks.last().is_none_or(|&last| last + 1 < most) {
        return clipped(name, most);
    }
    let is_in_word = |k: &usize| letters[*k].is_alphanumeric();
    let word = |fork: usize| (0..fork).rev().take_while(is_in_word).chain((fork..letters.len()).take_while(is_in_word));
    let late = || forks.iter().rev().copied();
    let (mut kept, mut text) = (BTreeSet::new(), String::new());
    for position in late().chain(late().flat_map(word)).chain(0..letters.len()) {
        kept.insert(position);
        let longer = elided(&letters, &kept);
        if longer.chars().count() > most {
            break;
        }
        text = longer;
    }
    text
}

fn elided(letters: &[char], kept: &BTreeSet<usize>) -> String {
    let starts_gap = |k: usize| k == 0 || kept.contains(&(k - 1));
    let shown =
        |(k, &letter): (usize, &char)| if kept.contains(&k) { Some(letter) } else { starts_gap(k).then_some('…') };
    letters.iter().enumerate().filter_map(shown).collect()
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
