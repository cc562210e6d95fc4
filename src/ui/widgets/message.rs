//! Failures and remarks, with the buttons that they offer.

use crate::ui::state::{Answers, ScenarioStore};
use frontier_scenario::{Fix, Remark, Section};
use leptos::prelude::*;

/// Characters of a formula that are shown on each side of its mistake.
const CONTEXT: usize = 40;

#[component]
pub fn Offers(offers: Vec<(String, Fix)>, #[prop(into)] on_accept: Callback<(Fix,)>) -> impl IntoView {
    let button = move |(label, change): (String, Fix)| {
        view! {
            <button type="button" on:click=move |_| on_accept.run((change.clone(),))>
                {label}
            </button>
        }
    };
    view! { <div class="row">{offers.into_iter().map(button).collect_view()}</div> }
}

/// The reason that there is no answer, if it belongs to this section.
#[component]
pub fn FailureIn(section: Section) -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let failure = Memo::new(move |_| answers.failure_in(section));
    let message = move || {
        let failure = failure.get()?;
        let mistake = failure.position.zip(store.scenario.read_untracked().objective.formula.clone());
        Some(view! {
            <div class="message error">
                <p>{failure.message}</p>
                {mistake.map(|(at, formula)| view! { <Mistake formula at /> })}
                <Offers offers=failure.offers on_accept=move |change| store.apply_fix(change) />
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
fn Mistake(formula: String, at: usize) -> impl IntoView {
    let part = |from: usize, to: usize| formula.chars().chain([' ']).take(to).skip(from).collect::<String>();
    view! {
        <code>
            {part(at.saturating_sub(CONTEXT), at)} <mark>{part(at, at + 1)}</mark> {part(at + 1, at + CONTEXT)}
        </code>
    }
}

#[component]
pub fn RemarkMessage(remark: Remark) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let is_warning = remark.is_warning();
    view! {
        <div class="message" class:warning=is_warning>
            <p>{remark.text}</p>
            <Offers offers=remark.offers on_accept=move |change| store.apply_fix(change) />
        </div>
    }
}
