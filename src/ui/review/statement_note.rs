//! What a statement left out, and its mixed currencies, for as long as its holdings are in use.

use crate::ui::state::ScenarioStore;
use leptos::prelude::*;

#[component]
pub fn StatementNote() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let note = Memo::new(move |_| store.scenario.read().statement_note());
    move || note.get().map(|note| view! { <p class="message warning">{note}</p> })
}
