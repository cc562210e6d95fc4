//! The backtest's window and interval, with the buttons that run and export it.

use crate::ui::binding::Binding;
use crate::ui::browser::download_text;
use crate::ui::state::{Answers, BacktestRun, Engine, ScenarioStore};
use crate::ui::widgets::{NumberField, Progress, Unit};
use frontier_scenario::{Scenario, Schedule};
use frontier_service::Request;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

#[component]
pub fn ScheduleForm() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let backtest_run = expect_context::<BacktestRun>();
    let engine = expect_context::<Engine>();
    let window = bind_row_count(|schedule| &mut schedule.window);
    let interval = bind_row_count(|schedule| &mut schedule.every);
    let run = move |event: SubmitEvent| {
        event.prevent_default();
        store.edit(|scenario| scenario.backtest = Some(resolved_schedule(scenario, answers)));
        backtest_run.is_cancelled.set(false);
    };
    let export_csv =
        move |_| engine.fetch_text(|_| Request::BacktestCsv, |csv| download_text("backtest.csv", "text/csv", &csv));
    let share_done = move || match backtest_run.report() {
        Some(report) if backtest_run.is_current() => report.progress,
        _ => 0.0,
    };
    let has_started = move || store.scenario.read().backtest.is_some() && share_done() > 0.0;
    let buttons = move || {
        view! {
            <Show when=move || { !has_started() || share_done() < 1.0 }>
                <button type="submit" class="primary">
                    {move || if has_started() { "Go on" } else { "Run the backtest" }}
                </button>
            </Show>
            <Show when=has_started>
                <button type="button" on:click=export_csv>"Export the backtest"</button>
            </Show>
        }
    };
    view! {
        <form class="toolbar" on:submit=run>
            <NumberField label="Window, in rows" unit=Unit::Count value=window />
            <NumberField label="Rebalance every" unit=Unit::Count value=interval />
            <Show when=move || backtest_run.is_running() fallback=buttons>
                <Progress name="Backtesting" share=share_done on_cancel=move || backtest_run.is_cancelled.set(true) />
            </Show>
        </form>
    }
}

/// The scenario's schedule, with the data's defaults for what it leaves open.
fn resolved_schedule(scenario: &Scenario, answers: Answers) -> Schedule {
    let (window, every) = match &answers.report.read().reading {
        Some(reading) => Schedule::resolve(scenario.backtest, reading.rows, reading.periods_per_year),
        None => Schedule::resolve(scenario.backtest, 0, 1.0),
    };
    Schedule { window: Some(window), every: Some(every), ..Schedule::default() }
}

fn bind_row_count(field: fn(&mut Schedule) -> &mut Option<usize>) -> Binding<Option<f64>> {
    let answers = expect_context::<Answers>();
    expect_context::<ScenarioStore>().bind(
        move |scenario| field(&mut resolved_schedule(scenario, answers)).map(|rows| rows as f64),
        move |scenario, rows| {
            let mut schedule = resolved_schedule(scenario, answers);
            *field(&mut schedule) = rows.map(|rows| rows as usize);
            scenario.backtest = Some(schedule);
        },
    )
}
