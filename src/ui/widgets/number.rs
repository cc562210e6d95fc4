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
    let (text, is_wrong) = (RwSignal::new(String::new()), RwSignal::new(false));
    let units = expect_context::<ScenarioStore>().units;
    let notation = move || unit.notation(units.get());
    let parse = move |text: &str| {
        if text.trim().is_empty() && !empty.get().is_empty() { Some(None) } else { notation().parse(text).map(Some) }
    };
    // While the field holds this very value, however spelled, it is left as the user typed it.
    Effect::new(move |_| {
        let (value, notation) = (value.value.get(), notation());
        if parse(&text.read_untracked()) != Some(value) {
            text.set(value.map(|value| notation.write(value)).unwrap_or_default());
            is_wrong.set(false);
        }
    });
    let take = move |typed: String| {
        is_wrong.set(false);
        parse(&typed).into_iter().for_each(|parsed| value.set(parsed));
        text.set(typed);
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
                        aria-invalid=move || is_wrong.get().to_string()
                        prop:value=text
                        on:input:target=move |event| take(event.target().value())
                        on:change:target=move |event| _ = is_wrong.try_set(parse(&event.target().value()).is_none())
                    />
                    <span class="unit">{move || notation().sign()}</span>
                </span>
            </label>
            <Show when=move || is_wrong.get()>
                <p class="complaint">{move || notation().example()}</p>
            </Show>
        </div>
    }
}
