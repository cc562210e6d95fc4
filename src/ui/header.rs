//! The bar across the top.

use super::browser::on_visibility;
use super::share::Share;
use super::state::{Appearance, CourseProgress, Direction, Mode, Route, ScenarioStore};
use super::widgets::IconButton;
use leptos::html;
use leptos::prelude::*;

#[component]
pub fn Header() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let route = expect_context::<Route>();
    let appearance = expect_context::<Appearance>();
    let progress = expect_context::<CourseProgress>().progress;
    let last_lesson = Signal::derive(move || route.way_back_to(progress.read().last_position()));
    let reset = move |_| match route.lesson() {
        Some(lesson) => route.adjust_lesson(|position| position.setting = lesson.parameter.start),
        None => store.reset(),
    };
    let header = NodeRef::<html::Header>::new();
    let is_out_of_sight = RwSignal::new(false);
    Effect::new(move |_| {
        if let Some(header) = header.get() {
            on_visibility(&header, move |is_visible| is_out_of_sight.set(!is_visible));
        }
    });
    view! {
        <header node_ref=header class:out-of-sight=is_out_of_sight>
            <h1>"Frontier Explorer"</h1>
            <nav aria-label="Modes">
                <ModeLink label="Explore" mode=Mode::Explore />
                <ModeLink label="Learn" mode=last_lesson />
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
fn ModeLink(label: &'static str, #[prop(into)] mode: Signal<Mode>) -> impl IntoView {
    let route = expect_context::<Route>();
    // The overview and every page of every lesson count as the one mode.
    let is_current = move || match route.mode() {
        Mode::Course | Mode::Lesson(_) => matches!(mode.get(), Mode::Course | Mode::Lesson(_)),
        other => other == mode.get(),
    };
    view! {
        <a href=move || mode.get().link() aria-current=move || is_current().then_some("page")>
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
