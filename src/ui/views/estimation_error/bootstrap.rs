//! The frontiers of resampled histories, and how far they spread.

use crate::chart::Pen;
use crate::chart::plane::Overlay;
use crate::ui::overview::ChartModel;
use crate::ui::state::{BootstrapFrontiers, ScenarioStore};
use crate::ui::widgets::{Chart, Progress};
use frontier_scenario::{Measure, Scenario};
use frontier_service::Polyline;
use leptos::prelude::*;

/// Nine frontiers out of ten lie between these quantiles.
const LOW_QUANTILE: f64 = 0.05;
const HIGH_QUANTILE: f64 = 0.95;

#[component]
pub fn BootstrapSection() -> impl IntoView {
    let bootstrap = expect_context::<BootstrapFrontiers>();
    let chart_model = ChartModel::from_context();
    let store = expect_context::<ScenarioStore>();
    let frontier_count = move || bootstrap.frontiers.read().len();
    let share_done = move || frontier_count() as f64 / BootstrapFrontiers::SIZE as f64;
    let spread = move || describe_spread(&store.scenario.read(), &bootstrap.frontiers.read());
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
            "Each grey line is the frontier of your data’s rows, drawn again at random with replacement. "
            "It uses plain sample moments, whatever your estimate’s methods. The data cannot tell these frontiers apart."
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

fn describe_spread(scenario: &Scenario, frontiers: &[Polyline]) -> String {
    let units = scenario.view.units;
    // With leverage a frontier may be cut short, and then its top says nothing.
    let is_whole = !scenario.allows_leverage();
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

#[test]
fn nine_in_ten_frontiers_end_within_the_range_that_is_named() {
    for total in [10, 37, 200] {
        let tops: Vec<f64> = (0..total).map(|k| f64::from(k * 7 % total) / 1000.0).collect();
        let frontiers: Vec<Polyline> = tops.iter().map(|&top| Polyline(vec![[0.1, -1.0], [0.2, top]])).collect();
        let sentence = describe_spread(&Scenario::default(), &frontiers);
        let figures = sentence.split(' ').filter_map(|word| word.trim_end_matches('.').strip_suffix('%'));
        let ends: Vec<f64> = figures.map(|figure| figure.parse::<f64>().unwrap() / 100.0).collect();
        let inside = tops.iter().filter(|&&top| ends[0] - 1e-9 <= top && top <= ends[1] + 1e-9).count() as f64;
        assert!((0.0..=2.0).contains(&(inside - 0.9 * f64::from(total))), "{sentence}");
    }
}
