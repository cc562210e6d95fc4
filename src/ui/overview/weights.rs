//! The weights, as bars that move with the animation and as a table of the final answer.

use crate::chart::bars::{self, IntervalRow};
use crate::chart::{Medium, Pen};
use crate::ui::controls::LayerCheckbox;
use crate::ui::state::{Answers, Playback, Route, ScenarioStore};
use crate::ui::widgets::{Chart, Scroll};
use frontier_scenario::{BindingLine, Layer, Measure};
use frontier_service::{Holding, Outcome, OwnPortfolio};
use frontier_text::{count, fixed, grouped, list, percent, significant, weight_percent};
use leptos::prelude::*;

/// How many weights the chart's description reads out.
const DESCRIBED_WEIGHTS: usize = 8;

#[component]
pub fn Weights() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let route = expect_context::<Route>();
    let is_exploring = move || route.lesson().is_none();
    view! {
        <WeightsChart />
        <Show when=is_exploring>
            <Footnotes />
        </Show>
        <Scroll name="Final weights">
            <table data-testid="weights-table">
                <thead>
                    <tr>
                        <th scope="col">"Asset"</th>
                        <th scope="col">"Weight"</th>
                        <th scope="col">"Risk share"</th>
                    </tr>
                </thead>
                <tbody>{move || answers.outcome.read().as_deref().map(table_rows)}</tbody>
            </table>
        </Scroll>
        <Show when=is_exploring>
            <BindingConstraints />
        </Show>
    }
}

#[component]
pub fn WeightsChart() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let playback = expect_context::<Playback>();
    let route = expect_context::<Route>();
    let outcome = answers.outcome;
    let shows_active_weights = Memo::new(move |_| store.scenario.read().view.layers.contains(&Layer::ActiveWeights));
    let benchmark_weights = move || {
        let weights = outcome.get()?.benchmark_weights.clone()?;
        shows_active_weights.get().then_some(weights)
    };
    let playhead = move || route.lesson().is_none().then(|| playback.playhead());
    let walk_arrives = move || outcome.read().as_ref().is_none_or(|outcome| outcome.walk_arrives());
    let step = move || playhead().filter(|&playhead| playhead < answers.last_frame() as f64 || !walk_arrives());
    // The user's own weights stand by the answer's, except in a lesson and among active weights.
    let own =
        move || answers.current()?.own.clone().filter(|_| route.lesson().is_none() && benchmark_weights().is_none());
    let ranges = Memo::new(move |_| {
        let outcome = answers.current().filter(|_| route.lesson().is_none())?;
        range_rows(&outcome, benchmark_weights().as_deref())
    });
    let shows_own = Memo::new(move |_| step().is_none() && own().is_some());
    let caption = move || match step() {
        Some(playhead) => step_caption(playhead.ceil()),
        None => final_caption(benchmark_weights().is_some()),
    };
    let draw = move |pen: &mut Pen| {
        let playhead = playhead();
        let playhead = if pen.medium == Medium::Screen { playhead } else { None };
        let Some(outcome) = outcome.get() else { return };
        if let Some(rows) = ranges.read().as_ref().filter(|_| playhead.is_none() || step().is_none()) {
            return bars::intervals(pen, rows, pen.theme.accent, "Nearly as good");
        }
        match own().filter(|_| playhead.is_none() || step().is_none()) {
            Some(own) => bars::own_weights(pen, &outcome, &own),
            None => bars::weights(pen, &outcome, playhead, benchmark_weights().as_deref()),
        }
    };
    let row_count = move || {
        let Some(outcome) = outcome.get() else { return 0 };
        let bars::RowCount { held, has_transient } = bars::rows(&outcome, benchmark_weights().as_deref());
        let rows = if has_transient && route.lesson().is_none() { held + 1 } else { held };
        let rows = rows.max(ranges.read().as_deref().map_or(0, bars::interval_rows));
        rows.max(own().map_or(0, |own| bars::own_rows(&outcome, &own)))
    };
    let description =
        move || describe_weights(outcome.read().as_deref()) + &own().as_ref().map(describe_own).unwrap_or_default();
    view! {
        <div>
            <h2>{move || heading(outcome.get().as_deref())}</h2>
            <p class="hint moment-name">
                <Show when=move || shows_own.get() fallback=move || caption>
                    <span class="own" class:dot=move || ranges.read().is_some()>"Yours"</span>
                    " "
                    <span class="answer">"The answer"</span>
                </Show>
            </p>
        </div>
        <div class="plot" class:paired=move || own().is_some() style=("--rows", move || row_count().to_string())>
            <Chart name="weights" title="Weights of the best portfolio" description draw />
        </div>
    }
}

/// None unless the answer has ranges. With `benchmark_weights`, they are less the benchmark's.
fn range_rows(outcome: &Outcome, benchmark_weights: Option<&[f64]>) -> Option<Vec<IntervalRow>> {
    let report = outcome.ranges.as_ref()?.as_ref().ok()?;
    let mut rows = IntervalRow::all(outcome, report.ranges.iter().map(|range| (&range.name, range.ends)));
    if let Some(benchmark_weights) = benchmark_weights {
        for row in &mut rows {
            let column = outcome.columns.iter().position(|name| *name == row.name);
            row.shift(column.map_or(0.0, |column| benchmark_weights[column]));
        }
    }
    Some(rows)
}

/// What the pale bands are, or why there are none.
fn describe_bands(outcome: &Outcome) -> Option<String> {
    Some(match outcome.ranges.as_ref()? {
        Ok(report) => format!(
            "A pale band is where one weight can go, the others adjusting, within {} points of this return and risk.",
            significant(100.0 * report.leeway, 3)
        ),
        Err(reason) => reason.clone(),
    })
}

fn heading(outcome: Option<&Outcome>) -> String {
    match outcome {
        Some(outcome) => format!("{} of {} held", grouped(outcome.holdings.len()), count(outcome.assets, "asset")),
        None => "No weights yet".into(),
    }
}

fn step_caption(step: f64) -> String {
    if step == 0.0 {
        return "The answer in outline, over the start".into();
    }
    format!("The answer in outline, over step {step}")
}

fn final_caption(is_less_benchmark: bool) -> String {
    if is_less_benchmark { "Final weights, less the benchmark’s".into() } else { "Final weights".into() }
}

fn describe_weights(outcome: Option<&Outcome>) -> String {
    let positions = outcome.into_iter().flat_map(|outcome| outcome.positions());
    let weights = positions.map(|holding| format!("{} {}", holding.name, weight_percent(holding.weight, 1)));
    format!("Weights: {}.", list(weights, DESCRIBED_WEIGHTS))
}

fn describe_own(own: &OwnPortfolio) -> String {
    let mut positions: Vec<(String, f64)> = own.mix.weights.clone().into_iter().chain(own.cash.clone()).collect();
    positions.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    let weights = positions.iter().map(|(name, weight)| format!("{name} {}", weight_percent(*weight, 1)));
    format!(" Yours: {}.", list(weights, DESCRIBED_WEIGHTS))
}

/// It stands with the answer, where its coming and going moves no control.
#[component]
fn BindingConstraints() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let lines = Memo::new(move |_| if answers.current().is_some() { answers.binding.get() } else { Vec::new() });
    let notes = Memo::new(move |_| answers.current().map(|outcome| outcome.notes.clone()).unwrap_or_default());
    let binding_item = |line: BindingLine| {
        view! {
            <li data-widest=line.widest>
                <span>{line.text}</span>
            </li>
        }
    };
    view! {
        <Show when=move || !lines.read().is_empty() || !notes.read().is_empty()>
            <ul class="binding" aria-label="Binding constraints" aria-busy=move || answers.is_follow_up_due.get().to_string()>
                {move || lines.get().into_iter().map(binding_item).collect_view()}
                {move || notes.get().into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}
            </ul>
        </Show>
    }
}

/// What ranges, costs and a benchmark add to the answer.
#[component]
fn Footnotes() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let units = expect_context::<ScenarioStore>().units;
    let tracking = move || {
        let outcome = answers.outcome.get()?;
        let units = units.get();
        let tracking_error = outcome.tracking_error?;
        let benchmark_return = answers.scene.read().references.index_mean;
        let [_, expected_return] = outcome.point;
        let mut text = format!("Tracking error {}", units.fixed(Measure::Volatility, tracking_error, 2));
        // A scene that is still on its way may have another benchmark, or none.
        if !answers.is_scene_due.get()
            && let Some(ratio) = units.sharpe([tracking_error, expected_return], benchmark_return)
        {
            text += &format!(", information ratio {}", fixed(ratio, 2));
        }
        Some(text + ".")
    };
    let cost = move || {
        let cost = answers.outcome.get()?.cost;
        (cost > 0.0).then(
            || view! { <p class="hint">"The trades cost " {weight_percent(cost, 2)} ", which comes off a year’s return."</p> },
        )
    };
    let bands = move || answers.current().as_deref().and_then(describe_bands);
    view! {
        {move || bands().map(|text| view! { <p class="hint">{text}</p> })}
        {cost}
        <Show when=move || tracking().is_some()>
            <div>
                <p class="hint">{tracking}</p>
                <LayerCheckbox label="Show active weights" layer=Layer::ActiveWeights />
            </div>
        </Show>
    }
}

fn table_rows(outcome: &Outcome) -> impl IntoView + use<> {
    let assets = outcome.holdings.iter().map(|holding| table_row(holding, Some(holding.name.clone())));
    let cash = outcome.cash.iter().map(|cash| table_row(cash, None));
    assets.chain(cash).collect_view()
}

/// Cash is no asset, so it has a hook of its own.
fn table_row(holding: &Holding, asset: Option<String>) -> impl IntoView + use<> {
    let asset_weight = asset.is_some().then(|| holding.weight.to_string());
    let cash_weight = asset.is_none().then(|| holding.weight.to_string());
    view! {
        <tr data-asset=asset data-weight=asset_weight data-cash=cash_weight>
            <th scope="row">{holding.name.clone()}</th>
            <td>{weight_percent(holding.weight, 2)}</td>
            <td>{percent(holding.risk_share, 1)}</td>
        </tr>
    }
}
