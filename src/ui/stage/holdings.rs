//! The weights, as bars that move with the animation and as a table of the final answer.

use crate::chart::{Pen, bars};
use crate::service::{Frame, Holding};
use crate::text::{count, grouped, list, percent};
use crate::ui::state::App;
use crate::ui::widgets::canvas::Chart;
use crate::ui::widgets::{all, div, h2, live_hint, live_text};
use leptos::prelude::*;

pub fn holdings(app: App) -> AnyView {
    let heading = move || {
        app.outcome.read().as_ref().map_or("No weights yet".into(), |outcome| {
            format!("{} of {} held", grouped(outcome.holdings.len()), count(outcome.assets, "asset"))
        })
    };
    let moment = move || {
        let (frame, frames) = (
            app.playback.playhead.get().round() as usize,
            app.outcome.read().as_ref().map_or(0, |outcome| outcome.frames.len()),
        );
        if frame + 1 >= frames {
            "Final weights".into()
        } else if frame == 0 {
            "Weights at the start".into()
        } else {
            format!("Weights after QP {frame}")
        }
    };
    let description = move || {
        let named = |holding: &Holding| format!("{} {}", holding.name, percent(holding.weight, 1));
        format!(
            "Weights: {}.",
            app.outcome.read().as_ref().map(|outcome| list(outcome.holdings.iter().map(named), 8)).unwrap_or_default()
        )
    };
    let draw = move |pen: &mut Pen| {
        app.outcome.read().iter().for_each(|outcome| bars::weights(pen, outcome, app.playback.playhead.get()))
    };
    let row = |holding: &Holding| {
        view! {
            <tr data-asset=holding.name.clone() data-weight=holding.weight.to_string()>
                <th scope="row">{holding.name.clone()}</th>
                <td>{percent(holding.weight, 2)}</td>
                <td>{percent(holding.risk_share, 1)}</td>
            </tr>
        }
    };
    let table = view! {
        <div class="scroll" role="region" aria-label="Final weights" tabindex="0">
            <table data-testid="weights-table">
                <thead><tr><th scope="col">"Asset"</th><th scope="col">"Weight"</th><th scope="col">"Risk share"</th></tr></thead>
                <tbody>{move || app.outcome.read().iter().flat_map(|outcome| outcome.holdings.iter().map(row)).collect_view()}</tbody>
            </table>
        </div>
    };
    // Room for the frame with the most holdings.
    let rows = move || {
        app.outcome.read().iter().flat_map(|outcome| &outcome.frames).map(Frame::held).max().unwrap_or(0).to_string()
    };
    let bars =
        view! { <div class="plot" style=("--rows", rows)>{Chart::new("weights").show(app, description, draw)}</div> };
    all(vec![div("", vec![h2(live_text(heading)), live_hint(moment)]), bars.into_any(), table.into_any()])
}
