//! The answer beside pinned ones, the user's own portfolio, the benchmark and the yardsticks.

use crate::ui::overview::{ChartModel, format_point_figures};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{RemoveButton, Table, TextRow};
use frontier_scenario::{Pin, Scenario};
use frontier_service::NamedPortfolio;
use frontier_text::{grouped, list, percent};
use leptos::prelude::*;
use std::collections::BTreeMap;

#[component]
pub fn Compare() -> impl IntoView {
    let (store, answers, chart_model) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), ChartModel::from_context());
    let present = move || {
        let (outcome, name) = (answers.current()?, store.scenario.read().describe());
        let scenario = Some(Box::new(store.scenario.read().problem_settings()));
        Some(Pin {
            name,
            mean: outcome.point[1],
            volatility: outcome.point[0],
            weights: outcome.weights_by_name(),
            scenario,
        })
    };
    let present_row = move || {
        let pin = present().map(|pin| Pin { name: format!("Now: {}", pin.name), ..pin })?;
        Some(view! {
            <TextRow cells=pinned(&pin, &store.scenario.read())>
                <td></td>
            </TextRow>
        })
    };
    let pinned_row = move |(index, pin): (usize, &Pin)| {
        let name = format!("Remove {}", pin.name);
        view! {
            <TextRow cells=pinned(pin, &store.scenario.read())>
                <td>
                    <RemoveButton name on:click=move |_| store.edit(|scenario| _ = scenario.view.pins.remove(index)) />
                </td>
            </TextRow>
        }
    };
    let yardsticks = move || {
        let (scene, scenario) = (answers.scene.get(), store.scenario.read());
        let own = answers.outcome.get().and_then(|outcome| outcome.current_point);
        let own = own.map(|point| NamedPortfolio {
            name: "Your portfolio".into(),
            point,
            weights: scenario.weights.current.clone(),
        });
        let all = own.iter().chain(&scene.references.benchmark).chain(&scene.references.yardsticks);
        all.map(|NamedPortfolio { name, point, weights }| view! { <TextRow cells=cells(name, *point, weights, &scenario) /> })
            .collect_view()
    };
    view! {
        <div class="row spread">
            <h2>"Pinned answers"</h2>
            <button type="button" class="primary" on:click=move |_| store.edit(|scenario| scenario.view.pins.extend(present()))>
                "Pin this answer"
            </button>
        </div>
        <Table name="Pinned answers" headings=["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings", "Unpin"]>
            {present_row}
            {move || store.scenario.get().view.pins.iter().enumerate().map(pinned_row).collect_view()}
        </Table>
        <p class="hint">{move || chart_model.equivalent_objectives()}</p>
        <h2>"Yardsticks"</h2>
        <Table name="Yardsticks" headings=["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings"]>
            {yardsticks}
        </Table>
        <p class="hint">
            "The four rules use no expected returns. They are long only and fully invested, whatever your other limits."
        </p>
    }
}

fn pinned(pin: &Pin, scenario: &Scenario) -> [String; 6] {
    cells(&pin.name, [pin.volatility, pin.mean], &pin.weights, scenario)
}

fn cells(name: &str, point: [f64; 2], weights: &BTreeMap<String, f64>, scenario: &Scenario) -> [String; 6] {
    let mut largest: Vec<(&String, &f64)> = weights.iter().collect();
    largest.sort_by(|a, b| b.1.total_cmp(a.1));
    let [mean, volatility, sharpe] = format_point_figures(point, scenario);
    [
        name.into(),
        mean,
        volatility,
        sharpe,
        grouped(weights.len()),
        list(largest.into_iter().map(|(name, weight)| format!("{name} {}", percent(*weight, 0))), 3),
    ]
}
