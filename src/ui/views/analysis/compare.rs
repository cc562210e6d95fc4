//! The answer beside pinned ones, the user's own portfolio, the benchmark and the yardsticks.

use crate::ui::overview::{ChartModel, format_point_figures};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{RemoveButton, Table, TextRow};
use frontier_scenario::{Pin, Scenario};
use frontier_service::{NamedPortfolio, PlacedPin};
use frontier_text::{grouped, list, weight_percent};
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
    let notes = move || {
        let scenario = store.scenario.read();
        answers.pins.read().iter().filter_map(|pin| pin_note(pin, &scenario)).collect::<Vec<_>>()
    };
    view! {
        <div class="row spread">
            <h2>"Pinned answers"</h2>
            <button type="button" class="primary" on:click=move |_| store.edit(pin_answer)>
                "Pin this answer"
            </button>
        </div>
        <PinTable />
        {move || notes().into_iter().map(|note| view! { <p class="hint">{note}</p> }).collect_view()}
        <p class="hint">{move || chart_model.equivalent_objectives()}</p>
        <h2>"Yardsticks"</h2>
        <YardstickTable />
        <p class="hint">
            "The four rules use no expected returns. They are long only and fully invested, whatever your other limits. "
            {move || answers.scene.read().references.missing_yardsticks.join(" ")}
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
        let pin = answer_as_pin(store, answers)?;
        let name = format!("Now: {}", pin.name);
        let cells = portfolio_cells(&name, Some([pin.volatility, pin.mean]), &pin.weights, &store.scenario.read());
        Some(view! {
            <TextRow cells>
                <td></td>
            </TextRow>
        })
    };
    let pin_row = move |(index, pin): (usize, &Pin)| {
        let cells = pin_cells(pin, answers.pins.read().get(index), &store.scenario.read());
        let name = format!("Remove {}", cells[0]);
        let unpin = move |scenario: &mut Scenario| {
            scenario.view.pins.remove(index);
        };
        view! {
            <TextRow cells>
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
        let current_point = answers.current().and_then(|outcome| outcome.current_point);
        let current = current_point.map(|point| NamedPortfolio {
            name: "Your portfolio".into(),
            point,
            weights: scenario.weights.current.clone(),
        });
        let row = |portfolio: &NamedPortfolio| {
            let cells = portfolio_cells(&portfolio.name, Some(portfolio.point), &portfolio.weights, &scenario);
            view! { <TextRow cells /> }
        };
        let references = &scene.references;
        current.iter().chain(&references.benchmark).chain(&references.yardsticks).map(row).collect_view()
    };
    let headings = ["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings"];
    view! { <Table name="Yardsticks" headings>{rows}</Table> }
}

/// A pin has no figures until the engine has placed it.
fn pin_cells(pin: &Pin, placed: Option<&PlacedPin>, scenario: &Scenario) -> [String; 6] {
    match placed.filter(|placed| placed.pinned_point == [pin.volatility, pin.mean]) {
        Some(placed) => portfolio_cells(&placed.name, placed.point, &pin.weights, scenario),
        None => portfolio_cells(&pin.name, None, &pin.weights, scenario),
    }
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

fn portfolio_cells(
    name: &str,
    point: Option<[f64; 2]>,
    weights: &BTreeMap<String, f64>,
    scenario: &Scenario,
) -> [String; 6] {
    let [mean, volatility, sharpe] = match point {
        Some(point) => format_point_figures(point, scenario),
        None => ["–"; 3].map(String::from),
    };
    let held = weights.values().filter(|&&weight| weight != 0.0).count();
    [name.into(), mean, volatility, sharpe, grouped(held), largest_holdings(weights)]
}

fn largest_holdings(weights: &BTreeMap<String, f64>) -> String {
    let mut holdings: Vec<(&String, &f64)> = weights.iter().filter(|(_, weight)| **weight != 0.0).collect();
    holdings.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    list(holdings.into_iter().map(|(name, weight)| format!("{name} {}", weight_percent(*weight, 0))), HOLDINGS_NAMED)
}
