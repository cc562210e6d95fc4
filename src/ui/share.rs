//! The dialog for links, scenario files and exports.

use super::browser::{copy_text, download_text};
use super::state::{Answers, Engine, Keeping, Route};
use super::widgets::{Gallery, Picture, RemoveButton};
use crate::scenario::{Scenario, to_fragment};
use crate::service::{Request, export};
use crate::text::{capitalised, list};
use leptos::html::Dialog;
use leptos::prelude::*;
use leptos::task::spawn_local;

/// A link of this many assets is about 7 KB an estimate, which mail and chat programs pass on whole.
const LINK_ASSETS: usize = 20;
const FILE_ASSETS: usize = 100;

#[component]
pub fn Share() -> impl IntoView {
    let (dialog, is_open, keeping) = (NodeRef::<Dialog>::new(), RwSignal::new(false), expect_context::<Keeping>());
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
                    <Link />
                    <ScenarioFile />
                    <Exports />
                    <h3>"On this device"</h3>
                    <p class="hint">"This browser keeps each tab’s scenario and files, so that a reload loses nothing."</p>
                    <div class="row">
                        <button type="button" on:click=move |_| keeping.forget()>
                            "Forget everything"
                        </button>
                    </div>
                </Show>
            </div>
        </dialog>
    }
}

#[component]
fn Link() -> impl IntoView {
    let (route, linked, copied) = (expect_context::<Route>(), RwSignal::new(None::<Scenario>), RwSignal::new(""));
    let request = |scenario| Request::Carry(scenario, LINK_ASSETS);
    expect_context::<Engine>().revise(request, move |scenario| _ = linked.try_set(Some(scenario)));
    let address =
        move || linked.read().as_ref().map(|scenario| format!("{}#{}", route.address(), to_fragment(scenario)));
    let copy = move |_| {
        let address = address().unwrap_or_default();
        spawn_local(async move {
            copied.try_set(if copy_text(&address).await.is_ok() {
                "Copied. "
            } else {
                "Select the link and copy it. "
            });
        });
    };
    view! {
        <h3>"Link"</h3>
        <div class="row link">
            <input
                type="text"
                readonly
                aria-label="Link"
                prop:value=move || address().unwrap_or_default()
                on:focus:target=|event| event.target().select()
            />
            <button type="button" class="primary" on:click=copy>
                "Copy link"
            </button>
        </div>
        <p class="hint">{copied} {move || linked.read().as_ref().map(what_it_reveals)}</p>
    }
}

fn what_it_reveals(scenario: &Scenario) -> String {
    let rest = if scenario.example.is_some() {
        ", and any figures, holdings and pins that you typed. The data is a built-in example.".into()
    } else if scenario.market.is_some() {
        " and holdings, the file and asset names, and the assets’ means and covariances. It does not hold the rows of your file.".into()
    } else {
        let files = list(&scenario.files, 4);
        format!(
            " and holdings, and the file and asset names in them. The data is too large for a link, so they will be asked to drop in {files}."
        )
    };
    format!("Anyone with the link sees your settings{rest}")
}

#[component]
fn ScenarioFile() -> impl IntoView {
    let engine = expect_context::<Engine>();
    let save = move |_| {
        let download = |scenario: Scenario| download_text("scenario.json", "application/json", &scenario.to_json());
        engine.revise(|scenario| Request::Carry(scenario, FILE_ASSETS), download);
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

#[component]
fn Exports() -> impl IntoView {
    let (answers, Gallery(gallery)) = (expect_context::<Answers>(), expect_context());
    view! {
        <h3>"Export"</h3>
        <Show when=move || answers.failure.read().is_some()>
            <p class="hint">"The present settings have no answer: these export the last one that was found."</p>
        </Show>
        <div class="row">
            <Csv name="weights" table=move || answers.outcome.read().as_deref().map(export::weights) />
            <Csv name="frontier" table=move || Some(export::frontier(&answers.scene.read())) />
            <Csv name="trace" table=move || answers.outcome.read().as_deref().map(export::trace) />
        </div>
        <For each=move || gallery.get() key=|picture| picture.name let:picture>
            <PictureRow picture />
        </For>
    }
}

#[component]
fn Csv(name: &'static str, table: impl Fn() -> Option<String> + 'static) -> impl IntoView {
    let save = move |_| table().iter().for_each(|csv| download_text(&format!("{name}.csv"), "text/csv", csv));
    view! {
        <button type="button" on:click=save>
            {format!("{} CSV", capitalised(name))}
        </button>
    }
}

#[component]
fn PictureRow(picture: Picture) -> impl IntoView {
    let name = format!("{} chart", capitalised(picture.name));
    view! {
        <div class="row">
            <span class="grow">{name.clone()}</span>
            <button type="button" aria-label=format!("{name} as PNG") on:click=move |_| picture.save_png()>
                "PNG"
            </button>
            <button type="button" aria-label=format!("{name} as SVG") on:click=move |_| picture.save_svg()>
                "SVG"
            </button>
        </div>
    }
}
