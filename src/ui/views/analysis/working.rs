//! The working, step by step.

use crate::ui::state::Answers;
use crate::ui::widgets::{ExactCell, ExactRow, Table};
use frontier_service::{WorkingRow, WorkingStep};
use frontier_text::significant;
use leptos::either::Either;
use leptos::prelude::*;

const DIGITS: i32 = 6;

#[component]
pub fn WorkingView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let working = Memo::new(move |_| {
        let working = answers.working.get();
        if working.is_none() && answers.failure.read().is_some() {
            return Some(Err("The working appears once the input is valid.".into()));
        }
        working
    });
    move || {
        working.get().map(|working| match working {
            Ok(steps) => {
                Either::Left(view! { <ol class="working">{steps.into_iter().map(step_view).collect_view()}</ol> })
            }
            Err(reason) => Either::Right(view! { <p class="hint">{reason}</p> }),
        })
    }
}

fn step_view(WorkingStep { title, text, headings, rows }: WorkingStep) -> impl IntoView {
    let name = title.clone();
    let headings = std::iter::once("Row".into()).chain(headings);
    let has_table = !rows.is_empty();
    let table = has_table.then(
        || view! { <Table name headings has_period=true>{rows.into_iter().map(row_view).collect_view()}</Table> },
    );
    view! {
        <li class="stack">
            <h2>{title}</h2>
            <p class="hint">{text}</p>
            {table}
        </li>
    }
}

/// A figure that is NaN stands for an empty cell.
fn row_view(WorkingRow { name, figures }: WorkingRow) -> impl IntoView {
    let shown = |figure: f64| if figure.is_nan() { String::new() } else { significant(figure, DIGITS) };
    let cells = figures.into_iter().map(|figure| ExactCell::new(shown(figure), figure)).collect();
    view! { <ExactRow name cells /> }
}
