//! The page's layout, and the inputs that reach it anywhere: drops, pastes and shortcuts.

use super::state::{App, Mode, files};
use super::widgets::canvas::Gallery;
use super::widgets::{all, div, glossary, keyed, p, when, words};
use super::{browser, controls, header, lesson, stage, views};
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, File, FileList, KeyboardEvent};

pub fn page() -> AnyView {
    provide_context(Gallery::default());
    let (app, is_dropping) = (App::start(), RwSignal::new(false));
    listen(app, is_dropping);
    Effect::new(move |_| {
        document()
            .document_element()
            .map(|root| root.class_list().toggle_with_force("presenting", app.is_presenting.get()))
    });
    let side = keyed(
        move || if let Mode::Lesson(index) = app.mode.get() { index + 1 } else { 0 },
        move |key| match key {
            0 => controls::panel(app),
            _ => lesson::panel(app, key - 1),
        },
    );
    let main = keyed(
        move || usize::from(app.mode.get() == Mode::Race),
        move |is_race| match is_race {
            0 => all(vec![stage::stage(app), views::tabs(app)]),
            _ => views::race::view(app),
        },
    );
    let footer = [
        "A teaching tool, not investment advice. Your data never leaves this page.",
        "The algorithm is SCQP, from Xiu, Wang and Palomar, “A Fast Successive QP Algorithm for General Mean-Variance Portfolio Optimization”.",
    ];
    let on_pick = move |event: web_sys::Event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        files::take(app, listed(input.files()));
        input.set_value("");
    };
    view! {
        {header::header(app)}
        <main class:in-lesson=move || app.mode.get().lesson().is_some() class:in-race=move || app.mode.get() == Mode::Race>
            <input id="file-input" data-testid="file-input" type="file" multiple hidden on:change=on_pick />
            {side}
            {main}
            {glossary()}
            {when(move || is_dropping.get(), || div("dropping", vec![words("Drop prices, returns, moments or a scenario")]))}
        </main>
        <footer>{footer.into_iter().map(|line| p("", vec![words(line)])).collect_view()}</footer>
    }
    .into_any()
}

fn listed(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|k| list.get(k))).collect()
}

fn is_typing(event: &web_sys::Event) -> bool {
    event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok())
        .is_some_and(|target| target.matches("input[type=text], input[type=date]") == Ok(true))
}

fn listen(app: App, is_dropping: RwSignal<bool>) {
    browser::listen(&window(), "dragover", move |event: DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            is_dropping.set(true);
        }
    });
    browser::listen(&window(), "dragleave", move |event: DragEvent| {
        is_dropping.set(is_dropping.get_untracked() && event.related_target().is_some())
    });
    browser::listen(&window(), "drop", move |event: DragEvent| {
        event.prevent_default();
        is_dropping.set(false);
        files::take(app, listed(event.data_transfer().and_then(|data| data.files())));
    });
    browser::listen(&window(), "paste", move |event: ClipboardEvent| {
        let Some(data) = event.clipboard_data() else { return };
        // A spreadsheet puts a picture of the cells on the clipboard too, so text goes first.
        let text = data.get_data("text/plain").unwrap_or_default();
        if text.trim().lines().nth(1).is_some() {
            event.prevent_default();
            files::take(
                app,
                File::new_with_str_sequence(&Array::of1(&text.into()), "Pasted cells").into_iter().collect(),
            );
        } else if !is_typing(&event) {
            files::take(app, listed(data.files()));
        }
    });
    browser::listen(&window(), "keydown", move |event: KeyboardEvent| {
        let key = js_sys::Reflect::get(&event, &"key".into())
            .ok()
            .and_then(|key| key.as_string())
            .unwrap_or_default()
            .to_ascii_lowercase();
        if (event.ctrl_key() || event.meta_key()) && (key == "z" || key == "y") && !is_typing(&event) {
            event.prevent_default();
            app.travel(key == "z" && !event.shift_key());
        }
    });
}
