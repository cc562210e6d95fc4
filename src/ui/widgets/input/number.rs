//! A field for a number.

use super::unit::Unit;
use crate::ui::binding::Binding;
use crate::ui::state::ScenarioStore;
use leptos::prelude::*;

#[component]
pub fn NumberField(
    #[prop(into)] label: String,
    unit: Unit,
    value: Binding<Option<f64>>,
    #[prop(optional)] symbol: &'static str,
    /// What an empty field means. Without this, it may not be empty.
    #[prop(optional, into)]
    empty: Signal<&'static str>,
) -> impl IntoView {
    let text = RwSignal::new(String::new());
    let is_invalid = RwSignal::new(false);
    let units = expect_context::<ScenarioStore>().units;
    let notation = move || unit.notation(units.get());
    // None for text that is not valid, and Some(None) for a field that is empty and may be.
    let parse = move |text: &str| {
        if text.trim().is_empty() && !empty.get().is_empty() {
            return Some(None);
        }
        notation().parse(text).map(Some)
    };
    // While the field holds this very value, however spelled, it is left as the user typed it.
    Effect::new(move |_| {
        let value = value.value.get();
        let notation = notation();
        if parse(&text.read_untracked()) != Some(value) {
            text.set(value.map(|value| notation.write(value)).unwrap_or_default());
            is_invalid.set(false);
        }
    });
    let on_input = move |typed: String| {
        is_invalid.set(false);
        if let Some(parsed) = parse(&typed) {
            value.set(parsed);
        }
        text.set(typed);
    };
    let validate = move |typed: String| {
        is_invalid.try_set(parse(&typed).is_none());
    };
    view! {
        <div class="field">
            <label class="number">
                <span class="name">{label} " " <var>{symbol}</var></span>
                <span class="box">
                    <input
                        type="text"
                        autocomplete="off"
                        spellcheck="false"
                        placeholder=move || Some(empty.get()).filter(|meaning| !meaning.is_empty())
                        aria-invalid=move || is_invalid.get().to_string()
                        prop:value=text
                        on:input:target=move |event| on_input(event.target().value())
                        on:change:target=move |event| validate(event.target().value())
                    />
                    <span class="unit">{move || notation().sign()}</span>
                </span>
            </label>
            <Show when=move || is_invalid.get()>
                <p class="complaint">{move || notation().example()}</p>
            </Show>
        </div>
    }
}
