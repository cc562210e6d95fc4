//! The weights, as bars that move with the animation and as a table of the final answer.

use crate::chart::{Medium, Pen, bars};
use crate::ui::controls::LayerBox;
use crate::ui::state::{Answers, Playback, Route, ScenarioStore};
use crate::ui::widgets::{Chart, Scroll};
use frontier_scenario::{Layer, Measure};
use frontier_service::{Holding, Outcome};
use frontier_text::{count, fixed, grouped, list, percent};
use leptos::prelude::*;

#[component]
pub fn Holdings() -> impl IntoView {
    let (answers, playback) = (expect_context::<Answers>(), expect_context::<Playback>());
    let (outcome, store) = (answers.outcome, expect_context::<ScenarioStore>());
    let is_active = Memo::new(move |_| store.scenario.read().view.layers.contains(&Layer::ActiveWeights));
    let benchmark_weights = move || outcome.get()?.benchmark_weights.clone().filter(|_| is_active.get());
    let heading = move || match outcome.get() {
        Some(outcome) => format!("{} of {} held", grouped(outcome.holdings.len()), count(outcome.assets, "asset")),
        None => "No weights yet".into(),
    };
    let route = expect_context::<Route>();
    let playhead = move || route.shows_solver_steps().then(|| playback.playhead.get());
    let moment = move || match playhead().filter(|&playhead| playhead < answers.last_frame() as f64).map(f64::ceil) {
        None if benchmark_weights().is_some() => "Final weights, less the benchmark’s".into(),
        None => "Final weights".into(),
        Some(0.0) => "The answer in outline, over the start".into(),
        Some(step) => format!("The answer in outline, over step {step}"),
    };
    let description = move || {
        let named = |holding: &Holding| format!("{} {}", holding.name, percent(holding.weight, 1));
        format!("Weights: {}.", list(outcome.read().iter().flat_map(|outcome| outcome.positions()).map(named), 8))
    };
    let draw = move |pen: &mut Pen| {
        let playhead = playhead().filter(|_| pen.medium == Medium::Screen);
        outcome.read().iter().for_each(|outcome| bars::weights(pen, outcome, playhead, benchmark_weights().as_deref()))
    };
    let rows = move || {
        let bars::RowCount { held, has_transient } = outcome
            .get()
            .map_or(bars::RowCount::default(), |outcome| bars::rows(&outcome, benchmark_weights().as_deref()));
        (held + usize::from(has_transient && route.shows_solver_steps())).to_string()
    };
    view! {
        <div>
            <h2>{heading}</h2>
            <p class="hint moment-name">{moment}</p>
        </div>
        <div class="plot" style=("--rows", rows)>
            <Chart name="weights" title="Weights of the best portfolio" description draw />
        </div>
        <Show when=move || route.lesson().is_none()>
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
                <tbody>{move || outcome.read().as_deref().map(rows_of)}</tbody>
            </table>
        </Scroll>
        <p class="hint omitted">"The table is cut short here. The weights CSV has every holding."</p>
        <Show when=move || route.lesson().is_none()>
            <BindingList />
        </Show>
    }
}

/// It stands with the answer, where its coming and going moves no control.
#[component]
fn BindingList() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let lines = Memo::new(move |_| {
        answers.current().map(|outcome| [&outcome.binding[..], &outcome.notes].concat()).unwrap_or_default()
    });
    view! {
        <Show when=move || !lines.read().is_empty()>
            <ul class="binding" aria-label="Binding constraints">
                {move || lines.get().into_iter().map(|line| view! { <li>{line}</li> }).collect_view()}
            </ul>
        </Show>
    }
}

/// What costs and a benchmark add to the answer.
#[component]
fn Footnotes() -> impl IntoView {
    let (answers, units) = (expect_context::<Answers>(), expect_context::<ScenarioStore>().units);
    let tracking = move || {
        let (outcome, units) = (answers.outcome.get()?, units.get());
        let (error, own) = (outcome.tracking_error?, answers.scene.read().references.index_mean);
        let ratio = units
            .sharpe([error, outcome.point[1]], own)
            .map(|ratio| format!(", information ratio {}", fixed(ratio, 2)));
        Some(format!("Tracking error {}{}.", units.fixed(Measure::Volatility, error, 2), ratio.unwrap_or_default()))
    };
    let cost = move || {
        let cost = Some(answers.outcome.get()?.cost).filter(|&cost| cost > 0.0)?;
        Some(view! { <p class="hint">"The trades cost " {percent(cost, 2)} ", which comes off a year’s return."</p> })
    };
    view! {
        {cost}
        <Show when=move || tracking().is_some()>
            <div>
                <p class="hint">{tracking}</p>
                <LayerBox label="Show active weights" layer=Layer::ActiveWeights />
            </div>
        </Show>
    }
}

/// Cash is no asset, so it has a hook of its own.
fn rows_of(outcome: &Outcome) -> impl IntoView + use<> {
    let assets = outcome.holdings.iter().map(|holding| row(holding, Some(holding.name.clone())));
    assets.chain(outcome.cash.iter().map(|cash| row(cash, None))).collect_view()
}

fn row(holding: &Holding, asset: Option<String>) -> impl IntoView + use<> {
    let weight = || holding.weight.to_string();
    let (of_asset, of_cash) = (asset.is_some().then(weight), asset.is_none().then(weight));
    view! {
        <tr data-asset=asset data-weight=of_asset data-cash=of_cash>
            <th scope="row">{holding.name.clone()}</th>
            <td>{percent(holding.weight, 2)}</td>
            <td>{percent(holding.risk_share, 1)}</td>
        </tr>
    }
}
