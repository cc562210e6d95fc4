//! The bar across the top.

use super::share::Share;
use super::state::{Appearance, Direction, Mode, Route, ScenarioStore};
use super::widgets::IconButton;
use crate::lessons::LessonPosition;
use leptos::prelude::*;
use std::mem::discriminant;

#[component]
pub fn Header() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let route = expect_context::<Route>();
    let appearance = expect_context::<Appearance>();
    let reset = move |_| match route.lesson() {
        Some(lesson) => route.adjust_lesson(|position| position.setting = lesson.parameter.start),
        None => store.reset(),
    };
    view! {
        <header>
            <h1>"Frontier Explorer"</h1>
            <nav aria-label="Modes">
                <ModeLink label="Explore" mode=Mode::Explore />
                <ModeLink label="Learn" mode=Mode::at(LessonPosition::start_of(0)) />
                <ModeLink label="Race" mode=Mode::Race />
            </nav>
            <div class="tools">
                <UndoButton icon="undo" name="Undo" direction=Direction::Back />
                <UndoButton icon="redo" name="Redo" direction=Direction::Forward />
                <IconButton icon="reset" name="Reset" on:click=reset />
                <IconButton
                    icon="present"
                    name="Presenter view"
                    attr:aria-pressed=move || appearance.is_presenting.get().to_string()
                    on:click=move |_| appearance.is_presenting.update(|is_on| *is_on = !*is_on)
                />
                <Share />
            </div>
        </header>
    }
}

#[component]
fn ModeLink(label: &'static str, mode: Mode) -> impl IntoView {
    let route = expect_context::<Route>();
    // Every page of every lesson counts as the one mode.
    let is_current = move || discriminant(&route.mode()) == discriminant(&mode);
    view! {
        <a href=mode.link() aria-current=move || is_current().then_some("page")>
            {label}
        </a>
    }
}

#[component]
fn UndoButton(icon: &'static str, name: &'static str, direction: Direction) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let is_disabled = move || !store.can_undo_or_redo(direction);
    view! { <IconButton icon name attr:disabled=is_disabled on:click=move |_| store.undo_or_redo(direction) /> }
}
