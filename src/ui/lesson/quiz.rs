//! The question that ends a lesson.

use crate::lessons::{AnswerKey, Question};
use crate::ui::widgets::Unit;
use frontier_scenario::Units;
use leptos::either::Either;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

#[component]
pub fn Quiz(question: &'static Question) -> impl IntoView {
    let (given, verdict) = (RwSignal::new(None::<f64>), RwSignal::new(None::<Option<bool>>));
    let give = move |answer: Option<f64>| {
        given.set(answer);
        verdict.set(None);
    };
    let check = move |event: SubmitEvent| {
        event.prevent_default();
        verdict.set(Some(given.get().map(|given| question.key.accepts(given))));
    };
    let button = || view! { <button type="submit">"Check"</button> };
    let read = |text: String| Unit::Plain.notation(Units::default()).parse(text.trim().trim_end_matches('%'));
    let option = move |(k, words): (usize, &&'static str)| {
        view! {
            <label class="check">
                <input type="radio" name="answer" on:change=move |_| give(Some(k as f64)) />
                <span>{*words}</span>
            </label>
        }
    };
    let fields = match question.key {
        AnswerKey::Number(_, unit) => Either::Left(view! {
            <div class="row">
                <label class="box">
                    <input type="text" aria-label="Your answer" autocomplete="off" on:input:target=move |event| give(read(event.target().value())) />
                    <span class="unit">{unit}</span>
                </label>
                {button()}
            </div>
        }),
        AnswerKey::Choice(options, _) => Either::Right(view! {
            <div role="radiogroup" aria-label="Your answer">{options.iter().enumerate().map(option).collect_view()}</div>
            <div class="row">{button()}</div>
        }),
    };
    let reply = move || {
        Some(match verdict.get()? {
            None if matches!(question.key, AnswerKey::Number(..)) => {
                Either::Left(view! { <p class="complaint">"Type a number first."</p> })
            }
            None => Either::Left(view! { <p class="complaint">"Choose an answer first."</p> }),
            Some(is_right) => Either::Right(view! {
                <p class="verdict" class:right=is_right>
                    <strong>{if is_right { "Right. " } else { "Not quite. " }}</strong>
                    {question.why}
                </p>
            }),
        })
    };
    view! {
        <form class="stack" on:submit=check>
            <h3>"Check yourself"</h3>
            <p>{question.ask}</p>
            {fields}
            {reply}
        </form>
    }
}
