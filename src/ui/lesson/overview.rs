//! The whole course or a teacher's, with what is done.

use super::exercise::ExerciseLink;
use super::own_course::OwnCourse;
use crate::lessons::{Entry, LESSONS, LessonPosition, PARTS};
use crate::ui::state::{CourseProgress, Mode, Route};
use leptos::either::Either;
use leptos::prelude::*;
use std::ops::Range;

#[component]
pub fn CourseOverview() -> impl IntoView {
    let syllabus = expect_context::<Route>().course.syllabus;
    let list = move || match syllabus.get() {
        Some(syllabus) => Either::Left(view! { <OwnCourse syllabus /> }),
        None => Either::Right(WholeCourse()),
    };
    view! { <section class="card course stack" aria-label="The course">{list}</section> }
}

#[component]
fn WholeCourse() -> impl IntoView {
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
    let lesson = |index| view! { <EntryLink place=index entry=Entry::of_lesson(index) exercise=LESSONS[index].slug /> };
    let part = |(heading, lessons): (&'static str, Range<usize>)| {
        view! {
            <div class="stack">
                <h3>{heading}</h3>
                <ol>{lessons.map(lesson).collect_view()}</ol>
            </div>
        }
    };
    view! {
        <div class="row">
            <div class="grow">
                <h2 class="headline">"From two series of returns to SCQP"</h2>
                <p class="hint">{summary}</p>
            </div>
            {way_on}
        </div>
        <div class="halves">{PARTS.map(part)}</div>
    }
}

/// `place` counts from 0. An entry that cannot be opened is no link. `exercise` is the slug of one to offer under it.
#[component]
pub fn EntryLink(place: usize, entry: Entry, #[prop(optional)] exercise: &'static str) -> impl IntoView {
    let is_done = expect_context::<CourseProgress>().is_done(&entry);
    let is_known = entry.is_known();
    view! {
        <li class:done=is_done>
            <a href=is_known.then(|| format!("#{}", entry.fragment))>
                <span class="ordinal">{place + 1}</span>
                <span class="grow">
                    <strong>{entry.title}</strong>
                    " "
                    <span class="hint">{entry.summary}</span>
                </span>
                {is_done.then(|| view! { <span class="badge">"Done"</span> })}
            </a>
            <ExerciseLink slug=exercise />
        </li>
    }
}
