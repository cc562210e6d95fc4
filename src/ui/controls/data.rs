//! Where the data comes from, and what there is to know about it.

use super::overrides::Overrides;
use crate::ui::binding::Binding;
use crate::ui::inputs::choose_files;
use crate::ui::state::{Answers, Autosave, DataLoader, Opener, ScenarioStore, Tab, ViewState, data_name};
use crate::ui::widgets::{FailureIn, Offers, Progress, RemarkMessage, Select};
use frontier_data::{Values, period_name};
use frontier_scenario::{Example, Fix, Scenario, Section};
use frontier_service::DataReport;
use frontier_text::{count, grouped};
use leptos::prelude::*;

/// More warnings than this wait in the data view.
const WARNINGS_SHOWN: usize = 2;

#[component]
pub fn DataSection() -> impl IntoView {
    let (store, answers, loader) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<DataLoader>());
    let autosave = expect_context::<Autosave>();
    view! {
        <section class="stack data">
            <div class="row spread">
                <h2>"Data"</h2>
                <DataViewLink attr:aria-label="Details of the data">"Details"</DataViewLink>
            </div>
            <Source />
            <p class="hint">{move || summary(&store.scenario.read(), &answers.report.read())}</p>
            <Show when=move || store.scenario.read().example.is_none() && answers.is_history()>
                <Overrides />
            </Show>
            <div class="open">
                <button type="button" on:click=|_| choose_files()>
                    "Open a file"
                </button>
                <p class="hint">"or drop or paste one"</p>
            </div>
            <Show when=move || loader.progress.read().is_some()>
                <Progress name="Reading" share=move || loader.progress.get().unwrap_or(1.0) on_cancel=move || loader.cancel() />
            </Show>
            <Refusal />
            <FailureIn section=Section::Data />
            <ClearedOffer />
            <Show when=move || autosave.has_failed()>
                <p class="message warning">
                    "This browser’s storage is full or turned off, so a reload would lose this work. Save a scenario under “Share”."
                </p>
            </Show>
            <Warnings />
            <RateOffer />
        </section>
    }
}

#[component]
fn DataViewLink(children: Children) -> impl IntoView {
    let view_state = expect_context::<ViewState>();
    view! {
        <button type="button" class="quiet" on:click=move |_| view_state.reveal(Tab::Data)>
            {children()}
        </button>
    }
}

/// The examples, and the user's own data while it is open.
#[component]
fn Source() -> impl IntoView {
    let (store, opener) = (expect_context::<ScenarioStore>(), expect_context::<Opener>());
    let choices = move || {
        let own = store.scenario.with(|scenario| scenario.example.is_none().then(|| (None, data_name(scenario))));
        Example::ALL.into_iter().map(|example| (Some(example), example.label().into())).chain(own).collect::<Vec<_>>()
    };
    let open = move |example: Option<Example>| example.into_iter().for_each(|example| opener.open_example(example));
    view! { <Select label="Data source" unlabelled=true choices value=Binding::new(move || store.scenario.read().example, open) /> }
}

#[component]
pub fn Refusal() -> impl IntoView {
    let (store, opener) = (expect_context::<ScenarioStore>(), expect_context::<Opener>());
    // A refusal opens the sheet at its cell.
    let (view_state, is_refused) = (expect_context::<ViewState>(), Memo::new(move |_| opener.has_refused_files()));
    Effect::watch(
        move || is_refused.get(),
        move |&is_refused, _, _| {
            if is_refused {
                view_state.reveal(Tab::Data)
            }
        },
        false,
    );
    let message = move || {
        store.refusal.get().map(|refusal| {
            view! {
                <div class="message error">
                    <p>{refusal.message}</p>
                    <Offers offers=refusal.offers on_accept=move |change| opener.correct_reading(|scenario| scenario.apply(change)) />
                    <Show when=move || opener.has_refused_files()>
                        <DataViewLink>"Point at the table"</DataViewLink>
                    </Show>
                    <button type="button" class="quiet" on:click=move |_| store.refusal.set(None)>
                        "Keep what I had"
                    </button>
                </div>
            }
        })
    };
    view! {
        <div role="alert" class="alert">
            {message}
        </div>
    }
}

#[component]
fn ClearedOffer() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let offer = Memo::new(move |_| store.cleared_summary());
    view! {
        <div role="status" class="alert">
            <Show when=move || offer.read().is_some()>
                <div class="message">
                    <p>{offer}</p>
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
fn Warnings() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let warnings = Memo::new(move |_| answers.warnings().1);
    move || {
        let more = warnings.read().len().saturating_sub(WARNINGS_SHOWN);
        view! {
            {warnings.get().into_iter().take(WARNINGS_SHOWN).map(|remark| view! { <RemarkMessage remark /> }).collect_view()}
            {(more > 0).then(|| view! { <DataViewLink>{grouped(more)} " more to check"</DataViewLink> })}
        }
    }
}

/// The data's own risk-free rate, until it is taken.
#[component]
fn RateOffer() -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let offer = Memo::new(move |_| {
        let rate = store.scenario.read().risk_free();
        let is_news = |(_, change): &(String, Fix)| matches!(*change, Fix::RiskFree(own) if own != rate);
        answers.report.read().remarks.iter().find(|remark| remark.offers.iter().any(is_news)).cloned()
    });
    move || offer.get().map(|remark| view! { <RemarkMessage remark /> })
}

fn summary(scenario: &Scenario, report: &DataReport) -> String {
    let assets = count(report.selected(scenario) + scenario.added.len(), "asset");
    let credit = scenario.example.map_or("", Example::credit);
    let Some(reading) = &report.reading else {
        let is_stated = !report.is_history && scenario.example != Some(Example::Blank);
        return if is_stated {
            format!("{assets}, as annual means and covariances. {credit}")
        } else {
            format!("{assets}.")
        };
    };
    let (rows, period) = (count(reading.rows, "row"), period_name(reading.periods_per_year));
    match reading.values {
        Values::Prices => format!("{assets}, {rows} of returns from {period} prices. {credit}"),
        values => format!("{assets}, {rows} of {period} {}. {credit}", values.name()),
    }
}
