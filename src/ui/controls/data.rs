//! Where the data comes from, and what there is to know about it.

use super::overrides::Overrides;
use crate::ui::binding::Binding;
use crate::ui::inputs::choose_files;
use crate::ui::state::{Answers, Focus, Intake, Keeping, Reading, Tab, Work, data_name};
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
    let (work, answers, reading) = (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Reading>());
    let keeping = expect_context::<Keeping>();
    view! {
        <section class="stack data">
            <div class="row spread">
                <h2>"Data"</h2>
                <DataViewLink attr:aria-label="Details of the data">"Details"</DataViewLink>
            </div>
            <Source />
            <p class="hint">{move || summary(&work.scenario.read(), &answers.report.read())}</p>
            <Show when=move || work.scenario.read().example.is_none() && answers.is_history()>
                <Overrides />
            </Show>
            <div class="open">
                <button type="button" on:click=|_| choose_files()>
                    "Open a file"
                </button>
                <p class="hint">"or drop or paste one"</p>
            </div>
            <Show when=move || reading.progress.read().is_some()>
                <Progress name="Reading" share=move || reading.progress.get().unwrap_or(1.0) on_cancel=move || reading.cancel() />
            </Show>
            <Refusal />
            <FailureIn section=Section::Data />
            <ClearedOffer />
            <Show when=move || keeping.has_failed()>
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
    let focus = expect_context::<Focus>();
    view! {
        <button type="button" class="quiet" on:click=move |_| focus.reveal(Tab::Data)>
            {children()}
        </button>
    }
}

/// The examples, and the user's own data while it is open.
#[component]
fn Source() -> impl IntoView {
    let (work, intake) = (expect_context::<Work>(), expect_context::<Intake>());
    let choices = move || {
        let own = work.scenario.with(|scenario| scenario.example.is_none().then(|| (None, data_name(scenario))));
        Example::ALL.into_iter().map(|example| (Some(example), example.label().into())).chain(own).collect::<Vec<_>>()
    };
    let open = move |example: Option<Example>| example.into_iter().for_each(|example| intake.open_example(example));
    view! { <Select label="Data source" unlabelled=true choices value=Binding::new(move || work.scenario.read().example, open) /> }
}

#[component]
pub fn Refusal() -> impl IntoView {
    let (work, intake) = (expect_context::<Work>(), expect_context::<Intake>());
    // A refusal opens the sheet at its cell.
    let (focus, is_refused) = (expect_context::<Focus>(), Memo::new(move |_| intake.has_refused_files()));
    Effect::watch(
        move || is_refused.get(),
        move |&is_refused, _, _| {
            if is_refused {
                focus.reveal(Tab::Data)
            }
        },
        false,
    );
    let message = move || {
        work.refusal.get().map(|refusal| {
            view! {
                <div class="message error">
                    <p>{refusal.message}</p>
                    <Offers offers=refusal.offers on_accept=move |change| intake.correct(|scenario| scenario.apply(change)) />
                    <Show when=move || intake.has_refused_files()>
                        <DataViewLink>"Point at the table"</DataViewLink>
                    </Show>
                    <button type="button" class="quiet" on:click=move |_| work.refusal.set(None)>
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
    let work = expect_context::<Work>();
    let offer = Memo::new(move |_| work.offer());
    view! {
        <div role="status" class="alert">
            <Show when=move || offer.read().is_some()>
                <div class="message">
                    <p>{offer}</p>
                    <div class="row spread">
                        <button type="button" on:click=move |_| work.bring_back()>
                            "Bring it back"
                        </button>
                        <button type="button" class="quiet" on:click=move |_| work.cleared.set(None)>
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
    let (work, answers) = (expect_context::<Work>(), expect_context::<Answers>());
    let offer = Memo::new(move |_| {
        let rate = work.scenario.read().risk_free();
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
