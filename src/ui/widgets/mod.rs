//! Small parts that the page is built of. They take boxed closures and return `AnyView`, so that each is compiled once
//! and the download stays small. All text goes in as text nodes, never as markup.

pub mod canvas;
mod fields;
mod message;
mod term;

pub use fields::{Number, Range, Unit, check, date, select, text_field};
pub use message::{failure, offers, remark};
pub use term::{glossary, term};

use leptos::prelude::*;
use std::sync::Arc;

pub type Getter<T> = Arc<dyn Fn() -> T + Send + Sync>;
pub type Setter<T> = Arc<dyn Fn(T) + Send + Sync>;

/// A closure that a view can keep.
pub trait Reads<T>: Fn() -> T + Send + Sync + 'static {}
impl<T, F: Fn() -> T + Send + Sync + 'static> Reads<T> for F {}

pub trait Takes<T>: Fn(T) + Send + Sync + 'static {}
impl<T, F: Fn(T) + Send + Sync + 'static> Takes<T> for F {}

pub fn nothing() -> AnyView {
    ().into_any()
}

pub fn all(children: Vec<AnyView>) -> AnyView {
    children.into_any()
}

pub fn div(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn p(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <p class=class>{children}</p> }.into_any()
}

pub fn span(class: &'static str, child: AnyView) -> AnyView {
    view! { <span class=class>{child}</span> }.into_any()
}

pub fn h2(child: AnyView) -> AnyView {
    view! { <h2>{child}</h2> }.into_any()
}

pub fn h3(title: &str) -> AnyView {
    view! { <h3>{words(title)}</h3> }.into_any()
}

pub fn words(text: impl Into<String>) -> AnyView {
    text.into().into_any()
}

pub fn hint(text: impl Into<String>) -> AnyView {
    p("hint", vec![words(text)])
}

/// A view that is rebuilt whenever what it reads changes.
pub fn live(build: impl Reads<AnyView>) -> AnyView {
    fn erased(build: Getter<AnyView>) -> AnyView {
        (move || build()).into_any()
    }
    erased(Arc::new(build))
}

pub fn live_text(text: impl Reads<String>) -> AnyView {
    live(move || words(text()))
}

pub fn live_hint(text: impl Reads<String>) -> AnyView {
    p("hint", vec![live_text(text)])
}

/// A view that is built afresh only when `key` changes, so that its fields keep their focus until then.
pub fn keyed(key: impl Reads<usize>, build: impl Fn(usize) -> AnyView + Send + Sync + 'static) -> AnyView {
    fn erased(key: Getter<usize>, build: Arc<dyn Fn(usize) -> AnyView + Send + Sync>) -> AnyView {
        let key = Memo::new(move |_| key());
        view! { <For each=move || [key.get()] key=|key| *key children=move |key| untrack(|| build(key)) /> }.into_any()
    }
    erased(Arc::new(key), Arc::new(build))
}

pub fn when(condition: impl Reads<bool>, build: impl Reads<AnyView>) -> AnyView {
    keyed(move || usize::from(condition()), move |holds| if holds == 1 { build() } else { nothing() })
}

pub fn each(count: impl Reads<usize>, build: impl Fn(usize) -> AnyView + Send + Sync + 'static) -> AnyView {
    keyed(count, move |count| all((0..count).map(&build).collect()))
}

pub fn button(label: impl Into<String>, act: impl Reads<()>) -> AnyView {
    styled_button("", label.into(), None, Arc::new(act))
}

pub fn primary(label: impl Into<String>, act: impl Reads<()>) -> AnyView {
    styled_button("primary", label.into(), None, Arc::new(act))
}

/// A button that shows ×, and is named for what it removes.
pub fn remove(what: &str, act: impl Reads<()>) -> AnyView {
    styled_button("remove", "×".into(), Some(format!("Remove {what}")), Arc::new(act))
}

pub fn styled_button(class: &'static str, label: String, name: Option<String>, act: Getter<()>) -> AnyView {
    view! { <button type="button" class=class aria-label=name on:click=move |_| act()>{label}</button> }.into_any()
}

/// A button with one of the icons of style/icons.css.
pub fn icon_button(icon: &'static str, name: &'static str, is_enabled: Getter<bool>, act: Getter<()>) -> AnyView {
    view! { <button type="button" class="icon" data-icon=icon aria-label=name title=name disabled=move || !is_enabled() on:click=move |_| act()></button> }.into_any()
}

/// A section that folds away. Its contents exist only while it is open; `badge` sums them up while it is not.
pub fn fold(title: &'static str, is_open: RwSignal<bool>, badge: Getter<String>, contents: Getter<AnyView>) -> AnyView {
    let on_toggle = move |event: web_sys::Event| {
        let is_shown = event_target::<web_sys::Element>(&event).has_attribute("open");
        if is_shown != is_open.get_untracked() {
            is_open.set(is_shown);
        }
    };
    view! {
        <details class="fold" prop:open=move || is_open.get() on:toggle=on_toggle>
            <summary>{title}{span("badge", live_text(move || badge()))}</summary>
            {div("stack", vec![when(move || is_open.get(), move || contents())])}
        </details>
    }
    .into_any()
}

/// A table in a box that scrolls. The first cell of each row heads it.
pub fn table(name: &'static str, headings: Vec<String>, rows: Vec<Vec<AnyView>>) -> AnyView {
    let row = |cells: Vec<AnyView>| {
        let mut cells = cells.into_iter();
        view! { <tr><th scope="row">{cells.next()}</th>{cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> }
    };
    view! {
        <div class="scroll" role="region" aria-label=name tabindex="0">
            <table>
                <thead><tr>{headings.into_iter().map(|heading| view! { <th scope="col">{heading}</th> }).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

pub fn text_table(name: &'static str, headings: &[&str], rows: Vec<Vec<String>>) -> AnyView {
    table(name, strings(headings), rows.into_iter().map(|row| row.into_iter().map(words).collect()).collect())
}

pub fn strings(items: &[&str]) -> Vec<String> {
    items.iter().map(|&item| item.into()).collect()
}

/// A bar for long work, with its Cancel button.
pub fn progress(name: &'static str, share: Getter<f64>, cancel: Getter<()>) -> AnyView {
    let bar = view! { <progress aria-label=name max="1" value=move || share()></progress> }.into_any();
    div("progress", vec![span("hint", words(name)), bar, button("Cancel", move || cancel())])
}
