//! The answers of resampled histories: their spread, what they deliver, and the remedies.

use super::words;
use crate::chart::Pen;
use crate::chart::bars::{self, IntervalRow};
use crate::chart::plane::Overlay;
use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, Resamples, ScenarioStore};
use crate::ui::widgets::{Chart, Fold, Offers, Progress, Table, TextRow};
use frontier_scenario::Resampling;
use frontier_service::{Outcome, ResampleReport};
use frontier_text::weight_percent;
use leptos::prelude::*;

#[component]
pub fn OtherHistories() -> impl IntoView {
    let resamples = expect_context::<Resamples>();
    let answers = expect_context::<Answers>();
    let refusal = move || resamples.result.get()?.err().filter(|_| resamples.is_current());
    let drawn = move || resamples.report().filter(|_| resamples.is_current()).map_or(0, |report| report.drawn);
    let share = move || drawn() as f64 / Resampling::SIZE as f64;
    let count = move || resamples.report().filter(|_| resamples.is_finished()).as_deref().map(words::describe_count);
    let has_results = move || resamples.report().is_some() && answers.current().is_some();
    view! {
        <p class="hint">{words::METHOD}</p>
        {move || refusal().map(|reason| view! { <p class="message warning">{reason}</p> })}
        <div class="resampling">
            <Show when=move || resamples.is_running()>
                <Progress name="Resampling" share on_cancel=move || resamples.is_cancelled.set(true) />
            </Show>
            <Show when=move || resamples.is_cancelled.get() && !resamples.is_finished()>
                <button type="button" on:click=move |_| resamples.is_cancelled.set(false)>
                    "Go on resampling"
                </button>
            </Show>
            <p class="hint">{count}</p>
        </div>
        <Show when=has_results>
            <Results />
        </Show>
    }
}

#[component]
fn Results() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let resamples = expect_context::<Resamples>();
    let chart_model = ChartModel::from_context();
    let report = move || resamples.report().unwrap_or_default();
    let rows =
        Memo::new(move |_| answers.current().map(|outcome| spread_rows(&outcome, &report())).unwrap_or_default());
    let spread = move || words::describe_spread(&report());
    let optimism = move || words::describe_optimism(&store.scenario.read(), &report());
    let draw_spreads =
        move |pen: &mut Pen| bars::intervals(pen, &rows.read(), pen.theme.muted, "Nine in ten resampled histories");
    // Those of an earlier setting are no portfolios of the market that is drawn.
    let draw_plane = move |pen: &mut Pen| {
        let report = resamples.report().filter(|_| resamples.is_current()).unwrap_or_default();
        chart_model.draw_overlaid(pen, Overlay::Bootstrap(&report));
    };
    let remedies = Memo::new(move |_| if resamples.is_current() { report().remedies.clone() } else { Vec::new() });
    let table_row = |row: &IntervalRow| {
        let spread = if row.is_cash { words::CASH.into() } else { words::interval(row.ends.unwrap_or_default()) };
        view! { <TextRow cells=[row.name.clone(), weight_percent(row.weight, 1), spread, row.note.clone()] /> }
    };
    view! {
        <div class="halves resampled" aria-busy=move || (!resamples.is_current()).to_string()>
            <div class="stack">
                <p>{spread}</p>
                <div class="plot rows" style=("--rows", move || bars::interval_rows(&rows.read()).to_string())>
                    <Chart name="spreads" title="The weights of resampled histories" description=spread draw=draw_spreads />
                </div>
                <p class="hint">{words::SPREADS_KEY}</p>
            </div>
            <div class="stack">
                <p>{optimism}</p>
                <div class="plot">
                    <Chart name="bootstrap" title="Resampled frontiers and answers" description=optimism draw=draw_plane />
                </div>
                <p class="hint">{words::PLANE_KEY}</p>
            </div>
        </div>
        <Show when=move || !remedies.read().is_empty()>
            <div class="message on-screen">
                <p>{words::REMEDIES}</p>
                {move || view! { <Offers offers=remedies.get() on_accept=move |fix| store.apply_fix(fix) /> }}
            </div>
        </Show>
        <Fold title="Every spread">
            <Table name="Spreads" headings=["Asset", "Weight", "Nine times in ten", "How often"]>
                {move || rows.read().iter().map(table_row).collect_view()}
            </Table>
        </Fold>
    }
}

fn spread_rows(outcome: &Outcome, report: &ResampleReport) -> Vec<IntervalRow> {
    let mut rows =
        IntervalRow::all(outcome, report.spreads.iter().map(|spread| (&spread.name, [spread.low, spread.high])));
    for spread in &report.spreads {
        let note = words::how_often(spread.held_share);
        match rows.iter_mut().find(|row| row.name == spread.name) {
            Some(row) => row.note = note,
            None => rows.push(IntervalRow { name: spread.name.clone(), note, ..IntervalRow::default() }),
        }
    }
    rows
}
