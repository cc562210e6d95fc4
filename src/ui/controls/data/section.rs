//! The section at the head of the column: the source of the data, a summary of it, and the way to open a file.

use super::files::{AddFileButton, OpenFiles};
use super::histories::HistoryChoice;
use super::messages::{AdjustmentOffers, ClearedOffer, DataViewLink, RateOffer, Refusal, StorageWarning, Warnings};
use super::overrides::Overrides;
use crate::ui::binding::Binding;
use crate::ui::inputs::choose_files;
use crate::ui::state::{Answers, DataLoader, Opener, ScenarioStore, data_name};
use crate::ui::widgets::{Choice, FailureIn, Progress, Select};
use frontier_data::{Values, period_name};
use frontier_scenario::{Example, Scenario, Section};
use frontier_service::DataReport;
use frontier_text::count;
use leptos::prelude::*;

const SECTION_ID: &str = "data";

/// For a phone, whose first screen has no room for the section.
#[component]
pub fn DataName() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let reveal = |_| {
        if let Some(section) = document().get_element_by_id(SECTION_ID) {
            section.scroll_into_view();
        }
    };
    view! {
        <div class="data-name">
            <h2>{Memo::new(move |_| data_name(&store.scenario.read()))}</h2>
            <button type="button" class="quiet" on:click=reveal>
                "Other data"
            </button>
        </div>
    }
}

#[component]
pub fn DataSection() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let loader = expect_context::<DataLoader>();
    let is_own_history = move || store.scenario.read().example.is_none() && answers.is_history();
    let has_files = move || loader.files().is_some();
    let share_read = move || loader.progress.get().unwrap_or(1.0);
    view! {
        <section id=SECTION_ID class="stack data">
            <div class="row spread">
                <h2>"Data"</h2>
                <DataViewLink attr:aria-label="Details of the data">"Details"</DataViewLink>
            </div>
            <SourceSelect />
            <Show when=has_files>
                <OpenFiles />
            </Show>
            // After a cancelled solve, the report may be that of other data.
            <Show when=move || !answers.is_cancelled.get()>
                <p class="hint">{move || with_whole_dates(&data_summary(&store.scenario.read(), &answers.report.read()))}</p>
            </Show>
            <Show when=is_own_history>
                <Overrides />
            </Show>
            <div class="open">
                <button type="button" on:click=|_| choose_files()>
                    "Open a file"
                </button>
                <Show when=has_files fallback=|| view! { <p class="hint">"or drop or paste one"</p> }>
                    <AddFileButton />
                </Show>
            </div>
            <Show when=move || loader.progress.read().is_some()>
                <Progress name="Reading" share=share_read on_cancel=move || loader.cancel() />
            </Show>
            <Refusal />
            <FailureIn section=Section::Data />
            <ClearedOffer />
            <StorageWarning />
            <HistoryChoice />
            <Warnings />
            <AdjustmentOffers />
            <RateOffer />
        </section>
    }
}

#[component]
fn SourceSelect() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let opener = expect_context::<Opener>();
    let choices = move || store.scenario.with(source_choices);
    let open = move |example: Option<Example>| {
        if let Some(example) = example {
            opener.open_example(example);
        }
    };
    let value = Binding::new(move || store.scenario.read().example, open);
    view! { <Select label="Data source" unlabelled=true choices value /> }
}

/// The examples, and the user's own data while it is open.
fn source_choices(scenario: &Scenario) -> Vec<Choice<Option<Example>>> {
    let mut choices = Example::ALL.map(|example| (Some(example), example.label().to_owned())).to_vec();
    if scenario.example.is_none() {
        choices.push((None, data_name(scenario)));
    }
    choices
}

pub fn data_summary(scenario: &Scenario, report: &DataReport) -> String {
    let assets = count(report.selected(scenario) + scenario.added.len(), "asset");
    let credit = scenario.example.map_or("", Example::credit);
    let is_blank = scenario.example == Some(Example::Blank);
    // The engine has yet to tell of the data.
    if report.assets.is_empty() && !is_blank {
        return credit.to_owned();
    }
    let Some(reading) = &report.reading else {
        if report.is_history || is_blank {
            return format!("{assets}.");
        }
        return format!("{assets}, as annual means and covariances. {credit}");
    };
    let rows = count(reading.rows, "row");
    let period = period_name(reading.periods_per_year);
    let dates = match &reading.dates {
        Some((first, last)) => format!(", {} to {}", period_of(first, period), period_of(last, period)),
        None => String::new(),
    };
    match reading.values {
        Values::Prices => format!("{assets}, {rows} of returns from {period} prices{dates}. {credit}"),
        values => format!("{assets}, {rows} of {period} {}{dates}. {credit}", values.name()),
    }
}

/// A line would otherwise break at a date's hyphens.
fn with_whole_dates(text: &str) -> impl IntoView + use<> {
    let word = |word: &str| view! { <span class:unbroken=word.contains('-')>{word.to_owned()}</span> " " };
    text.split_whitespace().map(word).collect_view()
}

/// As much of a date as names its row.
fn period_of(date: &str, period: &str) -> String {
    let example = match period {
        "yearly" => "2000",
        "quarterly" | "monthly" => "2000-01",
        _ => "2000-01-01",
    };
    date.chars().take(example.len()).collect()
}
