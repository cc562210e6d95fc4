//! The whole course, with what is done.

use crate::lessons::{LESSONS, LessonPosition, PARTS};
use crate::ui::state::{CourseProgress, Mode};
use leptos::prelude::*;
use std::ops::Range;

#[component]
pub fn CourseOverview() -> impl IntoView {
    let progress = expect_context::<CourseProgress>().progress;
    let summary = move || {
        let done = LESSONS.iter().filter(|lesson| progress.read().is_done(lesson)).count();
        format!("{done} of {} lessons done. A lesson is done once its question is answered.", LESSONS.len())
    };
    let way_on = move || {
        let last = progress.read().last_position();
        let label =
            last.map_or("Start the first lesson".into(), |last| format!("Go on with lesson {}", last.index + 1));
        view! { <a class="button primary" href=Mode::at(last.or(LessonPosition::start_of(0))).link()>{label}</a> }
    };
    let part = |(heading, lessons): (&'static str, Range<usize>)| {
        view! {
            <div class="stack">
                <h3>{heading}</h3>
                <ol>{lessons.map(|index| view! { <LessonLink index /> }).collect_view()}</ol>
            </div>
        }
    };
    view! {
        <section class="card course stack" aria-label="The course">
            <div class="row">
                <div class="grow">
                    <h2 class="headline">"From two series of returns to SCQP"</h2>
                    <p class="hint">{summary}</p>
                </div>
                {way_on}
            </div>
            <div class="halves">{PARTS.map(part)}</div>
        </section>
    }
}

#[component]
fn LessonLink(index: usize) -> impl IntoView {
    let progress = expect_context::<CourseProgress>().progress;
    let lesson = &LESSONS[index];
    let is_done = move || progress.read().is_done(lesson);
    view! {
        <li class:done=is_done>
            <a href=Mode::at(LessonPosition::start_of(index)).link()>
                <span class="ordinal">{index + 1}</span>
                <span class="grow">
                    <strong>{lesson.title}</strong>
                    " "
                    <span class="hint">{lesson.summary}</span>
                </span>
                <Show when=is_done>
                    <span class="badge">"Done"</span>
                </Show>
            </a>
        </li>
    }
}
