//! A box that takes a whole list of assets.

use super::select::asset_names;
use crate::ui::controls::listing::Listing;
use crate::ui::state::ScenarioStore;
use frontier_scenario::Scenario;
use frontier_text::{clipped, list};
use leptos::prelude::*;
use web_sys::{ClipboardEvent, KeyboardEvent};

/// How many of the lines that name no asset are quoted, and how many characters of each.
const QUOTED_LINES: usize = 3;
const QUOTED_LENGTH: usize = 24;

/// Puts a list into a scenario, or says why it cannot.
type ApplyListing = fn(&Listing, &mut Scenario) -> Result<(), String>;

/// A paste into the empty box is taken at once. What cannot be taken stays there, to be corrected.
#[component]
pub fn PasteBox(
    label: &'static str,
    /// What follows the first asset's name in the example.
    example: &'static str,
    apply: ApplyListing,
) -> impl IntoView {
    let state = PasteState::new(apply);
    let placeholder = move || format!("{}  {example}\n…", state.names.read().first().map_or("Name", String::as_str));
    let complaint = move || {
        let complaint = state.complaint.get()?;
        Some(view! { <p class="complaint" role="alert">{complaint}</p> })
    };
    let button_label = move || if state.may_skip_unknown.get() { "Go on without" } else { "Take this list" };
    view! {
        <label class="choice">
            <span class="name">{label}</span>
            <textarea
                rows="2"
                spellcheck="false"
                placeholder=placeholder
                prop:value=state.text
                on:paste=move |event: ClipboardEvent| state.on_paste(&event)
                on:keydown=move |event| state.on_key(&event)
                on:input:target=move |event| state.on_input(event.target().value())
            ></textarea>
        </label>
        {complaint}
        <Show when=move || !state.text.read().is_empty()>
            <div class="row">
                <button type="button" on:click=move |_| state.submit()>
                    {button_label}
                </button>
            </div>
        </Show>
    }
}

#[derive(Clone, Copy)]
struct PasteState {
    store: ScenarioStore,
    names: Memo<Vec<String>>,
    apply: ApplyListing,
    text: RwSignal<String>,
    complaint: RwSignal<Option<String>>,
    /// The user has been told of lines that name no asset, so that submitting again goes on without them.
    may_skip_unknown: RwSignal<bool>,
}

impl PasteState {
    fn new(apply: ApplyListing) -> Self {
        Self {
            store: expect_context(),
            names: asset_names(),
            apply,
            text: RwSignal::new(String::new()),
            complaint: RwSignal::new(None),
            may_skip_unknown: RwSignal::new(false),
        }
    }

    fn submit(self) {
        let listing = Listing::parse(&self.text.read(), &self.names.read());
        let mut edited = self.store.scenario.get();
        let quoted = listing.unknown.iter().map(|line| format!("“{}”", clipped(line, QUOTED_LENGTH)));
        let unknown = list(quoted, QUOTED_LINES);
        let must_warn = !unknown.is_empty() && !self.may_skip_unknown.get();
        self.may_skip_unknown.set(must_warn && !listing.is_empty());

        let result = if listing.is_empty() {
            Err("None of the assets is named here. Start each line with a name as the data has it.".into())
        } else if must_warn {
            Err(format!("No asset is named in {unknown}. Correct that, or go on without."))
        } else {
            (self.apply)(&listing, &mut edited)
        };
        if result.is_ok() {
            self.store.edit(|scenario| *scenario = edited);
            self.text.set(String::new());
        }
        self.complaint.set(result.err());
    }

    fn on_paste(self, event: &ClipboardEvent) {
        // The page would open the text as a file.
        event.stop_propagation();
        let Some(pasted) = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()) else { return };
        if self.text.read().is_empty() {
            event.prevent_default();
            self.text.set(pasted);
            self.submit();
        }
    }

    /// Enter starts a new line, until a line is left empty.
    fn on_key(self, event: &KeyboardEvent) {
        if event.key() == "Enter" && (event.ctrl_key() || event.meta_key() || self.text.read().ends_with('\n')) {
            event.prevent_default();
            self.submit();
        }
    }

    fn on_input(self, text: String) {
        self.text.set(text);
        self.may_skip_unknown.set(false);
        self.complaint.set(None);
    }
}
