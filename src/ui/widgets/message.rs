//! Failures and remarks, with the buttons that they offer.

use super::{Setter, button, div, live, nothing, p, words};
use crate::scenario::{Change, Remark, Section};
use crate::ui::state::App;
use leptos::prelude::*;
use std::sync::Arc;

pub fn offers(offers: Vec<(String, Change)>, accept: &Setter<Change>) -> AnyView {
    let offer = |(label, change): (String, Change)| {
        let accept = accept.clone();
        button(label, move || accept(change.clone()))
    };
    div("row", offers.into_iter().map(offer).collect())
}

/// The reason that there is no answer, if it belongs to this section.
pub fn failure(app: App, section: Section) -> AnyView {
    let failure = Memo::new(move |_| app.failure_in(section));
    let message = live(move || {
        let Some(failure) = failure.get() else { return nothing() };
        let formula: Vec<char> = app
            .scenario
            .read_untracked()
            .objective
            .formula
            .iter()
            .flat_map(|formula| formula.chars())
            .chain([' '])
            .collect();
        let pointer = failure.position.filter(|&at| at < formula.len()).map_or_else(nothing, |at| {
            let part = |range: std::ops::Range<usize>| formula[range].iter().collect::<String>();
            view! { <code>{part(at.saturating_sub(40)..at)}<mark>{part(at..at + 1)}</mark>{part(at + 1..formula.len().min(at + 40))}</code> }.into_any()
        });
        div(
            "message error",
            vec![
                p("", vec![words(failure.message)]),
                pointer,
                offers(failure.offers, &(Arc::new(move |change| app.accept(&change)) as Setter<Change>)),
            ],
        )
    });
    view! { <div role="alert" class="alert">{message}</div> }.into_any()
}

pub fn remark(app: App, remark: Remark) -> AnyView {
    let accept: Setter<Change> = Arc::new(move |change| app.accept(&change));
    div(
        if remark.is_warning { "message warning" } else { "message" },
        vec![p("", vec![words(remark.text)]), offers(remark.offers, &accept)],
    )
}
