//! The rolling backtest: its schedule, its results, and a scrubber through its dates.

use crate::chart::plane::Plane;
use crate::chart::{Axes, Pen, backtest, bars, bounds};
use crate::ui::browser::download_text;
use crate::ui::state::{Answers, Appearance, BacktestRun, Engine, ScenarioStore};
use crate::ui::widgets::{Chart, NumberField, Progress, Table, Unit};
use frontier_scenario::{Measure, Scenario, Schedule, Units};
use frontier_service::{BacktestReport, Performance, RebalancingDate, Request, WeightBand};
use frontier_text::{fixed, list, percent};
use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use plotters::style::RGBColor;

#[component]
pub fn BacktestView() -> impl IntoView {
    let (store, backtest_run) = (expect_context::<ScenarioStore>(), expect_context::<BacktestRun>());
    let is_on = move || store.scenario.read().backtest.is_some();
    let refusal = move || {
        backtest_run.result.get()?.err().filter(|_| is_on()).map(|why| view! { <p class="message error">{why}</p> })
    };
    view! {
        <h2>"Backtest"</h2>
        <p class="hint">
            "At each rebalancing your settings are fitted on the window of rows before it, and on nothing later. "
            "In between, the weights drift with the returns."
        </p>
        <Controls />
        {refusal}
        <Show when=move || is_on() && backtest_run.report().is_some()>
            <div class="stack" class:dimmed=move || !backtest_run.is_current()>
                <Results />
                <Scrubber />
            </div>
        </Show>
    }
}

#[component]
fn Controls() -> impl IntoView {
    let (store, answers, backtest_run, engine) = (
        expect_context::<ScenarioStore>(),
        expect_context::<Answers>(),
        expect_context::<BacktestRun>(),
        expect_context::<Engine>(),
    );
    let schedule = move |scenario: &Scenario| {
        let (rows, year) =
            answers.report.read().reading.as_ref().map_or((0, 1.0), |reading| (reading.rows, reading.periods_per_year));
        let (window, every) = Schedule::resolve(scenario.backtest, rows, year);
        Schedule { window: Some(window), every: Some(every) }
    };
    let bind = move |part: fn(&mut Schedule) -> &mut Option<usize>| {
        store.bind(
            move |scenario| part(&mut schedule(scenario)).map(|rows| rows as f64),
            move |scenario, rows| *part(scenario.backtest.insert(schedule(scenario))) = rows.map(|rows| rows as usize),
        )
    };
    let run = move |event: SubmitEvent| {
        event.prevent_default();
        store.edit(|scenario| scenario.backtest = Some(schedule(scenario)));
        backtest_run.is_cancelled.set(false);
    };
    let save =
        move |_| engine.fetch_text(|_| Request::BacktestCsv, |csv| download_text("backtest.csv", "text/csv", &csv));
    let share =
        move || backtest_run.report().filter(|_| backtest_run.is_current()).map_or(0.0, |rolled| rolled.progress);
    let has_run = move || store.scenario.read().backtest.is_some() && share() > 0.0;
    let buttons = move || {
        view! {
            <Show when=move || !has_run() || share() < 1.0>
                <button type="submit" class="primary">
                    {move || if has_run() { "Go on" } else { "Run the backtest" }}
                </button>
            </Show>
            <Show when=has_run>
                <button type="button" on:click=save>"Export the backtest"</button>
            </Show>
        }
    };
    view! {
        <form class="toolbar" on:submit=run>
            <NumberField label="Window, in rows" unit=Unit::Count value=bind(|schedule| &mut schedule.window) />
            <NumberField label="Rebalance every" unit=Unit::Count value=bind(|schedule| &mut schedule.every) />
            <Show when=move || backtest_run.is_running() fallback=buttons>
                <Progress name="Backtesting" share on_cancel=move || backtest_run.is_cancelled.set(true) />
            </Show>
        </form>
    }
}

fn cells(trail: &Performance, units: Units) -> [String; 8] {
    let [volatility, mean] = [(0, Measure::Volatility), (1, Measure::Return)]
        .map(|(k, measure)| [trail.promised, trail.delivered].map(|point| units.fixed(measure, point[k], 1)));
    let ratio = |value: f64| fixed(value / units.divisor(Measure::Volatility), 2);
    let ([promised_mean, mean], [promised_volatility, volatility]) = (mean, volatility);
    [
        mean,
        promised_mean,
        volatility,
        promised_volatility,
        trail
            .sharpe
            .map_or("–".into(), |sharpe| format!("{} ± {}", ratio(sharpe.value), ratio(sharpe.standard_error))),
        percent(trail.turnover, 0),
        units.fixed(Measure::Return, trail.net_mean, 1),
        percent(trail.max_drawdown, 0),
    ]
}

#[component]
fn Swatch(colour: RGBColor) -> impl IntoView {
    view! { <span class="swatch" style:background=format!("rgb({} {} {})", colour.0, colour.1, colour.2)></span> }
}

#[component]
fn Results() -> impl IntoView {
    let (backtest_run, units, appearance) =
        (expect_context::<BacktestRun>(), expect_context::<ScenarioStore>().units, expect_context::<Appearance>());
    let row = move |(k, trail): (usize, &Performance)| {
        view! {
            <tr>
                <th scope="row">
                    <Swatch colour=appearance.theme().series(k) />
                    {trail.name.clone()}
                </th>
                {cells(trail, units.get()).map(|cell| view! { <td>{cell}</td> })}
            </tr>
        }
    };
    let band = move |(k, WeightBand { name, .. }): (usize, &WeightBand)| {
        view! { <span><Swatch colour=backtest::band_colour(appearance.theme(), k) /> {name.clone()}</span> }
    };
    let results = move || backtest_run.report().unwrap_or_default();
    let verdict = move || {
        let rolled = results();
        let last = rolled
            .rebalancings
            .last()
            .filter(|_| rolled.progress < 1.0)
            .map(|date| format!("These figures go only as far as {}. ", date.label));
        format!(
            "{}A Sharpe ratio has its standard error beside it: a lead smaller than that may well be luck.",
            last.unwrap_or_default()
        )
    };
    let headings = [
        "Rule",
        "Return",
        "Promised",
        "Volatility",
        "Promised",
        "Sharpe",
        "Turnover a year",
        "After costs",
        "Worst fall",
    ];
    view! {
        <Table name="Backtest" headings>{move || results().performances.iter().enumerate().map(row).collect_view()}</Table>
        <p class="hint">{verdict}</p>
        {move || results().notes.iter().map(|note| view! { <p class="message">{note.clone()}</p> }).collect_view()}
        <div class="halves">
            <Timeline name="wealth" title="Growth in the backtest" description="Growth of each rule through time. The table above has their figures." draw=backtest::growth />
            <Timeline name="drawdown" title="Drawdown in the backtest" description="Each rule’s fall from its last peak. The table above has the worst." draw=backtest::drawdown />
        </div>
        <Timeline name="allocation" title="Weights through the backtest" description="The weights through time. The slider below gives each date’s." draw=backtest::weights />
        <p class="hint key">{move || results().bands.iter().enumerate().map(band).collect_view()}</p>
    }
}

fn stop(backtest_run: BacktestRun) -> Option<RebalancingDate> {
    let stops = &backtest_run.report()?.rebalancings;
    stops.get(backtest_run.selected_index.get()).or(stops.last()).cloned()
}

#[component]
fn Timeline(
    name: &'static str,
    title: &'static str,
    description: &'static str,
    draw: fn(&mut Pen, &BacktestReport, Option<f64>),
) -> impl IntoView {
    let backtest_run = expect_context::<BacktestRun>();
    let draw = move |pen: &mut Pen| {
        backtest_run.report().iter().for_each(|rolled| draw(pen, rolled, stop(backtest_run).map(|date| date.time)))
    };
    view! {
        <div class="plot short">
            <Chart name title description draw />
        </div>
    }
}

#[component]
fn Scrubber() -> impl IntoView {
    let (backtest_run, store) = (expect_context::<BacktestRun>(), expect_context::<ScenarioStore>());
    let last = move || backtest_run.report().map_or(0, |rolled| rolled.rebalancings.len().saturating_sub(1));
    let (date, place) =
        (move || stop(backtest_run).map(|date| date.label), move || backtest_run.selected_index.get().min(last()));
    let draw_plane = move |pen: &mut Pen| {
        let (Some(moment), Some(rolled)) = (backtest_run.rebalancing.get(), backtest_run.report()) else { return };
        let Some(scene) = &moment.scene else { return };
        let mut scenario = store.scenario.read_untracked().problem_settings();
        scenario.set_risk_free(store.scenario.read_untracked().risk_free());
        // The window holds still where it can, so that the frontier is seen to move.
        let plane = Plane::new(scene, moment.outcome.as_ref(), &scenario);
        let (own, (mut low, high)) =
            (plane.axes(pen.size, pen.theme.text), bounds(rolled.plane_bounds.0.iter().copied(), [0.3, 0.3]));
        low[0] = low[0].max(0.0);
        plane.draw(
            pen,
            Axes::new(bounds([own.low, own.high, low, high].into_iter(), [0.0; 2]), pen.size, pen.theme.text),
        );
    };
    let answer = move || backtest_run.rebalancing.get()?.outcome.clone();
    let weights = move || match answer() {
        Some(outcome) => format!(
            "Chosen then: {}.",
            list(outcome.positions().map(|held| format!("{} {}", held.name, percent(held.weight, 0))), 6)
        ),
        None => "There was no answer then, so what was held was kept.".into(),
    };
    view! {
        <input
            type="range"
            aria-label="Date"
            aria-valuetext=date
            min="0"
            max=last
            prop:value=place
            style=("--filled", move || format!("{}%", 100 * place() / last().max(1)))
            on:input:target=move |event| backtest_run.selected_index.set(event.target().value_as_number() as usize)
        />
        <h3>"As it looked on " {date}</h3>
        <div class="moment">
            <div class="plot">
                <Chart name="past" title="The frontier at one date of the backtest" description="The frontier of that date’s window." draw=draw_plane />
            </div>
            <div class="plot">
                <Chart name="chosen" title="The weights at one date of the backtest" description=weights draw=move |pen| answer().iter().for_each(|outcome| bars::weights(pen, outcome, None, None)) />
            </div>
        </div>
        <p class="hint">{weights}</p>
    }
}
