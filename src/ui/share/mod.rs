//! The dialog for links, scenario files and exports.

mod exercise;
mod exports;
mod link;

use super::browser::download_text;
use super::state::{Autosave, Engine, Mode, Route, ScenarioStore};
use super::widgets::RemoveButton;
use exercise::{SetExercise, Written};
use exports::Exports;
use frontier_scenario::Scenario;
use frontier_service::Request;
use leptos::html::Dialog;
use leptos::prelude::*;
use link::{Address, address_of, carried, what_it_reveals};

const FILE_ASSETS: usize = 100;

#[component]
pub fn Share() -> impl IntoView {
    let (dialog, is_open, autosave) = (NodeRef::<Dialog>::new(), RwSignal::new(false), expect_context::<Autosave>());
    provide_context(Written::default());
    let open = move |_| is_open.set(dialog.get().is_some_and(|dialog| dialog.show_modal().is_ok()));
    view! {
        <button type="button" class="primary" on:click=open>
            "Share"
        </button>
        <dialog node_ref=dialog aria-label="Keep and share" on:close=move |_: web_sys::Event| is_open.set(false)>
            <div class="stack">
                <div class="row spread">
                    <h2>"Keep and share"</h2>
                    <RemoveButton name="Close" on:click=move |_| dialog.get().iter().for_each(|dialog| dialog.close()) />
                </div>
                <Show when=move || is_open.get()>
                    <Links />
                    <h3>"On this device"</h3>
                    <p class="hint">"This browser keeps each tab’s scenario and files, so that a reload loses nothing."</p>
                    <div class="row">
                        <button type="button" on:click=move |_| autosave.forget()>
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
fn Links() -> impl IntoView {
    let (route, store, linked) = (expect_context::<Route>(), expect_context::<ScenarioStore>(), carried());
    let is_exercise = store.scenario.read_untracked().view.exercise.is_some();
    let address = move || match route.mode() {
        lesson @ Mode::Lesson(_) => Some(route.address() + &lesson.link()),
        _ => linked.read().as_ref().map(|scenario| address_of(route, scenario)),
    };
    let about = move || match route.lesson() {
        Some(_) => Some(
            "Anyone with the link opens this page of the lesson, at this setting. It holds none of your data.".into(),
        ),
        None => linked.read().as_ref().map(what_it_reveals),
    };
    view! {
        <h3>"Link"</h3>
        <Address label="Link" button="Copy link" address about />
        <ScenarioFile />
        <Show when=move || !is_exercise>
            <Exports />
            <SetExercise linked />
        </Show>
    }
}

#[component]
fn ScenarioFile() -> impl IntoView {
    let engine = expect_context::<Engine>();
    let save = move |_| {
        let download = |scenario: Scenario| download_text("scenario.json", "application/json", &scenario.to_json());
        engine.revise(|scenario| Request::WithSnapshot { scenario, max_assets: FILE_ASSETS }, download);
    };
    view! {
        <h3>"Scenario file"</h3>
        <div class="row">
            <button type="button" on:click=save>
                "Save scenario"
            </button>
        </div>
        <p class="hint">
            "It holds your settings, and the means and covariances of up to " {FILE_ASSETS}
            " assets. Open it like any file, or rerun it with “frontier solve”."
        </p>
    }
}
