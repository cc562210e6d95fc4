//! Words that explain themselves when pressed.

use super::{all, words};
use crate::lessons::GLOSSARY;
use crate::text::capitalised;
use leptos::prelude::*;

pub fn term(word: &str) -> AnyView {
    match GLOSSARY.iter().position(|(known, _)| known.eq_ignore_ascii_case(word)) {
        Some(index) => view! { <button type="button" class="term" popovertarget=format!("term-{index}")>{word.to_owned()}</button> }.into_any(),
        None => words(word),
    }
}

/// The explanations that [`term`] opens.
pub fn glossary() -> AnyView {
    let entry = |(index, (word, meaning)): (usize, &(&str, &'static str))| {
        let word = if word.is_ascii() { capitalised(word) } else { (*word).into() };
        view! { <div class="meaning" id=format!("term-{index}") popover="auto" role="note"><strong>{word}</strong>" "{*meaning}</div> }.into_any()
    };
    all(GLOSSARY.iter().enumerate().map(entry).collect())
}
