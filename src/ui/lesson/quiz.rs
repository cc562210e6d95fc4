//! The question that ends a lesson.

use crate::lessons::{AnswerKey, Lesson, Question};
use crate::ui::state::CourseProgress;
use crate::ui::widgets::Unit;
use frontier_scenario::Units;
use leptos::either::Either;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Unanswered,
    Right,
    /// The first wrong reply gets a hint and another try.
    WrongOnce,
    WrongAgain,
}

#[component]
pub fn Quiz(lesson: &'static Lesson) -> impl IntoView {
    let course = expect_context::<CourseProgress>();
    let question = &lesson.question;
    let first_wrong_reply = StoredValue::new(None::<f64>);
    let given = RwSignal::new(None::<f64>);
    let verdict = RwSignal::new(None::<Verdict>);
    let on_answer = move |answer: Option<f64>| {
        given.set(answer);
        // The hint stays while the student tries again.
        if verdict.get() != Some(Verdict::WrongOnce) {
            verdict.set(None);
        }
    };
    let check = move |event: SubmitEvent| {
        event.prevent_default();
        let result = match given.get() {
            None => Verdict::Unanswered,
            Some(given) if question.key.accepts(given) => Verdict::Right,
            Some(given) if *first_wrong_reply.write_value().get_or_insert(given) == given => Verdict::WrongOnce,
            Some(_) => Verdict::WrongAgain,
        };
        if matches!(result, Verdict::Right | Verdict::WrongAgain) {
            course.mark_done(lesson);
        }
        verdict.set(Some(result));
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
    let (lead, text) = match verdict {
        Verdict::Unanswered => {
            let prompt = match question.key {
                AnswerKey::Number(..) => "Type a number first.",
                AnswerKey::Choice(..) => "Choose an answer first.",
            };
            return Either::Left(view! { <p class="complaint">{prompt}</p> });
        }
        Verdict::Right => ("Right. ", question.why),
        Verdict::WrongOnce => ("Not quite: try again. ", question.hint),
        Verdict::WrongAgain => ("Not quite. Here is the solution. ", question.why),
    };
    Either::Right(view! {
        <p class="verdict" class:right=verdict == Verdict::Right>
            <strong>{lead}</strong>
            {text}
        </p>
    })
}
