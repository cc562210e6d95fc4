//! Words that explain themselves when pressed.

use crate::lessons::GLOSSARY;
use frontier_text::capitalised;
use leptos::either::Either;
use leptos::prelude::*;

/// Of the element that explains some words. None if the glossary lacks them.
pub fn explanation_id(words: &str) -> Option<String> {
    let index = GLOSSARY.iter().position(|(known, _)| known.eq_ignore_ascii_case(words))?;
    Some(format!("term-{index}"))
}

/// A word that the glossary lacks is plain text.
#[component]
pub fn Term(word: &'static str) -> impl IntoView {
    match explanation_id(word) {
        Some(id) => Either::Left(view! {
            <button type="button" class="term" popovertarget=id>
                {word}
            </button>
        }),
        None => Either::Right(word),
    }
}

/// The explanations that [`Term`] opens.
#[component]
pub fn Glossary() -> impl IntoView {
    let entry = |(index, (word, meaning)): (usize, (&str, &'static str))| {
        // A Greek symbol would be another symbol in capitals.
        let heading = if word.is_ascii() { capitalised(word) } else { word.into() };
        view! {
            <div class="meaning" id=format!("term-{index}") popover="auto" role="note">
                <strong>{heading}</strong>
                " "
                {meaning}
            </div>
        }
    };
    GLOSSARY.into_iter().enumerate().map(entry).collect_view()
}
