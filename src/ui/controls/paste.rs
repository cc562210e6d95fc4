//! A box that takes a whole list of assets.

use super::assets::asset_names;
use super::listing::Listing;
use crate::ui::state::ScenarioStore;
use frontier_scenario::Scenario;
use frontier_text::{clipped, list};
use leptos::prelude::*;
use web_sys::{ClipboardEvent, KeyboardEvent};

/// A paste into the empty box is taken at once. What cannot be taken stays there, to be corrected.
#[component]
pub fn PasteBox(
    label: &'static str,
    /// What follows the first asset's name in the example.
    example: &'static str,
    take: fn(&Listing, &mut Scenario) -> Result<(), String>,
) -> impl IntoView {
    let (store, names) = (expect_context::<ScenarioStore>(), asset_names());
    let (text, complaint, has_strangers) = (RwSignal::new(String::new()), RwSignal::new(None), RwSignal::new(false));
    let submit = move || {
        let (listing, mut scenario) = (Listing::parse(&text.read(), &names.read()), store.scenario.get());
        let strangers = list(listing.unknown.iter().map(|line| format!("“{}”", clipped(line, 24))), 3);
        let is_news = !strangers.is_empty() && !has_strangers.get();
        has_strangers.set(is_news && !listing.is_empty());
        let outcome = match listing.is_empty() {
            true => Err("None of the assets is named here. Start each line with a name as the data has it.".into()),
            false if is_news => Err(format!("No asset is named in {strangers}. Correct that, or go on without.")),
            false => take(&listing, &mut scenario),
        };
        if outcome.is_ok() {
            store.edit(|now| *now = scenario);
            text.set(String::new());
        }
        complaint.set(outcome.err());
    };
    let paste = move |event: ClipboardEvent| {
        event.stop_propagation();
        if let Some(pasted) =
            event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).filter(|_| text.read().is_empty())
        {
            event.prevent_default();
            text.set(pasted);
            submit();
        }
    };
    // Enter starts a new line, until a line is left empty.
    let enter = move |event: KeyboardEvent| {
        if event.key() == "Enter" && (event.ctrl_key() || event.meta_key() || text.read().ends_with('\n')) {
            event.prevent_default();
            submit();
        }
    };
    view! {
        <label class="choice">
            <span class="name">{label}</span>
            <textarea
                rows="2"
                spellcheck="false"
                placeholder=move || format!("{}  {example}\n…", names.read().first().map_or("Name", String::as_str))
                prop:value=text
                on:paste=paste
                on:keydown=enter
                on:input:target=move |event| {
                    text.set(event.target().value());
                    has_strangers.set(false);
                    complaint.set(None);
                }
            ></textarea>
        </label>
        {move || complaint.get().map(|complaint| view! { <p class="complaint" role="alert">{complaint}</p> })}
        <Show when=move || !text.read().is_empty()>
            <div class="row">
                <button type="button" on:click=move |_| submit()>
                    {move || if has_strangers.get() { "Go on without" } else { "Take this list" }}
                </button>
            </div>
        </Show>
    }
}
