//! The working, step by step.

use crate::ui::state::Answers;
use crate::ui::widgets::{Table, TextRow};
use frontier_service::{WorkingRow, WorkingStep};
use frontier_text::significant;
use leptos::either::Either;
use leptos::prelude::*;

#[component]
pub fn WorkingView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let working = Memo::new(move |_| {
        let unposed =
            || answers.failure.read().as_ref().map(|_| Err("The working appears once the input is valid.".into()));
        answers.working.get().or_else(unposed)
    });
    move || {
        working.get().map(|working| match working {
            Ok(steps) => Either::Left(view! { <ol class="working">{steps.into_iter().map(step).collect_view()}</ol> }),
            Err(why) => Either::Right(view! { <p class="hint">{why}</p> }),
        })
    }
}

fn step(WorkingStep { title, text, headings, rows }: WorkingStep) -> impl IntoView {
    let row = |WorkingRow { name, figures }| {
        let figures =
            figures.into_iter().map(|figure| if figure.is_nan() { String::new() } else { significant(figure, 6) });
        let cells: Vec<String> = std::iter::once(name).chain(figures).collect();
        view! { <TextRow cells /> }
    };
    let (name, headings) = (title.clone(), std::iter::once("Row".into()).chain(headings));
    let table =
        (!rows.is_empty()).then(|| view! { <Table name headings>{rows.into_iter().map(row).collect_view()}</Table> });
    view! {
        <li class="stack">
            <h2>{title}</h2>
            <p class="hint">{text}</p>
            {table}
        </li>
    }
}
