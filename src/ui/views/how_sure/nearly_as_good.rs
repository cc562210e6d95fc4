//! The range of each weight within a leeway, and the leeway's slider.

use super::words;
use crate::chart::Pen;
use crate::chart::bars::{self, IntervalRow};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Chart, Checkbox, Fold, Range, Slider, Table, TextRow, Unit};
use frontier_service::USUAL_LEEWAY;
use frontier_text::weight_percent;
use leptos::prelude::*;

const LEEWAYS: Range = Range::Logarithmic(0.0001, 0.02);

#[component]
pub fn NearlyAsGood() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let leeway = store
        .bind(|scenario| scenario.view.leeway.or(Some(USUAL_LEEWAY)), |scenario, leeway| scenario.view.leeway = leeway);
    let is_kept = store.bind(
        |scenario| scenario.view.leeway.is_some(),
        |scenario, is_kept: bool| scenario.view.leeway = is_kept.then_some(USUAL_LEEWAY),
    );
    let rows = Memo::new(move |_| range_rows(answers).unwrap_or_default());
    let summary = move || words::describe_ranges(&store.scenario.read_untracked(), answers.current().as_deref());
    let own = move || Some(words::describe_closeness(answers.current()?.ranges.as_ref()?.as_ref().ok()?.own?));
    let draw = move |pen: &mut Pen| bars::intervals(pen, &rows.read(), pen.theme.accent, "Nearly as good");
    let table_row = |row: &IntervalRow| {
        view! { <TextRow cells=[row.name.clone(), weight_percent(row.weight, 1), row.note.clone()] /> }
    };
    view! {
        <div class="halves">
            <div class="stack">
                <p>{summary}</p>
                <Slider label="Leeway, a year" unit=Unit::Percent value=leeway range=LEEWAYS />
                <Checkbox label="Keep the ranges on the chart of weights" value=is_kept />
                {move || own().map(|text| view! { <p class="message">{text}</p> })}
            </div>
            <Show when=move || !rows.read().is_empty()>
                <div class="plot rows" style=("--rows", move || bars::interval_rows(&rows.read()).to_string())>
                    <Chart name="ranges" title="The weights that are nearly as good" description=summary draw />
                </div>
            </Show>
        </div>
        <Fold title="Every range">
            <Table name="Ranges" headings=["Asset", "Weight", "Nearly as good"]>
                {move || rows.read().iter().map(table_row).collect_view()}
            </Table>
        </Fold>
    }
}

fn range_rows(answers: Answers) -> Option<Vec<IntervalRow>> {
    let outcome = answers.current()?;
    let report = outcome.ranges.as_ref()?.as_ref().ok()?;
    let mut rows = IntervalRow::all(&outcome, report.ranges.iter().map(|range| (&range.name, range.ends)));
    for row in &mut rows {
        row.note = if row.is_cash { words::CASH.into() } else { row.ends.map(words::interval).unwrap_or_default() };
    }
    Some(rows)
}
