//! The backtest's window and interval, with the buttons that run and export it.

use crate::ui::binding::Binding;
use crate::ui::browser::download_text;
use crate::ui::state::{Answers, BacktestRun, Engine, ScenarioStore};
use crate::ui::widgets::{Checkbox, NumberField, Progress, Select, Unit};
use frontier_data::Coverage;
use frontier_scenario::{Scenario, Schedule, ScheduleUnit, Universe};
use frontier_service::{DataReport, Request};
use frontier_text::{capitalised, count};
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

/// A default window of fewer months than this is too short to round to them.
const FEWEST_MONTHS: usize = 6;

#[component]
pub fn ScheduleForm() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let backtest_run = expect_context::<BacktestRun>();
    let engine = expect_context::<Engine>();
    let window = bind_length(|schedule| &mut schedule.window);
    let interval = bind_length(|schedule| &mut schedule.every);
    let unit = bind_schedule(
        |schedule| schedule.unit,
        move |schedule, unit| *schedule = in_unit(*schedule, unit, &answers.report.read()),
    );
    let units = [ScheduleUnit::Months, ScheduleUnit::Years, ScheduleUnit::Rows];
    let units = units.map(|unit| (unit, capitalised(unit.noun()) + "s")).to_vec();
    let is_listed = bind_schedule(
        |schedule| schedule.universe == Universe::Listed,
        |schedule, is_on| schedule.universe = if is_on { Universe::Listed } else { Universe::Shared },
    );
    let has_choice = move || is_listed.value.get() || answers.report.read().gaps.is_some();
    let run = move |event: SubmitEvent| {
        event.prevent_default();
        start_backtest(store, answers, backtest_run);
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
            <NumberField label="Window" unit=Unit::Count value=window />
            <NumberField label="Rebalance every" unit=Unit::Count value=interval />
            <Select label="Both in" unlabelled=true choices=units value=unit />
            <Show when=has_choice>
                <Checkbox label="Assets join as they list" value=is_listed />
            </Show>
            <Show when=move || backtest_run.is_running() fallback=buttons>
                <Progress name="Backtesting" share=share_done on_cancel=move || backtest_run.is_cancelled.set(true) />
            </Show>
        </form>
        <p class="on-paper">{move || describe_schedule(&store.scenario.read(), &answers.report.read())}</p>
    }
}

pub fn start_backtest(store: ScenarioStore, answers: Answers, backtest_run: BacktestRun) {
    store.edit(|scenario| scenario.backtest = Some(resolved_schedule(scenario, &answers.report.read())));
    backtest_run.is_cancelled.set(false);
}

fn describe_schedule(scenario: &Scenario, report: &DataReport) -> String {
    if scenario.backtest.is_none() {
        return "It has not been run.".into();
    }
    let Schedule { window, every, unit, universe } = resolved_schedule(scenario, report);
    let [window, every] = [window, every].map(|length| count(length.unwrap_or(0), unit.noun()));
    let joining = if universe == Universe::Listed { " Assets join as they list." } else { "" };
    format!("The window is {window}, and the time between rebalancings {every}.{joining}")
}

/// The rows that a backtest over this universe has, and how many make a year.
fn tested_rows(report: &DataReport, universe: Universe) -> (usize, f64) {
    report.reading_under(universe.coverage()).map_or((0, 1.0), |reading| (reading.rows, reading.periods_per_year))
}

/// The scenario's schedule, with the data's defaults for what it leaves open.
fn resolved_schedule(scenario: &Scenario, report: &DataReport) -> Schedule {
    if let Some(schedule) = scenario.backtest {
        let filled = in_unit(schedule, schedule.unit, report);
        return Schedule {
            window: schedule.window.or(filled.window),
            every: schedule.every.or(filled.every),
            ..schedule
        };
    }
    let universe = if scenario.coverage() == Coverage::Whole { Universe::Listed } else { Universe::Shared };
    let (rows, periods_per_year) = tested_rows(report, universe);
    let (window, every) = Schedule::resolve(None, rows, periods_per_year);
    let unit = if ScheduleUnit::Months.count_in(window, periods_per_year) < FEWEST_MONTHS {
        ScheduleUnit::Rows
    } else if periods_per_year <= 1.0 {
        ScheduleUnit::Years
    } else {
        ScheduleUnit::Months
    };
    in_unit(Schedule { window: Some(window), every: Some(every), unit: ScheduleUnit::Rows, universe }, unit, report)
}

/// The same lengths of time, as nearly as another unit can count them.
fn in_unit(schedule: Schedule, unit: ScheduleUnit, report: &DataReport) -> Schedule {
    let (rows, periods_per_year) = tested_rows(report, schedule.universe);
    let (window, every) = Schedule::resolve(Some(schedule), rows, periods_per_year);
    let count = |rows: usize| Some(unit.count_in(rows, periods_per_year));
    Schedule { window: count(window), every: count(every), unit, ..schedule }
}

fn bind_schedule<T: Send + Sync>(
    get: impl Fn(Schedule) -> T + Send + Sync + 'static,
    set: impl Fn(&mut Schedule, T) + Send + Sync + 'static,
) -> Binding<T> {
    let report = expect_context::<Answers>().report;
    expect_context::<ScenarioStore>().bind(
        move |scenario| get(resolved_schedule(scenario, &report.read())),
        move |scenario, value| {
            let mut schedule = resolved_schedule(scenario, &report.read());
            set(&mut schedule, value);
            scenario.backtest = Some(schedule);
        },
    )
}

fn bind_length(field: fn(&mut Schedule) -> &mut Option<usize>) -> Binding<Option<f64>> {
    bind_schedule(
        move |mut schedule| field(&mut schedule).map(|length| length as f64),
        move |schedule, length| *field(schedule) = length.map(|length| length as usize),
    )
}

#[test]
fn a_new_schedule_is_in_months_or_years_and_a_stored_one_keeps_its_rows() {
    let report = |rows: usize, periods_per_year: f64| {
        let values = frontier_data::Values::Returns;
        let reading = frontier_service::HistorySummary { rows, values, percent: false, periods_per_year, dates: None };
        DataReport { reading: Some(reading), ..DataReport::default() }
    };
    let lengths = |schedule: Schedule| (schedule.window.unwrap(), schedule.every.unwrap(), schedule.unit.noun());
    let mut scenario = Scenario::default();
    assert_eq!(lengths(resolved_schedule(&scenario, &report(5000, 252.0))), (60, 1, "month"));
    assert_eq!(lengths(resolved_schedule(&scenario, &report(98, 1.0))), (5, 1, "year"));
    assert_eq!(lengths(resolved_schedule(&scenario, &report(60, 252.0))), (30, 21, "row"));
    scenario.backtest = Some(Schedule { window: Some(500), ..Schedule::default() });
    let stored = resolved_schedule(&scenario, &report(5000, 252.0));
    assert_eq!(lengths(stored), (500, 1, "row"));
    assert_eq!(lengths(in_unit(stored, ScheduleUnit::Years, &report(5000, 252.0))), (2, 1, "year"));
}
