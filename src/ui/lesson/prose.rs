//! A lesson's sentences, with their live figures, and its formulas.

use super::state::LessonState;
use crate::lessons::{Page, Span, mathml, spans};
use crate::ui::widgets::{Term, explanation_id};
use leptos::either::{Either, EitherOf4};
use leptos::prelude::*;

#[component]
pub fn Prose(template: &'static str) -> impl IntoView {
    let state = expect_context::<LessonState>();
    let all = spans(template);
    let mut views = Vec::new();
    for (k, &span) in all.iter().enumerate() {
        // A line may break after a button, so the punctuation that follows one is kept with it.
        let next_text = if let Some(&Span::Text(text)) = all.get(k + 1) { text } else { "" };
        let (punctuation, _) = split_punctuation(next_text);
        views.push(match span {
            Span::Text(text) if k == 0 => EitherOf4::A(text),
            Span::Text(text) => EitherOf4::A(split_punctuation(text).1),
            Span::Term(word) => EitherOf4::B(view! { <span class="unbroken"><Term word />{punctuation}</span> }),
            Span::Pointer { words, mark } => EitherOf4::C(view! { <Pointer words mark punctuation /> }),
            Span::Value(name) => {
                let text = Memo::new(move |_| state.with_values(|values| values.value(name)).unwrap_or("…".into()));
                EitherOf4::D(view! { <span class="value">{text}</span> {punctuation} })
            }
        });
    }
    view! { <p>{views}</p> }
}

/// The punctuation that a text starts with, and the rest.
fn split_punctuation(text: &str) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(['.', ',', ':', ';', '?']).len())
}

/// Words that light a mark of the figure, while they are under the pointer or have the focus. If the glossary has them,
/// pressing them explains them too.
#[component]
fn Pointer(words: &'static str, mark: &'static str, punctuation: &'static str) -> impl IntoView {
    let lit = expect_context::<LessonState>().lit;
    let light = move || lit.set(Some(mark));
    // Turning the page takes the focus from words that are gone.
    let unlight = move || _ = lit.try_set(None);
    let element = match explanation_id(words) {
        Some(id) => {
            Either::Left(view! { <button type="button" class="term pointer" popovertarget=id>{words}</button> })
        }
        None => Either::Right(view! { <span class="pointer" tabindex="0">{words}</span> }),
    };
    view! {
        <span
            data-mark=mark
            class:unbroken=explanation_id(words).is_some()
            on:mouseenter=move |_| light()
            on:mouseleave=move |_| unlight()
            on:focusin=move |_| light()
            on:focusout=move |_| unlight()
        >
            {element}
            {punctuation}
        </span>
    }
}

/// Its new symbols are defined first.
#[component]
pub fn Formula(page: &'static Page) -> impl IntoView {
    let definition = |(index, &(symbol, meaning)): (usize, &(&'static str, &'static str))| {
        let separator = separator_before(index, page.symbols.len());
        let (letter, subscript) = symbol.split_once('_').unwrap_or((symbol, ""));
        view! { {separator} <var>{letter} <sub>{subscript}</sub></var> " " {meaning} }
    };
    view! {
        <p class="hint symbols">{page.symbols.iter().enumerate().map(definition).collect_view()} ":"</p>
        <div class="math" inner_html=mathml(page.formula)></div>
    }
}

/// For a sentence such as “With a, b and c”.
fn separator_before(index: usize, count: usize) -> &'static str {
    if index == 0 {
        "With "
    } else if index + 1 == count {
        " and "
    } else {
        ", "
    }
}
