//! The dialog for links, scenario files and exports.

use super::course::{CourseDraft, CourseEditor};
use super::embed::{EmbedDraft, EmbedEditor};
use super::exercise::{ExerciseDraft, ExerciseEditor};
use super::exports::Exports;
use super::history::{HistoryCheckbox, LinkedHistory};
use super::link::{LinkField, link_to, linked_scenario, what_link_reveals};
use crate::ui::browser::{download_text, page_address};
use crate::ui::state::{Autosave, Engine, Mode, Route, ScenarioStore};
use crate::ui::widgets::RemoveButton;
use frontier_scenario::Scenario;
use frontier_service::Request;
use leptos::html::Dialog;
use leptos::prelude::*;

/// A scenario file carries the moments of a market of up to this many assets.
const MAX_FILE_ASSETS: usize = 100;
const WHAT_LESSON_LINK_REVEALS: &str =
    "Anyone with the link opens this page of the lesson, at this setting. It holds none of your data.";

#[component]
pub fn Share() -> impl IntoView {
    let dialog = NodeRef::<Dialog>::new();
    let is_open = RwSignal::new(false);
    let autosave = expect_context::<Autosave>();
    provide_context(ExerciseDraft::default());
    provide_context(EmbedDraft::default());
    provide_context(CourseDraft::new(expect_context()));
    provide_context(LinkedHistory::default());
    let open = move |_| {
        let has_opened = dialog.get().is_some_and(|dialog| dialog.show_modal().is_ok());
        is_open.set(has_opened);
    };
    let close = move |_| {
        if let Some(dialog) = dialog.get() {
            dialog.close();
        }
    };
    view! {
        <button type="button" class="primary" on:click=open>
            "Share"
        </button>
        <dialog node_ref=dialog aria-label="Keep and share" on:close=move |_: web_sys::Event| is_open.set(false)>
            <div class="stack">
                <div class="row spread">
                    <h2>"Keep and share"</h2>
                    <RemoveButton name="Close" on:click=close />
                </div>
                <Show when=move || is_open.get()>
                    <LinksAndExports />
                    <h3>"On this device"</h3>
                    <p class="hint">"This browser keeps each tab’s scenario and files, so that a reload loses nothing."</p>
                    <div class="row">
                        <button type="button" on:click=move |_| autosave.forget_everything()>
                            "Forget everything"
                        </button>
                    </div>
                </Show>
            </div>
        </dialog>
    }
}

/// An exercise that is still to be tried exports nothing.
#[component]
fn LinksAndExports() -> impl IntoView {
    let route = expect_context::<Route>();
    let store = expect_context::<ScenarioStore>();
    let linked = linked_scenario();
    let is_exercise = store.scenario.read_untracked().view.exercise.is_some();
    let address = move || match route.mode() {
        lesson @ Mode::Lesson(_) => Some(page_address() + &lesson.link()),
        _ => linked.read().as_ref().map(link_to),
    };
    let about = move || match route.lesson() {
        Some(_) => Some(WHAT_LESSON_LINK_REVEALS.into()),
        None => linked.read().as_ref().map(what_link_reveals),
    };
    view! {
        <h3>"Link"</h3>
        <LinkField label="Link" button="Copy link" address about />
        <HistoryCheckbox />
        <ScenarioFile />
        <Show when=move || !is_exercise>
            <Exports />
        </Show>
        <h3>"For a class"</h3>
        <div class="for-a-class">
            <Show when=move || !is_exercise>
                <ExerciseEditor linked />
                <EmbedEditor linked />
            </Show>
            <CourseEditor />
        </div>
    }
}

#[component]
fn ScenarioFile() -> impl IntoView {
    let engine = expect_context::<Engine>();
    let save = move |_| {
        let download = |scenario: Scenario| download_text("scenario.json", "application/json", &scenario.to_json());
        engine.revise(|scenario| Request::WithSnapshot { scenario, max_assets: MAX_FILE_ASSETS }, download);
    };
    view! {
        <h3>"Scenario file"</h3>
        <div class="row">
            <button type="button" on:click=save>
                "Save scenario"
            </button>
        </div>
        <p class="hint">
            "It holds your settings, and the means and covariances of up to " {MAX_FILE_ASSETS}
            " assets. Open it like any file, or rerun it with “frontier solve”."
        </p>
    }
}
