//! A slider through the backtest's dates, with the frontier and the weights as they were at each.

use crate::chart::plane::Plane;
use crate::chart::{Axes, Pen, bars, bounds};
use crate::ui::state::{BacktestRun, ScenarioStore};
use crate::ui::widgets::Chart;
use frontier_service::{BacktestReport, Rebalancing, RebalancingDate};
use frontier_text::{list, weight_percent};
use leptos::prelude::*;

/// The margin round the points that the axes take in at every date, as a share of their extent.
const STEADY_MARGIN: [f64; 2] = [0.3, 0.3];
const POSITIONS_NAMED: usize = 6;

/// The date that the slider is at. An index beyond the end stands for the last.
pub fn selected_date(backtest_run: BacktestRun) -> Option<RebalancingDate> {
    let dates = &backtest_run.report()?.rebalancings;
    dates.get(backtest_run.selected_index.get()).or(dates.last()).cloned()
}

#[component]
pub fn Scrubber() -> impl IntoView {
    let backtest_run = expect_context::<BacktestRun>();
    let store = expect_context::<ScenarioStore>();
    let date = move || selected_date(backtest_run).map(|date| date.label);
    let last_index = move || backtest_run.report().map_or(0, |report| report.rebalancings.len().saturating_sub(1));
    let index = move || backtest_run.selected_index.get().min(last_index());
    let outcome = move || backtest_run.rebalancing.get()?.outcome.clone();
    let weights =
        move || backtest_run.rebalancing.get().map(|rebalancing| describe_weights(&rebalancing)).unwrap_or_default();
    let draw_weights = move |pen: &mut Pen| {
        if let Some(outcome) = outcome() {
            bars::weights(pen, &outcome, None, None);
        }
    };
    view! {
        <input
            type="range"
            aria-label="Date"
            aria-valuetext=date
            min="0"
            max=last_index
            prop:value=index
            style=("--filled", move || format!("{}%", 100 * index() / last_index().max(1)))
            on:input:target=move |event| backtest_run.selected_index.set(event.target().value_as_number() as usize)
        />
        <h3>"As it looked on " {date}</h3>
        <div class="moment">
            <div class="plot">
                <Chart
                    name="past"
                    title="The frontier at one date of the backtest"
                    description="The frontier of that date’s window."
                    draw=move |pen| draw_frontier(pen, backtest_run, store)
                />
            </div>
            <div class="plot">
                <Chart
                    name="chosen"
                    title="The weights at one date of the backtest"
                    description=weights
                    draw=draw_weights
                />
            </div>
        </div>
        <p class="hint">{weights}</p>
    }
}

fn describe_weights(rebalancing: &Rebalancing) -> String {
    let Some(outcome) = &rebalancing.outcome else {
        let result = if rebalancing.is_invested { "so what was held was kept" } else { "and nothing was held" };
        return format!("There was no answer then, {result}.");
    };
    let positions =
        outcome.positions().map(|position| format!("{} {}", position.name, weight_percent(position.weight, 0)));
    format!("Chosen then: {}.", list(positions, POSITIONS_NAMED))
}

fn draw_frontier(pen: &mut Pen, backtest_run: BacktestRun, store: ScenarioStore) {
    let (Some(rebalancing), Some(report)) = (backtest_run.rebalancing.get(), backtest_run.report()) else { return };
    let Some(scene) = &rebalancing.scene else { return };
    let mut scenario = store.scenario.read_untracked().problem_settings();
    scenario.set_risk_free(store.scenario.read_untracked().risk_free());
    let plane = Plane::new(scene, rebalancing.outcome.as_ref(), &scenario);
    let axes = steady_axes(pen, &plane, &report);
    plane.draw(pen, axes);
}

/// The axes hold still where they can, so that the frontier is seen to move.
fn steady_axes(pen: &Pen, plane: &Plane, report: &BacktestReport) -> Axes {
    let at_date = plane.axes(pen.size, pen.theme.text);
    let (mut low, high) = bounds(report.plane_bounds.0.iter().copied(), STEADY_MARGIN);
    // No volatility is negative.
    low[0] = low[0].max(0.0);
    let both = bounds([at_date.low, at_date.high, low, high].into_iter(), [0.0; 2]);
    Axes::new(both, pen.size, pen.theme.text)
}
