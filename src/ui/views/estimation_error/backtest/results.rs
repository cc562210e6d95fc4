//! How each rule did in the backtest: a table of figures, and charts through time.

use super::scrubber::selected_date;
use crate::chart::{Pen, backtest};
use crate::ui::state::{Appearance, BacktestRun, ScenarioStore};
use crate::ui::widgets::{Chart, Table};
use frontier_scenario::{Measure, SHARPE_DECIMALS, Units};
use frontier_service::{BacktestReport, Performance, WeightBand};
use frontier_text::{fixed, percent};
use leptos::prelude::*;
use plotters::style::RGBColor;

const HEADINGS: [&str; 10] = [
    "Rule",
    "Compound return",
    "Mean return",
    "Promised",
    "Volatility",
    "Promised",
    "Sharpe",
    "Turnover a year",
    "Mean after costs",
    "Worst fall",
];

#[component]
pub fn Results() -> impl IntoView {
    let backtest_run = expect_context::<BacktestRun>();
    let appearance = expect_context::<Appearance>();
    let report = move || backtest_run.report().unwrap_or_default();
    let note = |note: &String| view! { <p class="message">{note.clone()}</p> };
    let legend_entry = move |(index, band): (usize, &WeightBand)| {
        view! { <span><Swatch colour=backtest::band_colour(appearance.theme(), index) /> {band.name.clone()}</span> }
    };
    view! {
        <PerformanceTable />
        <p class="hint">{move || caveats(&report())}</p>
        {move || report().notes.iter().map(note).collect_view()}
        <div class="halves">
            <Timeline
                name="wealth"
                title="Growth in the backtest"
                description="Growth of each rule through time. The table above has their figures."
                draw=backtest::growth
            />
            <Timeline
                name="drawdown"
                title="Drawdown in the backtest"
                description="Each rule’s fall from its last peak. The table above has the worst."
                draw=backtest::drawdown
            />
        </div>
        <Timeline
            name="allocation"
            title="Weights through the backtest"
            description="The weights through time. The slider below gives each date’s."
            draw=backtest::weights
        />
        <p class="hint key">{move || report().bands.iter().enumerate().map(legend_entry).collect_view()}</p>
    }
}

fn caveats(report: &BacktestReport) -> String {
    let mut text = String::new();
    if report.progress < 1.0
        && let Some(date) = report.rebalancings.last()
    {
        text = format!("These figures go only as far as {}. ", date.label);
    }
    text += "The compound return is the steady rate that grows to the same, before costs. The mean is arithmetic. ";
    text + "A Sharpe ratio has its standard error beside it: a lead smaller than that may well be luck."
}

#[component]
fn PerformanceTable() -> impl IntoView {
    let backtest_run = expect_context::<BacktestRun>();
    let units = expect_context::<ScenarioStore>().units;
    let appearance = expect_context::<Appearance>();
    let row = move |(index, performance): (usize, &Performance)| {
        view! {
            <tr>
                <th scope="row">
                    <Swatch colour=appearance.theme().series(index) />
                    {performance.name.clone()}
                </th>
                {performance_cells(performance, units.get()).map(|cell| view! { <td>{cell}</td> })}
            </tr>
        }
    };
    let rows = move || {
        let report = backtest_run.report().unwrap_or_default();
        report.performances.iter().enumerate().map(row).collect_view()
    };
    view! { <div class="performances"><Table name="Backtest" headings=HEADINGS has_period=true>{rows}</Table></div> }
}

fn performance_cells(performance: &Performance, units: Units) -> [String; 9] {
    let promised = |measure: Measure, axis: usize| match performance.promised {
        Some(point) => units.fixed(measure, point[axis], 1),
        None => "–".into(),
    };
    let [delivered_volatility, delivered_mean] = performance.delivered;
    // Units divide an annual figure by the periods in a year, where a compound one takes their root.
    let periods = units.divisor(Measure::Return);
    let compound_return = periods * ((1.0 + performance.compound_return).powf(periods.recip()) - 1.0);
    let format_ratio = |ratio: f64| fixed(ratio / units.divisor(Measure::Volatility), SHARPE_DECIMALS);
    let sharpe = match performance.sharpe {
        Some(sharpe) => format!("{} ± {}", format_ratio(sharpe.value), format_ratio(sharpe.standard_error)),
        None => "–".into(),
    };
    [
        units.fixed(Measure::Return, compound_return, 1),
        units.fixed(Measure::Return, delivered_mean, 1),
        promised(Measure::Return, 1),
        units.fixed(Measure::Volatility, delivered_volatility, 1),
        promised(Measure::Volatility, 0),
        sharpe,
        percent(performance.turnover, 0),
        units.fixed(Measure::Return, performance.net_mean, 1),
        percent(performance.max_drawdown, 0),
    ]
}

#[component]
fn Swatch(colour: RGBColor) -> impl IntoView {
    let RGBColor(red, green, blue) = colour;
    view! { <span class="swatch" style:background=format!("rgb({red} {green} {blue})")></span> }
}

/// A chart through time, which marks the scrubber's date.
#[component]
fn Timeline(
    name: &'static str,
    title: &'static str,
    description: &'static str,
    draw: fn(&mut Pen, &BacktestReport, Option<f64>),
) -> impl IntoView {
    let backtest_run = expect_context::<BacktestRun>();
    let draw = move |pen: &mut Pen| {
        if let Some(report) = backtest_run.report() {
            let marked_time = selected_date(backtest_run).map(|date| date.time);
            draw(pen, &report, marked_time);
        }
    };
    view! {
        <div class="plot short">
            <Chart name title description draw />
        </div>
    }
}
