//! The data view: the sheet or the table as read, each decision with its override, and the dates.

use super::asset_list::AssetList;
use crate::ui::controls::Overrides;
use crate::ui::sheet::SheetView;
use crate::ui::state::{Answers, Opener, ScenarioStore};
use crate::ui::widgets::{Choice, DateField, NumberField, RemarkMessage, Select, Table, TextRow, Unit};
use frontier_data::{DateOrder, Decimal, Decisions, Selection};
use frontier_scenario::Scenario;
use frontier_text::capitalised;
use leptos::either::Either;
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
pub fn DataView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let opener = expect_context::<Opener>();
    let has_files = Memo::new(move |_| opener.inspected_files().is_some());
    let remarks = move || {
        answers.report.read().remarks.iter().cloned().map(|remark| view! { <RemarkMessage remark /> }).collect_view()
    };
    view! {
        <Show when=move || has_files.get() fallback=Preview>
            <SheetView />
        </Show>
        <div class="halves" class:gone=move || opener.has_refused_files()>
            <div class="stack">
                <h2>"Decisions"</h2>
                <Show when=move || answers.is_history() fallback=Periods>
                    <Overrides />
                </Show>
                <FileDecisions />
                <Show when=move || answers.report.read().span.is_some()>
                    <Dates />
                </Show>
                {remarks}
            </div>
            <div class="stack">
                <h2>"Assets"</h2>
                <AssetList />
            </div>
        </div>
    }
}

#[component]
fn Preview() -> impl IntoView {
    let answers = expect_context::<Answers>();
    move || {
        let mut rows = answers.report.read().preview.clone().into_iter();
        match rows.next().filter(|headings| headings.len() > 1) {
            Some(headings) => Either::Left(view! {
                <h2>"The table as read"</h2>
                <Table name="The table as read" headings>
                    {rows.map(|cells| view! { <TextRow cells /> }).collect_view()}
                </Table>
            }),
            None => Either::Right(view! { <p class="hint">"There is no table to show."</p> }),
        }
    }
}

/// For a file of moments.
#[component]
fn Periods() -> impl IntoView {
    let value = expect_context::<ScenarioStore>()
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
            <Decision label="Table" choices=|made| by_name(&made.tables) taken=|made| made.table.clone() set=choose_table />
            <Decision
                label="Column"
                choices=|made| by_name(&made.columns)
                taken=|made| made.column.clone()
                set=|scenario, column| scenario.data.column = column
            />
            <Decision
                label="Order of dates"
                choices=move |_| orders.to_vec()
                taken=|made| made.date_order
                set=|scenario, order| scenario.data.date_order = order
            />
            <Decision
                label="Decimal mark"
                choices=move |_| marks.to_vec()
                taken=|made| made.decimal
                set=|scenario, mark| scenario.data.decimal = mark
            />
            <Decision
                label="Encoding"
                choices=|_| by_name(&ENCODINGS)
                taken=|made| made.encoding.clone()
                set=|scenario, encoding| scenario.data.encoding = encoding
            />
        </div>
    }
}

fn by_name(names: &[impl ToString]) -> Vec<Choice<String>> {
    names.iter().map(|name| (name.to_string(), name.to_string())).collect()
}

fn choose_table(scenario: &mut Scenario, table: Option<String>) {
    scenario.switch_table(Selection { table, ..scenario.data.for_another_table() });
}

/// A list, where the reader had a choice to make.
#[component]
fn Decision<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    choices: impl Fn(&Decisions) -> Vec<Choice<T>> + Send + Sync + 'static,
    taken: fn(&Decisions) -> Option<T>,
    set: fn(&mut Scenario, Option<T>),
) -> impl IntoView {
    let report = expect_context::<Answers>().report;
    let value = expect_context::<ScenarioStore>().bind(move |_| taken(&report.read().decisions), set);
    let choices = Signal::derive(move || {
        choices(&report.read().decisions).into_iter().map(|(choice, words)| (Some(choice), words)).collect()
    });
    view! {
        <Show when=move || value.value.read().is_some()>
            <Select label choices value />
        </Show>
    }
}

#[component]
fn Dates() -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let span = move || answers.report.read().span.clone().unzip();
    let first =
        store.bind(move |scenario| scenario.data.from.clone().or(span().0), |scenario, date| scenario.data.from = date);
    let last =
        store.bind(move |scenario| scenario.data.to.clone().or(span().1), |scenario, date| scenario.data.to = date);
    view! {
        <div class="pair">
            <DateField label="First date" value=first />
            <DateField label="Last date" value=last />
        </div>
    }
}
