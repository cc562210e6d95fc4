//! How far the user's portfolio is from the frontier, and the two ways to get there.

use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, Playback, ScenarioStore, Tab, ViewState};
use frontier_scenario::{Kind, Measure};
use frontier_service::{CurveGeometry, Improvements};
use leptos::prelude::*;

#[component]
pub fn FrontierGap() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let chart_model = ChartModel::from_context();
    let playback = expect_context::<Playback>();
    let view_state = expect_context::<ViewState>();
    let current_point = Memo::new(move |_| answers.current()?.current_point());
    let verdict = move || {
        let point = current_point.get()?;
        let improvements = answers.scene.read().frontier.as_ref()?.improvements(point);
        let gains = describe_gains(store, point, improvements);
        Some(format!("Your portfolio has {}. {gains}", chart_model.describe_point(point)))
    };
    // Makes the portfolio's own volatility, or its own return, the target.
    let set_target = move |kind: Kind| {
        playback.replay_next();
        store.edit(|scenario| {
            if let Some([volatility, mean]) = current_point.get() {
                let target = if kind == Kind::TargetVolatility { volatility } else { mean };
                scenario.set_objective(kind.with(target));
            }
            scenario.objective.exact = false;
            scenario.objective.estimate = scenario.view.estimate;
        });
    };
    view! {
        <Show when=move || current_point.read().is_some()>
            <p class="hint">{verdict}</p>
            <button type="button" on:click=move |_| set_target(Kind::TargetVolatility)>"Same risk, more return"</button>
            <button type="button" on:click=move |_| set_target(Kind::TargetReturn)>"Same return, less risk"</button>
            <button type="button" class="primary" on:click=move |_| view_state.reveal(Tab::Trades)>
                "See the trades"
            </button>
        </Show>
    }
}

fn describe_gains(store: ScenarioStore, [volatility, mean]: [f64; 2], improvements: Improvements) -> String {
    let (Some([_, higher_mean]), Some([lower_volatility, _])) = (improvements.more_return, improvements.less_risk)
    else {
        return "That lies beyond this frontier, so it breaks one of the limits on what you may hold.".into();
    };
    let units = store.units.get();
    let in_points = |measure: Measure, gain: f64| units.fixed(measure, gain, 2).replace('%', " points");
    let left_out = store.scenario.read().limits_beyond_frontier();
    let caveat = left_out.map(|limits| format!(" That is without {limits}.")).unwrap_or_default();
    format!(
        "The frontier offers {} more return for no more risk, or {} less volatility for no less return.{caveat}",
        in_points(Measure::Return, higher_mean - mean),
        in_points(Measure::Volatility, volatility - lower_volatility)
    )
}
