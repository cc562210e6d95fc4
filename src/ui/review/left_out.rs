//! The holdings of a statement that the data lacks, for as long as the rest are in use.

use crate::ui::state::ScenarioStore;
use leptos::prelude::*;

#[component]
pub fn LeftOutHoldings() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let note = Memo::new(move |_| store.scenario.read().statement_note());
    move || note.get().map(|note| view! { <p class="message warning">{note}</p> })
}
