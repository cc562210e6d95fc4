//! Labelled inputs of text, dates and choices.

use crate::ui::binding::Binding;
use frontier_data::names::MAX_NAME_LENGTH;
use leptos::prelude::*;
use web_sys::{Event, HtmlSelectElement};

/// A value, with the words that offer it.
pub type Choice<T> = (T, String);

/// A drop-down list. While the value is none of the choices, it is blank.
#[component]
pub fn Select<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    #[prop(into)] choices: Signal<Vec<Choice<T>>>,
    #[prop(into)] value: Binding<T>,
    /// Whether the label is for screen readers alone.
    #[prop(optional)]
    unlabelled: bool,
) -> impl IntoView {
    let choices = Memo::new(move |_| choices.get());
    let chosen_index =
        Memo::new(move |_| value.value.with(|value| choices.read().iter().position(|(known, _)| known == value)));
    let choose = move |event: Event| {
        let index = event_target::<HtmlSelectElement>(&event).selected_index() as usize;
        let choice = choices.read().get(index).map(|(choice, _)| choice.clone());
        if let Some(choice) = choice {
            value.set(choice);
        }
    };
    let options = move || choices.get().into_iter().map(|(_, words)| words).enumerate();
    view! {
        <label class="choice" class:unlabelled=unlabelled>
            <span class="name">{label}</span>
            <select aria-label=label on:change=choose>
                <For each=options key=Clone::clone let((index, words))>
                    <option prop:selected=move || chosen_index.get() == Some(index)>{words}</option>
                </For>
                <Show when=move || chosen_index.read().is_none()>
                    <option hidden prop:selected=true></option>
                </Show>
            </select>
        </label>
    }
}

#[component]
pub fn Checkbox(#[prop(into)] label: String, #[prop(into)] value: Binding<bool>) -> impl IntoView {
    view! {
        <label class="check">
            <input
                type="checkbox"
                prop:checked=value.value
                on:change:target=move |event| value.set(event.target().checked())
            />
            <span>{label}</span>
        </label>
    }
}

#[component]
pub fn TextField(
    #[prop(into)] label: String,
    #[prop(into)] value: Binding<String>,
    #[prop(default = "text")] kind: &'static str,
    #[prop(default = MAX_NAME_LENGTH)] max_length: usize,
) -> impl IntoView {
    view! {
        <label class="choice">
            <span class="name">{label}</span>
            <input
                type=kind
                maxlength=max_length
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                prop:value=Memo::new(move |_| value.value.get())
                on:input:target=move |event| value.set(event.target().value())
            />
        </label>
    }
}

/// A date as ISO text, or none.
#[component]
pub fn DateField(label: &'static str, value: Binding<Option<String>>) -> impl IntoView {
    let day = move || value.value.get().unwrap_or_default().chars().take("2000-01-01".len()).collect();
    // A year that is still being typed reads as 0002, then 0020.
    let set_day = move |text: String| {
        if !text.starts_with('0') {
            value.set(Some(text).filter(|text| !text.is_empty()));
        }
    };
    view! { <TextField label kind="date" value=Binding::new(day, set_day) /> }
}
