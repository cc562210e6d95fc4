//! The view itself, with what there is to say of each pin.

use super::lists::{HOLDINGS_NAMED, PinTable, YardstickTable};
use super::portfolios::portfolios;
use super::side_by_side::SideBySide;
use crate::ui::overview::{ChartModel, format_point_figures};
use crate::ui::state::{Answers, ScenarioStore};
use frontier_scenario::{Pin, Scenario};
use frontier_service::PlacedPin;
use frontier_text::list;
use leptos::prelude::*;

#[component]
pub fn CompareView() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let chart_model = ChartModel::from_context();
    let portfolios = Memo::new(move |_| portfolios(&store.scenario.read(), answers));
    let pin_answer = move |scenario: &mut Scenario| {
        if let Some(pin) = answer_as_pin(scenario, answers) {
            scenario.view.pins.push(pin);
        }
    };
    let notes = move || {
        let scenario = store.scenario.read();
        answers.pins.read().iter().filter_map(|pin| pin_note(pin, &scenario)).collect::<Vec<_>>()
    };
    view! {
        <div class="compare stack">
            <SideBySide portfolios />
            <Show when=move || store.scenario.read().weights.has_costs()>
                <p class="hint">
                    "All returns here are before the cost of trading, so that they are alike. "
                    "On the chart, answers and the four rules are after it."
                </p>
            </Show>
            <div class="row spread">
                <h2>"Portfolios"</h2>
                <button type="button" class="primary" on:click=move |_| store.edit(pin_answer)>
                    "Pin this answer"
                </button>
            </div>
            <p class="hint on-screen">"Tick any two or more to set them side by side."</p>
            <PinTable portfolios />
            {move || notes().into_iter().map(|note| view! { <p class="hint">{note}</p> }).collect_view()}
            <p class="hint">{move || chart_model.equivalent_objectives()}</p>
            <h2>"Yardsticks"</h2>
            <YardstickTable portfolios />
            <p class="hint">
                "The four rules use no expected returns. They are long only and fully invested, whatever your other limits. "
                {move || answers.scene.read().references.missing_yardsticks.join(" ")}
            </p>
        </div>
    }
}

fn answer_as_pin(scenario: &Scenario, answers: Answers) -> Option<Pin> {
    let outcome = answers.current()?;
    let [volatility, mean] = outcome.point;
    Some(Pin {
        name: scenario.describe(),
        mean,
        volatility,
        weights: outcome.weights_by_name(),
        scenario: Some(Box::new(scenario.problem_settings())),
        own: false,
    })
}

/// What has changed for a pin since it was made, if anything has.
fn pin_note(pin: &PlacedPin, scenario: &Scenario) -> Option<String> {
    let [mean, volatility, _] = format_point_figures(pin.pinned_point, scenario);
    let when_pinned = format!("When pinned, it had a return of {mean} at a volatility of {volatility}.");
    let name = &pin.name;
    if pin.point.is_none() {
        let missing = list(&pin.missing_assets, HOLDINGS_NAMED);
        return Some(format!("“{name}” holds {missing}, which this market lacks, so it is not drawn. {when_pinned}"));
    }
    let mut note = String::new();
    if pin.has_moved() {
        note = format!("“{name}” keeps its weights, and has the figures that they give now. {when_pinned}");
    }
    if pin.breaks_limits {
        note += &if note.is_empty() { format!("“{name}”") } else { " It".into() };
        note += " breaks your present limits.";
    }
    if note.is_empty() { None } else { Some(note) }
}
