//! What the reader decided about the data, each with the way to decide otherwise.

use super::adjustments::Adjustments;
use crate::ui::controls::Overrides;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Choice, DateField, NumberField, Select, Unit};
use frontier_data::{DateOrder, Decimal, Decisions, Selection};
use frontier_scenario::Scenario;
use frontier_text::capitalised;
use leptos::prelude::*;

const ENCODINGS: [&str; 12] = [
    "UTF-8",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1256",
    "Shift_JIS",
    "GBK",
    "Big5",
    "EUC-KR",
];

#[component]
pub fn DecisionFields() -> impl IntoView {
    let answers = expect_context::<Answers>();
    view! {
        <Show when=move || answers.is_history() fallback=PeriodsField>
            <Overrides />
        </Show>
        <FileDecisions />
        <Show when=move || answers.report.read().span.is_some()>
            <DateRange />
        </Show>
        <Show when=move || answers.is_history()>
            <Adjustments />
        </Show>
    }
}

/// For a file of moments.
#[component]
fn PeriodsField() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let value = store
        .bind(|scenario| scenario.data.periods_per_year, |scenario, periods| scenario.data.periods_per_year = periods);
    view! {
        <NumberField label="Periods a year" unit=Unit::Plain empty="1" value />
        <p class="hint">"Kelly and the utilities take one period to be a year, unless you say otherwise."</p>
    }
}

#[component]
fn FileDecisions() -> impl IntoView {
    let orders = [DateOrder::Day, DateOrder::Month, DateOrder::Year].map(|order| (order, capitalised(order.name())));
    let marks = [Decimal::Point, Decimal::Comma].map(|mark| (mark, capitalised(mark.name())));
    view! {
        <div class="pair">
            <DecisionSelect
                label="Table"
                choices=|decisions| name_choices(&decisions.tables)
                get=|decisions| decisions.table.clone()
                set=choose_table
            />
            <DecisionSelect
                label="Column"
                choices=|decisions| name_choices(&decisions.columns)
                get=|decisions| decisions.column.clone()
                set=|scenario, column| scenario.data.column = column
            />
            <DecisionSelect
                label="Order of dates"
                choices=move |_| orders.to_vec()
                get=|decisions| decisions.date_order
                set=|scenario, order| scenario.data.date_order = order
            />
            <DecisionSelect
                label="Decimal mark"
                choices=move |_| marks.to_vec()
                get=|decisions| decisions.decimal
                set=|scenario, mark| scenario.data.decimal = mark
            />
            <DecisionSelect
                label="Encoding"
                choices=|_| name_choices(&ENCODINGS)
                get=|decisions| decisions.encoding.clone()
                set=|scenario, encoding| scenario.data.encoding = encoding
            />
        </div>
    }
}

fn name_choices(names: &[impl ToString]) -> Vec<Choice<String>> {
    names.iter().map(|name| (name.to_string(), name.to_string())).collect()
}

fn choose_table(scenario: &mut Scenario, table: Option<String>) {
    scenario.switch_table(Selection { table, ..scenario.data.for_another_table() });
}

/// A list, where the reader had a choice to make.
#[component]
fn DecisionSelect<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    choices: impl Fn(&Decisions) -> Vec<Choice<T>> + Send + Sync + 'static,
    get: fn(&Decisions) -> Option<T>,
    set: fn(&mut Scenario, Option<T>),
) -> impl IntoView {
    let report = expect_context::<Answers>().report;
    let value = expect_context::<ScenarioStore>().bind(move |_| get(&report.read().decisions), set);
    let choices = Signal::derive(move || {
        choices(&report.read().decisions).into_iter().map(|(choice, label)| (Some(choice), label)).collect()
    });
    view! {
        <Show when=move || value.value.read().is_some()>
            <Select label choices value />
        </Show>
    }
}

/// The data's own first and last dates stand until others are typed.
#[component]
fn DateRange() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let span = move || answers.report.read().span.clone();
    let first = store.bind(
        move |scenario| scenario.data.from.clone().or(span().map(|(first, _)| first)),
        |scenario, date| scenario.data.from = date,
    );
    let last = store.bind(
        move |scenario| scenario.data.to.clone().or(span().map(|(_, last)| last)),
        |scenario, date| scenario.data.to = date,
    );
    view! {
        <div class="pair">
            <DateField label="First date" value=first />
            <DateField label="Last date" value=last />
        </div>
    }
}
