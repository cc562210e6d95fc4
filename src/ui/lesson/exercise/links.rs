//! The way from a lesson to its exercise, and from the explorer back to an exercise.

use crate::lessons::ReadyExercise;
use crate::ui::state::ScenarioStore;
use leptos::prelude::*;

/// Nothing, for a lesson that has no exercise.
#[component]
pub fn ExerciseLink(slug: &'static str) -> impl IntoView {
    let exercise = ReadyExercise::of_lesson(slug)?;
    Some(view! { <a class="exercise-link" href=exercise.link()>{format!("Exercise: {}", exercise.title)}</a> })
}

/// It stays in sight while a part of an exercise has the explorer.
#[component]
pub fn WayBackToExercise() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    move || {
        let words = format!("This is {}. Changes here are not kept.", store.visited_part.get()?);
        Some(view! {
            <section class="way-back row on-screen" aria-label="Open exercise">
                <span>{words}</span>
                <button type="button" class="primary" on:click=move |_| store.end_visit()>
                    "Back to the exercise"
                </button>
            </section>
        })
    }
}
