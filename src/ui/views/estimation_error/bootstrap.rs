//! The frontiers of resampled histories, and how far they spread.

use crate::chart::Pen;
use crate::chart::plane::Overlay;
use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, BootstrapFrontiers, ScenarioStore};
use crate::ui::widgets::{Chart, Progress};
use frontier_scenario::{Measure, Units};
use frontier_service::{Polyline, Scene};
use leptos::prelude::*;

/// Nine frontiers out of ten lie between these quantiles.
const LOW_QUANTILE: f64 = 0.05;
const HIGH_QUANTILE: f64 = 0.95;

#[component]
pub fn BootstrapSection() -> impl IntoView {
    let bootstrap = expect_context::<BootstrapFrontiers>();
    let chart_model = ChartModel::from_context();
    let units = expect_context::<ScenarioStore>().units;
    let scene = expect_context::<Answers>().scene;
    let frontier_count = move || bootstrap.frontiers.read().len();
    let share_done = move || frontier_count() as f64 / BootstrapFrontiers::SIZE as f64;
    let spread = move || describe_spread(&scene.read(), &bootstrap.frontiers.read(), units.get());
    let draw = move |pen: &mut Pen| chart_model.draw_overlaid(pen, Overlay::Bootstrap(&bootstrap.frontiers.read()));
    let start_button = move || {
        view! {
            <div class="row">
                <button type="button" on:click=move |_| bootstrap.start()>
                    {format!("Draw {} frontiers", BootstrapFrontiers::SIZE)}
                </button>
            </div>
        }
    };
    view! {
        <h2>"Other histories, other frontiers"</h2>
        <p class="hint">
            "Each grey line is the sample frontier of the same rows, drawn again at random with replacement. "
            "The data cannot tell these frontiers apart."
        </p>
        <Show when=move || bootstrap.is_running.get() fallback=start_button>
            <Progress name="Resampling" share=share_done on_cancel=move || bootstrap.is_running.set(false) />
        </Show>
        <Show when=move || frontier_count() != 0>
            <div class="plot">
                <Chart name="bootstrap" title="Frontiers of resampled histories" description=spread draw />
            </div>
            <p class="hint">{spread}</p>
        </Show>
    }
}

fn describe_spread(scene: &Scene, frontiers: &[Polyline], units: Units) -> String {
    // The top of a frontier that is cut short says nothing.
    let is_whole = scene.frontier.as_ref().map(scqp::Curve::span) == scene.displayed_span();
    let mut returns = Vec::new();
    for frontier in frontiers {
        let end = if is_whole { frontier.0.last() } else { frontier.0.first() };
        if let Some(&[_, mean]) = end {
            returns.push(mean);
        }
    }
    returns.sort_by(f64::total_cmp);
    let low = units.fixed(Measure::Return, quantile(&returns, LOW_QUANTILE), 1);
    let high = units.fixed(Measure::Return, quantile(&returns, HIGH_QUANTILE), 1);
    let name = if is_whole { "the highest return" } else { "the return at minimum variance" };
    format!(
        "{} of {} frontiers. In nine out of ten, {name} is between {low} and {high}.",
        frontiers.len(),
        BootstrapFrontiers::SIZE
    )
}

fn quantile(sorted: &[f64], share: f64) -> f64 {
    let index = (share * sorted.len() as f64) as usize;
    sorted.get(index).copied().unwrap_or(0.0)
}
