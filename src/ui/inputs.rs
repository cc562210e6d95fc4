//! The inputs that reach the page anywhere: chosen files, drops, pastes and shortcuts.

use super::state::{Appearance, Direction, Mode, Opener, Playback, Route, ScenarioStore};
use js_sys::Array;
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, Event, File, FileList, HtmlElement, HtmlInputElement, KeyboardEvent};

const FILE_INPUT: &str = "file-input";

/// Opens the browser's dialog for choosing files.
pub fn choose_files() {
    if let Some(input) = document().get_element_by_id(FILE_INPUT) {
        input.unchecked_into::<HtmlElement>().click();
    }
}

#[component]
pub fn Inputs() -> impl IntoView {
    let (store, opener, is_dropping) =
        (expect_context::<ScenarioStore>(), expect_context::<Opener>(), RwSignal::new(false));
    window_event_listener(ev::dragover, move |event| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            is_dropping.set(true);
        }
    });
    window_event_listener(ev::dragleave, move |event| {
        is_dropping.update(|is_on| *is_on &= event.related_target().is_some())
    });
    window_event_listener(ev::drop, move |event| {
        event.prevent_default();
        is_dropping.set(false);
        opener.open_files(listed(event.data_transfer().and_then(|data| data.files())));
    });
    window_event_listener(ev::paste, move |event| opener.open_files(pasted(event.unchecked_ref())));
    window_event_listener(ev::keydown, move |event| {
        if let Some(direction) = shortcut(&event) {
            event.prevent_default();
            store.undo_or_redo(direction);
        }
    });
    listen_to_clicker();
    let take_chosen = move |input: HtmlInputElement| {
        opener.open_files(listed(input.files()));
        input.set_value("");
    };
    view! {
        <input
            id=FILE_INPUT
            data-testid="file-input"
            type="file"
            multiple
            hidden
            on:change:target=move |event| take_chosen(event.target())
        />
        <Show when=move || is_dropping.get()>
            <div class="dropping">"Drop prices, returns, moments or a scenario"</div>
        </Show>
    }
}

/// In the presenter view, a clicker's keys turn a lesson's pages, or step through the walk. Esc leaves.
fn listen_to_clicker() {
    let (appearance, route, playback) =
        (expect_context::<Appearance>(), expect_context::<Route>(), expect_context::<Playback>());
    window_event_listener(ev::keydown, move |event| {
        let has_modifier = || event.ctrl_key() || event.meta_key() || event.alt_key() || event.shift_key();
        if !appearance.is_presenting.get() || event.default_prevented() || has_modifier() {
            return;
        }
        let is_covered = || document().query_selector("dialog[open], :popover-open").is_ok_and(|found| found.is_some());
        let has_own_arrows = is_on(&event, "input, select, textarea");
        let direction = match event.key().as_str() {
            _ if is_covered() => return,
            "Escape" => return appearance.is_presenting.set(false),
            "PageDown" => Direction::Forward,
            "PageUp" => Direction::Back,
            "ArrowRight" if !has_own_arrows => Direction::Forward,
            "ArrowLeft" if !has_own_arrows => Direction::Back,
            _ => return,
        };
        event.prevent_default();
        match (route.lesson_position(), direction) {
            (Some(place), Direction::Forward) => route.go_to(Mode::Lesson(place.next().unwrap_or(place))),
            (Some(place), Direction::Back) => route.go_to(Mode::Lesson(place.previous().unwrap_or(place))),
            (None, _) => playback.step(direction),
        }
    });
}

fn listed(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|k| list.get(k))).collect()
}

fn is_on(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.matches(selector) == Ok(true))
}

fn is_typing(event: &Event) -> bool {
    is_on(event, "input[type=text], input[type=date], textarea")
}

/// A spreadsheet puts a picture of the cells on the clipboard too, so text goes first.
fn pasted(event: &ClipboardEvent) -> Vec<File> {
    let Some(data) = event.clipboard_data() else { return Vec::new() };
    let text = data.get_data("text/plain").unwrap_or_default();
    if text.trim().lines().nth(1).is_some() {
        event.prevent_default();
        File::new_with_str_sequence(&Array::of1(&text.into()), "Pasted cells").into_iter().collect()
    } else {
        listed(data.files().filter(|_| !is_typing(event)))
    }
}

/// The modifier is asked first: the events that autofill sends have no key at all.
fn shortcut(event: &KeyboardEvent) -> Option<Direction> {
    if !(event.ctrl_key() || event.meta_key()) || is_typing(event) {
        return None;
    }
    match event.key().to_ascii_lowercase().as_str() {
        "z" if !event.shift_key() => Some(Direction::Back),
        "z" | "y" => Some(Direction::Forward),
        _ => None,
    }
}
