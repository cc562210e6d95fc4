//! The weights, as bars that move with the animation and as a table of the final answer.

use crate::chart::{Pen, bars};
use crate::scenario::{Layer, Measure};
use crate::service::{Frame, Holding, Outcome};
use crate::text::{count, fixed, grouped, list, percent};
use crate::ui::controls::LayerBox;
use crate::ui::state::{Answers, Playback, Work};
use crate::ui::widgets::{Chart, Scroll};
use leptos::prelude::*;

#[component]
pub fn Holdings() -> impl IntoView {
    let (answers, playback) = (expect_context::<Answers>(), expect_context::<Playback>());
    let (outcome, work) = (answers.outcome, expect_context::<Work>());
    let is_active = Memo::new(move |_| work.scenario.read().view.layers.contains(&Layer::ActiveWeights));
    let baseline = move || outcome.get()?.baseline.clone().filter(|_| is_active.get());
    let heading = move || match outcome.get() {
        Some(outcome) => format!("{} of {} held", grouped(outcome.holdings.len()), count(outcome.assets, "asset")),
        None => "No weights yet".into(),
    };
    let moment = move || match playback.playhead.get().round() as usize {
        frame if frame >= answers.last_frame() => "Final weights".into(),
        0 => "Weights at the start".into(),
        frame => format!("Weights after step {frame}"),
    } + if baseline().is_some() { ", less the benchmark’s" } else { "" };
    let description = move || {
        let named = |holding: &Holding| format!("{} {}", holding.name, percent(holding.weight, 1));
        format!("Weights: {}.", list(outcome.read().iter().flat_map(|outcome| outcome.positions()).map(named), 8))
    };
    let draw = move |pen: &mut Pen| {
        outcome
            .read()
            .iter()
            .for_each(|outcome| bars::weights(pen, outcome, playback.playhead.get(), baseline().as_deref()))
    };
    // Room for the frame with the most holdings.
    let rows = move || {
        let baseline = baseline();
        let bars = |frame: &Frame| frame.beyond(baseline.as_deref()).iter().filter(|bar| **bar != 0.0).count();
        outcome.read().iter().flat_map(|outcome| &outcome.frames).map(bars).max().unwrap_or(0).to_string()
    };
    view! {
        <div>
            <h2>{heading}</h2>
            <p class="hint">{moment}</p>
        </div>
        <div class="plot" style=("--rows", rows)>
            <Chart name="weights" description draw />
        </div>
        <Footnotes />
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
    }
}

/// What costs and a benchmark add to the answer.
#[component]
fn Footnotes() -> impl IntoView {
    let (answers, units) = (expect_context::<Answers>(), expect_context::<Work>().units);
    let tracking = move || {
        let (outcome, units) = (answers.outcome.get()?, units.get());
        let (error, own) = (outcome.tracking_error?, answers.scene.read().marks.index_mean);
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
