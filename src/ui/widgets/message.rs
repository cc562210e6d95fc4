//! Failures and remarks, with the buttons that they offer.

use crate::ui::state::{Answers, ScenarioStore};
use frontier_scenario::{Fix, Remark, Section};
use leptos::prelude::*;

/// Characters of a formula that are shown on each side of its mistake.
const CONTEXT_LENGTH: usize = 40;

#[component]
pub fn Offers(offers: Vec<(String, Fix)>, #[prop(into)] on_accept: Callback<(Fix,)>) -> impl IntoView {
    let button = move |(label, fix): (String, Fix)| {
        view! {
            <button type="button" on:click=move |_| on_accept.run((fix.clone(),))>
                {label}
            </button>
        }
    };
    view! { <div class="row">{offers.into_iter().map(button).collect_view()}</div> }
}

/// The reason that there is no answer, if it belongs to this section.
#[component]
pub fn FailureIn(section: Section) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let failure = Memo::new(move |_| answers.failure_in(section));
    let message = move || {
        let failure = failure.get()?;
        let mistake = failure.position.zip(store.scenario.read_untracked().objective.formula.clone());
        Some(view! {
            <div class="message error">
                <p>{failure.message}</p>
                {mistake.map(|(position, formula)| view! { <MarkedFormula formula position /> })}
                <Offers offers=failure.offers on_accept=move |fix| store.apply_fix(fix) />
                <Show when=move || answers.is_follow_up_due.get()>
                    <p class="hint awaited">"Looking for a change that works…"</p>
                </Show>
            </div>
        })
    };
    view! {
        <div role="alert" class="alert">
            {message}
        </div>
    }
}

/// A formula with one character marked.
#[component]
fn MarkedFormula(formula: String, position: usize) -> impl IntoView {
    // The added space is what is marked when the formula ends too soon.
    let slice = |from: usize, to: usize| formula.chars().chain([' ']).take(to).skip(from).collect::<String>();
    let before = slice(position.saturating_sub(CONTEXT_LENGTH), position);
    let marked = slice(position, position + 1);
    let after = slice(position + 1, position + CONTEXT_LENGTH);
    view! { <code>{before} <mark>{marked}</mark> {after}</code> }
}

#[component]
pub fn RemarkMessage(remark: Remark) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let is_warning = remark.is_warning();
    view! {
        <div class="message" class:warning=is_warning>
            <p>{remark.text}</p>
            <Offers offers=remark.offers on_accept=move |fix| store.apply_fix(fix) />
        </div>
    }
}
