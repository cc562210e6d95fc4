//! The dialog in which a list is checked, corrected and taken.

use super::columns::Columns;
use super::lines::Lines;
use super::total::Total;
use crate::ui::inputs::choose_files;
use crate::ui::state::{DataLoader, ListReview, ListState, ScenarioStore, Tab, ViewState};
use crate::ui::widgets::RemoveButton;
use frontier_data::statement::{ListKind, currency_warning};
use frontier_text::list;
use leptos::html::{Button, Dialog};
use leptos::prelude::*;

/// So many of the lines that are left out are named together. Each is marked in the list as well.
const MAX_NAMED: usize = 6;

#[component]
pub fn ListDialog() -> impl IntoView {
    let review = expect_context::<ListReview>();
    let refusal = expect_context::<ScenarioStore>().refusal;
    let progress = expect_context::<DataLoader>().progress;
    let dialog = NodeRef::<Dialog>::new();
    let is_open = Memo::new(move |_| *review.state.read() != ListState::Closed);
    Effect::new(move |_| match dialog.get() {
        Some(dialog) if is_open.get() => drop(dialog.show_modal()),
        Some(dialog) => dialog.close(),
        None => {}
    });
    // The page's own word of a refused file is behind the dialog.
    let has_opened_data = RwSignal::new(false);
    Effect::new(move |_| {
        let is_loading = progress.read().is_some();
        let is_open = is_open.get();
        has_opened_data.update(|has_opened| *has_opened = is_open && (*has_opened || is_loading));
    });
    let refused = move || {
        let message = refusal.get().filter(|_| has_opened_data.get())?.message;
        Some(view! { <p class="message error" role="alert">{message}</p> })
    };
    let body = move || match review.state.get() {
        ListState::Closed => ().into_any(),
        ListState::Reading => view! { <p class="hint" role="status">"Reading…"</p> }.into_any(),
        ListState::Failed(message) => view! { <p class="message error" role="alert">{message}</p> }.into_any(),
        ListState::Read => view! { <Understood /> }.into_any(),
    };
    view! {
        <dialog class="review" node_ref=dialog aria-label="Check the list" on:close=move |_: web_sys::Event| review.close()>
            <Show when=move || is_open.get()>
                <div class="stack">
                    <div class="row spread">
                        <h2>"Is this right?"</h2>
                        <RemoveButton name="Close" on:click=move |_| review.close() />
                    </div>
                    {refused}
                    {body}
                </div>
            </Show>
        </dialog>
    }
}

#[component]
fn Understood() -> impl IntoView {
    let review = expect_context::<ListReview>();
    let store = expect_context::<ScenarioStore>();
    let view_state = expect_context::<ViewState>();
    let kind = review.statement.read_untracked().kind;
    let objection = Memo::new(move |_| review.outcome().err());
    let left_out = Memo::new(move |_| review.statement.read().left_out());
    let take = move |_| {
        review.take();
        if kind == ListKind::Holdings && store.scenario.read().view.wealth.is_some() {
            view_state.reveal(Tab::Trades);
        }
    };
    let take_button = NodeRef::<Button>::new();
    take_button.on_load(|button| drop(button.focus()));
    let warning = move || match objection.get() {
        Some(objection) => objection,
        None => format!("Not among the assets, and so left out: {}.", list(left_out.get(), MAX_NAMED)),
    };
    view! {
        <Columns />
        <Lines />
        <Show when=move || kind == ListKind::Holdings && review.statement.read().taken.is_some()>
            <Total />
        </Show>
        <Show when=move || objection.read().is_some() || !left_out.read().is_empty()>
            <p class="message warning" role="status">{warning}</p>
        </Show>
        {move || currency_warning(review.statement.read().currencies()).map(|text| view! { <p class="message warning">{text}</p> })}
        <div class="row">
            <button type="button" class="primary" node_ref=take_button disabled=move || objection.read().is_some() on:click=take>
                "Use these " {noun(kind)}
            </button>
            <Show when=move || kind == ListKind::Holdings && !left_out.read().is_empty()>
                <button type="button" on:click=|_| choose_files()>"Open other prices"</button>
            </Show>
        </div>
    }
}

fn noun(kind: ListKind) -> &'static str {
    match kind {
        ListKind::Holdings => "holdings",
        ListKind::Benchmark => "weights",
        ListKind::Costs => "costs",
        ListKind::Bounds => "limits",
        ListKind::Groups => "groups",
    }
}
