//! A teacher's own course: its list, and the way on from one of its exercises.

use super::overview::EntryLink;
use super::panel::next_label;
use crate::lessons::{Entry, Syllabus};
use crate::ui::state::{CourseProgress, Direction, Mode, Route};
use leptos::prelude::*;

const WHEN_DONE: &str = "A lesson is done once its question is answered, and an exercise once each figure is tried.";
const CUT_SHORT: &str = "This course’s link was cut short, so what came after these is missing. Ask for it again.";

#[component]
pub fn OwnCourse(syllabus: Syllabus) -> impl IntoView {
    let course = expect_context::<Route>().course;
    let progress = expect_context::<CourseProgress>();
    let known: Vec<&Entry> = syllabus.entries.iter().filter(|entry| entry.is_known()).collect();
    let to_do: Vec<&Entry> = known.iter().copied().filter(|entry| !progress.is_done(entry)).collect();
    let done = known.len() - to_do.len();
    let summary = format!("{done} of {} done. {WHEN_DONE}", known.len());
    let way_on = to_do.first().map(|entry| {
        let label = if done == 0 { "Start" } else { "Go on" };
        view! { <a class="button primary" href=format!("#{}", entry.fragment)>{label}</a> }
    });
    let row = |(place, entry): (usize, &Entry)| view! { <EntryLink place entry=entry.clone() /> };
    view! {
        <div class="row">
            <div class="grow">
                <h2 class="headline">{syllabus.heading()}</h2>
                <p class="hint">{summary}</p>
            </div>
            {way_on}
        </div>
        <ol class="own">{syllabus.entries.iter().enumerate().map(row).collect_view()}</ol>
        {syllabus.is_cut.then(|| view! { <p class="message warning">{CUT_SHORT}</p> })}
        <button type="button" class="quiet" on:click=move |_| course.leave()>
            "Leave this course, and see every lesson"
        </button>
    }
}

/// It is there only over an exercise of the teacher's course.
#[component]
pub fn CourseBar() -> impl IntoView {
    let route = expect_context::<Route>();
    move || {
        if route.mode() != Mode::Explore {
            return None;
        }
        let place = route.describe_place()?;
        Some(view! {
            <div class="row place course-bar">
                <span class="hint">{place}</span>
                <a href=Mode::Course.link()>"All lessons"</a>
                <button type="button" on:click=move |_| route.turn(Direction::Forward)>{next_label(route)}</button>
            </div>
        })
    }
}
