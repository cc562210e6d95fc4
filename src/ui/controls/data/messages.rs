//! What the page has to say about the data: refusals, warnings and offers.

use crate::ui::state::{Answers, Autosave, Opener, ScenarioStore, Tab, ViewState};
use crate::ui::widgets::{Offers, RemarkMessage};
use frontier_data::Override;
use frontier_scenario::{Fix, Remark};
use frontier_text::grouped;
use leptos::prelude::*;

/// More warnings than this wait in the data view.
const WARNINGS_SHOWN: usize = 2;
/// So do more adjustments.
const ADJUSTMENTS_SHOWN: usize = 3;

#[component]
pub fn DataViewLink(children: Children) -> impl IntoView {
    let view_state = expect_context::<ViewState>();
    view! {
        <button type="button" class="quiet" on:click=move |_| view_state.reveal(Tab::Data)>
            {children()}
        </button>
    }
}

/// Why a file or a link was not opened.
#[component]
pub fn Refusal() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let opener = expect_context::<Opener>();
    let view_state = expect_context::<ViewState>();
    let is_refused = Memo::new(move |_| opener.has_refused_files());
    // A refusal opens the sheet at its cell.
    Effect::watch(
        move || is_refused.get(),
        move |&is_refused, _, _| {
            if is_refused {
                view_state.reveal(Tab::Data);
            }
        },
        false,
    );
    let accept = move |fix: Fix| opener.correct_reading(|scenario| scenario.apply(fix));
    let open_oversized = move |_| {
        if let Some(work) = store.oversized.try_update(Option::take).flatten() {
            store.open(work);
        }
    };
    let message = move || {
        let refusal = store.refusal.get()?;
        Some(view! {
            <div class="message error">
                <p>{refusal.message}</p>
                <Offers offers=refusal.offers on_accept=accept />
                <Show when=move || opener.has_refused_files()>
                    <DataViewLink>"Point at the table"</DataViewLink>
                </Show>
                <Show when=move || store.oversized.read().is_some()>
                    <button type="button" on:click=open_oversized>"Open it anyway"</button>
                </Show>
                <button type="button" class="quiet" on:click=move |_| store.refusal.set(None)>
                    "Keep what I had"
                </button>
            </div>
        })
    };
    view! {
        <div role="alert" class="alert">
            {message}
        </div>
    }
}

/// The offer to bring back the settings that other data cleared.
#[component]
pub fn ClearedOffer() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let opener = expect_context::<Opener>();
    let offer = Memo::new(move |_| store.cleared_summary());
    view! {
        <div role="status" class="alert">
            <Show when=move || offer.read().is_some()>
                <div class="message">
                    <p>{offer}</p>
                    <Show when=move || opener.can_add_to_closed_work()>
                        <button type="button" on:click=move |_| opener.add_to_closed_work()>
                            "Add the new data to it instead"
                        </button>
                    </Show>
                    <div class="row spread">
                        <button type="button" on:click=move |_| store.restore_cleared()>
                            "Bring it back"
                        </button>
                        <button type="button" class="quiet" on:click=move |_| store.cleared.set(None)>
                            "Let it go"
                        </button>
                    </div>
                </div>
            </Show>
        </div>
    }
}

#[component]
pub fn StorageWarning() -> impl IntoView {
    let autosave = expect_context::<Autosave>();
    view! {
        <Show when=move || autosave.has_failed()>
            <p class="message warning">
                "This browser’s storage is full or turned off, so a reload would lose this work. Save a scenario under “Share”."
            </p>
        </Show>
    }
}

#[component]
pub fn Warnings() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let warnings = Memo::new(move |_| answers.warnings().1);
    move || {
        let hidden = warnings.read().len().saturating_sub(WARNINGS_SHOWN);
        let shown = warnings.get().into_iter().take(WARNINGS_SHOWN);
        view! {
            {shown.map(|remark| view! { <RemarkMessage remark /> }).collect_view()}
            {(hidden > 0).then(|| view! { <DataViewLink>{grouped(hidden)} " more to check"</DataViewLink> })}
        }
    }
}

/// The adjustments for inflation and currency that are made, each with the way to undo it, and then those on offer.
#[component]
pub fn AdjustmentOffers() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let remarks = Memo::new(move |_| {
        let report = answers.report.read();
        // Warnings have their own place.
        let about_adjusting = report.remarks.iter().filter(|remark| !remark.is_warning() && offers_to_adjust(remark));
        about_adjusting.take(ADJUSTMENTS_SHOWN).cloned().collect::<Vec<_>>()
    });
    move || remarks.get().into_iter().map(|remark| view! { <RemarkMessage remark /> }).collect_view()
}

fn offers_to_adjust(remark: &Remark) -> bool {
    remark.offers.iter().any(|(_, fix)| matches!(fix, Fix::Data(Override::Adjust(_) | Override::Unadjust(_))))
}

/// The data's own risk-free rate, until it is taken.
#[component]
pub fn RateOffer() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let offer = Memo::new(move |_| {
        let rate = store.scenario.read().risk_free();
        answers.report.read().remarks.iter().find(|remark| offers_another_rate(remark, rate)).cloned()
    });
    move || offer.get().map(|remark| view! { <RemarkMessage remark /> })
}

fn offers_another_rate(remark: &Remark, rate: f64) -> bool {
    remark.offers.iter().any(|(_, fix)| matches!(*fix, Fix::RiskFree(offered) if offered != rate))
}
