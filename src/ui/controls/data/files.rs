//! The user's open files, to which one can be added, and of which each can be removed.

use crate::ui::inputs::files_in;
use crate::ui::state::{Opener, ScenarioStore};
use crate::ui::widgets::RemoveButton;
use leptos::html::Input;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

/// One file alone is named by the data's source.
#[component]
pub fn OpenFiles() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let opener = expect_context::<Opener>();
    let names = Memo::new(move |_| store.scenario.read().files.clone());
    let chip = move |(index, name): (usize, String)| {
        let button_name = format!("Remove {name}");
        view! {
            <div class="asset-row">
                <span class="name">{name}</span>
                <RemoveButton name=button_name on:click=move |_| opener.remove_file(index) />
            </div>
        }
    };
    view! {
        <Show when=move || names.with(|names| names.len() > 1)>
            <div class="chips" role="group" aria-label="Open files">
                {move || names.get().into_iter().enumerate().map(chip).collect_view()}
            </div>
        </Show>
    }
}

#[component]
pub fn AddFileButton() -> impl IntoView {
    let opener = expect_context::<Opener>();
    let input = NodeRef::<Input>::new();
    let choose = move |_| {
        if let Some(input) = input.get() {
            input.click();
        }
    };
    let add_chosen = move |input: HtmlInputElement| {
        opener.add_files(files_in(input.files()));
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    };
    view! {
        <button type="button" on:click=choose>
            "Add a file"
        </button>
        <input node_ref=input type="file" multiple hidden on:change:target=move |event| add_chosen(event.target()) />
    }
}
