//! The inputs that reach the page anywhere: chosen files, drops and pastes. It also starts listening for keys.

use super::browser::is_typing;
use super::keyboard::{listen_for_clicker_keys, listen_for_undo_keys};
use super::state::Opener;
use js_sys::Array;
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File, FileList, HtmlElement, HtmlInputElement};

const FILE_INPUT_ID: &str = "file-input";

/// Opens the browser's dialog for choosing files.
pub fn choose_files() {
    if let Some(input) = document().get_element_by_id(FILE_INPUT_ID) {
        input.unchecked_into::<HtmlElement>().click();
    }
}

#[component]
pub fn Inputs() -> impl IntoView {
    let opener = expect_context::<Opener>();
    let is_dropping = RwSignal::new(false);
    listen_for_drops(opener, is_dropping);
    window_event_listener(ev::paste, move |event| opener.open_files(pasted_files(event.unchecked_ref())));
    listen_for_undo_keys();
    listen_for_clicker_keys();
    let open_chosen = move |input: HtmlInputElement| {
        opener.open_files(files_in(input.files()));
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    };
    view! {
        <input
            id=FILE_INPUT_ID
            data-testid="file-input"
            type="file"
            multiple
            hidden
            on:change:target=move |event| open_chosen(event.target())
        />
        <Show when=move || is_dropping.get()>
            <div class="dropping">"Drop prices, returns, moments, a statement or a scenario"</div>
        </Show>
    }
}

fn listen_for_drops(opener: Opener, is_dropping: RwSignal<bool>) {
    window_event_listener(ev::dragover, move |event| {
        let carries_files = event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0));
        if carries_files {
            event.prevent_default();
            is_dropping.set(true);
        }
    });
    window_event_listener(ev::dragleave, move |event| {
        let has_left_window = event.related_target().is_none();
        if has_left_window {
            is_dropping.set(false);
        }
    });
    window_event_listener(ev::drop, move |event| {
        event.prevent_default();
        is_dropping.set(false);
        opener.open_files(files_in(event.data_transfer().and_then(|data| data.files())));
    });
}

pub fn files_in(list: Option<FileList>) -> Vec<File> {
    let Some(list) = list else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

/// A spreadsheet puts a picture of the cells on the clipboard too, so text goes first.
fn pasted_files(event: &ClipboardEvent) -> Vec<File> {
    let Some(data) = event.clipboard_data() else { return Vec::new() };
    let text = data.get_data("text/plain").unwrap_or_default();
    let has_several_lines = text.trim().lines().nth(1).is_some();
    if has_several_lines {
        event.prevent_default();
        let file = File::new_with_str_sequence(&Array::of1(&text.into()), "Pasted cells");
        return file.into_iter().collect();
    }
    if is_typing(event) {
        return Vec::new();
    }
    files_in(data.files())
}
