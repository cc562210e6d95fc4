//! The answer beside pinned ones, the user's own portfolio, the benchmark and the yardsticks.

use crate::ui::overview::{ChartModel, format_point_figures};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{RemoveButton, Table, TextRow};
use frontier_scenario::{Pin, Scenario};
use frontier_service::NamedPortfolio;
use frontier_text::{grouped, list, percent};
use leptos::prelude::*;
use std::collections::BTreeMap;

const HOLDINGS_NAMED: usize = 3;

#[component]
pub fn CompareView() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let chart_model = ChartModel::from_context();
    let pin_answer = move |scenario: &mut Scenario| {
        if let Some(pin) = answer_as_pin(store, answers) {
            scenario.view.pins.push(pin);
        }
    };
    view! {
        <div class="row spread">
            <h2>"Pinned answers"</h2>
            <button type="button" class="primary" on:click=move |_| store.edit(pin_answer)>
                "Pin this answer"
            </button>
        </div>
        <PinTable />
        <p class="hint">{move || chart_model.equivalent_objectives()}</p>
        <h2>"Yardsticks"</h2>
        <YardstickTable />
        <p class="hint">
            "The four rules use no expected returns. They are long only and fully invested, whatever your other limits."
        </p>
    }
}

fn answer_as_pin(store: ScenarioStore, answers: Answers) -> Option<Pin> {
    let outcome = answers.current()?;
    let scenario = store.scenario.read();
    let [volatility, mean] = outcome.point;
    Some(Pin {
        name: scenario.describe(),
        mean,
        volatility,
        weights: outcome.weights_by_name(),
        scenario: Some(Box::new(scenario.problem_settings())),
    })
}

#[component]
fn PinTable() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let answer_row = move || {
        let mut pin = answer_as_pin(store, answers)?;
        pin.name = format!("Now: {}", pin.name);
        Some(view! {
            <TextRow cells=pin_cells(&pin, &store.scenario.read())>
                <td></td>
            </TextRow>
        })
    };
    let pin_row = move |(index, pin): (usize, &Pin)| {
        let name = format!("Remove {}", pin.name);
        let unpin = move |scenario: &mut Scenario| {
            scenario.view.pins.remove(index);
        };
        view! {
            <TextRow cells=pin_cells(pin, &store.scenario.read())>
                <td>
                    <RemoveButton name on:click=move |_| store.edit(unpin) />
                </td>
            </TextRow>
        }
    };
    let headings = ["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings", "Unpin"];
    view! {
        <Table name="Pinned answers" headings>
            {answer_row}
            {move || store.scenario.get().view.pins.iter().enumerate().map(pin_row).collect_view()}
        </Table>
    }
}

#[component]
fn YardstickTable() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let rows = move || {
        let scene = answers.scene.get();
        let scenario = store.scenario.read();
        let current_point = answers.outcome.get().and_then(|outcome| outcome.current_point);
        let current = current_point.map(|point| NamedPortfolio {
            name: "Your portfolio".into(),
            point,
            weights: scenario.weights.current.clone(),
        });
        let row = |portfolio: &NamedPortfolio| {
            let cells = portfolio_cells(&portfolio.name, portfolio.point, &portfolio.weights, &scenario);
            view! { <TextRow cells /> }
        };
        let references = &scene.references;
        current.iter().chain(&references.benchmark).chain(&references.yardsticks).map(row).collect_view()
    };
    let headings = ["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings"];
    view! { <Table name="Yardsticks" headings>{rows}</Table> }
}

fn pin_cells(pin: &Pin, scenario: &Scenario) -> [String; 6] {
    portfolio_cells(&pin.name, [pin.volatility, pin.mean], &pin.weights, scenario)
}

fn portfolio_cells(name: &str, point: [f64; 2], weights: &BTreeMap<String, f64>, scenario: &Scenario) -> [String; 6] {
    let [mean, volatility, sharpe] = format_point_figures(point, scenario);
    [name.into(), mean, volatility, sharpe, grouped(weights.len()), largest_holdings(weights)]
}

fn largest_holdings(weights: &BTreeMap<String, f64>) -> String {
    let mut holdings: Vec<(&String, &f64)> = weights.iter().collect();
    holdings.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    list(holdings.into_iter().map(|(name, weight)| format!("{name} {}", percent(*weight, 0))), HOLDINGS_NAMED)
}
