//! The question that ends a lesson.

use crate::lessons::{AnswerKey, Question};
use crate::ui::widgets::Unit;
use frontier_scenario::Units;
use leptos::either::Either;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

#[derive(Clone, Copy)]
enum Verdict {
    Unanswered,
    Answered { is_right: bool },
}

#[component]
pub fn Quiz(question: &'static Question) -> impl IntoView {
    let given = RwSignal::new(None::<f64>);
    let verdict = RwSignal::new(None::<Verdict>);
    let on_answer = move |answer: Option<f64>| {
        given.set(answer);
        verdict.set(None);
    };
    let check = move |event: SubmitEvent| {
        event.prevent_default();
        verdict.set(Some(match given.get() {
            Some(given) => Verdict::Answered { is_right: question.key.accepts(given) },
            None => Verdict::Unanswered,
        }));
    };
    let fields = match question.key {
        AnswerKey::Number(_, unit) => Either::Left(view! { <NumberAnswer unit on_answer /> }),
        AnswerKey::Choice(options, _) => Either::Right(view! { <ChoiceAnswer options on_answer /> }),
    };
    view! {
        <form class="stack" on:submit=check>
            <h3>"Check yourself"</h3>
            <p>{question.ask}</p>
            {fields}
            {move || verdict.get().map(|verdict| feedback(question, verdict))}
        </form>
    }
}

#[component]
fn NumberAnswer(unit: &'static str, on_answer: impl Fn(Option<f64>) + 'static) -> impl IntoView {
    view! {
        <div class="row">
            <label class="box">
                <input
                    type="text"
                    aria-label="Your answer"
                    autocomplete="off"
                    on:input:target=move |event| on_answer(parse_number(&event.target().value()))
                />
                <span class="unit">{unit}</span>
            </label>
            <button type="submit">"Check"</button>
        </div>
    }
}

/// Its answer is the index of the chosen option.
#[component]
fn ChoiceAnswer(options: &'static [&'static str], on_answer: impl Fn(Option<f64>) + Copy + 'static) -> impl IntoView {
    let radio_button = move |(index, &label): (usize, &&'static str)| {
        view! {
            <label class="check">
                <input type="radio" name="answer" on:change=move |_| on_answer(Some(index as f64)) />
                <span>{label}</span>
            </label>
        }
    };
    view! {
        <div role="radiogroup" aria-label="Your answer">{options.iter().enumerate().map(radio_button).collect_view()}</div>
        <div class="row">
            <button type="submit">"Check"</button>
        </div>
    }
}

fn parse_number(text: &str) -> Option<f64> {
    Unit::Plain.notation(Units::default()).parse(text.trim().trim_end_matches('%'))
}

fn feedback(question: &'static Question, verdict: Verdict) -> impl IntoView {
    match verdict {
        Verdict::Unanswered => {
            let prompt = match question.key {
                AnswerKey::Number(..) => "Type a number first.",
                AnswerKey::Choice(..) => "Choose an answer first.",
            };
            Either::Left(view! { <p class="complaint">{prompt}</p> })
        }
        Verdict::Answered { is_right } => Either::Right(view! {
            <p class="verdict" class:right=is_right>
                <strong>{if is_right { "Right. " } else { "Not quite. " }}</strong>
                {question.why}
            </p>
        }),
    }
}
