//! A box that takes a whole list of assets, and hands it to the review.

use super::select::asset_names;
use crate::ui::state::ListReview;
use frontier_data::statement::ListKind;
use js_sys::Array;
use leptos::prelude::*;
use web_sys::{ClipboardEvent, File, KeyboardEvent};

/// A paste into the empty box is reviewed at once. The text stays there, to be corrected, until the list is taken.
#[component]
pub fn PasteBox(
    label: &'static str,
    /// What follows the first asset's name in the example.
    example: &'static str,
    kind: ListKind,
) -> impl IntoView {
    let review = expect_context::<ListReview>();
    let names = asset_names();
    let text = RwSignal::new(String::new());
    Effect::new(move |_| {
        if review.last_taken.get() == Some(kind) {
            text.set(String::new());
        }
    });
    let submit = move || {
        if let Ok(file) = File::new_with_str_sequence(&Array::of1(&text.get().into()), "Your list") {
            review.open(vec![file], kind);
        }
    };
    let on_paste = move |event: ClipboardEvent| {
        // The page would open the text as a file.
        event.stop_propagation();
        let pasted = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if text.read().is_empty() && !pasted.trim().is_empty() {
            event.prevent_default();
            text.set(pasted);
            submit();
        }
    };
    // Enter starts a new line, until a line is left empty.
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Enter" && (event.ctrl_key() || event.meta_key() || text.read().ends_with('\n')) {
            event.prevent_default();
            submit();
        }
    };
    let placeholder = move || format!("{}  {example}\n…", names.read().first().map_or("Name", String::as_str));
    view! {
        <label class="choice">
            <span class="name">{label}</span>
            <textarea
                rows="2"
                spellcheck="false"
                placeholder=placeholder
                prop:value=text
                on:paste=on_paste
                on:keydown=on_key
                on:input:target=move |event| text.set(event.target().value())
            ></textarea>
        </label>
        <Show when=move || !text.read().is_empty()>
            <div class="row">
                <button type="button" on:click=move |_| submit()>
                    "Read this list"
                </button>
            </div>
        </Show>
    }
}
