//! The chosen portfolios in a column each: their figures, and all their weights.

use super::portfolios::{Portfolio, is_side_by_side};
use crate::ui::overview::{format_point_differences, format_point_figures, signed};
use crate::ui::state::{Answers, ScenarioStore, ViewState};
use crate::ui::widgets::{Table, TextRow};
use frontier_scenario::Scenario;
use frontier_service::LEAST_CASH;
use frontier_text::{percent, weight_percent};
use leptos::prelude::*;
use std::collections::BTreeMap;

/// Thousands of rows would freeze the page. The other assets share one more.
const MOST_ASSETS: usize = 200;
const FIGURES: [&str; 3] = ["Expected return", "Volatility", "Sharpe ratio"];

#[component]
pub fn SideBySide(portfolios: Memo<Vec<Portfolio>>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let scene = expect_context::<Answers>().scene;
    let choices = expect_context::<ViewState>().compared;
    let table = move || {
        let scenario = store.scenario.read();
        let mut chosen = portfolios.get();
        chosen.retain(|portfolio| is_side_by_side(&portfolio.key, &choices.read(), scenario.view.pins.len()));
        if chosen.len() < 2 {
            return None;
        }
        let mut headings = vec!["Portfolio".to_owned()];
        headings.extend(chosen.iter().map(|portfolio| portfolio.name.clone()));
        if chosen.len() == 2 {
            headings.push("Difference".into());
        }
        let mut rows = figure_rows(&chosen, &scenario);
        rows.extend(weight_rows(&chosen, &scenario, scene.read().cash_name()));
        Some(view! {
            <h2>"Side by side"</h2>
            <div class="side-by-side" class:with-costs=scenario.weights.has_costs()>
                <Table name="Side by side" headings has_period=true>
                    {rows.into_iter().map(|cells| view! { <TextRow cells /> }).collect_view()}
                </Table>
            </div>
        })
    };
    view! { {table} }
}

fn figure_rows(chosen: &[Portfolio], scenario: &Scenario) -> Vec<Vec<String>> {
    let mut columns: Vec<Option<[String; 3]>> =
        chosen.iter().map(|portfolio| Some(format_point_figures(portfolio.point?, scenario))).collect();
    if let [first, second] = chosen {
        columns.push(first.point.zip(second.point).map(|(from, to)| format_point_differences(from, to, scenario)));
    }
    let mut rows = Vec::new();
    for (k, figure) in FIGURES.into_iter().enumerate() {
        let mut row = vec![figure.to_owned()];
        row.extend(columns.iter().map(|column| column.as_ref().map_or("–".into(), |figures| figures[k].clone())));
        rows.push(row);
    }
    if scenario.weights.has_costs() {
        rows.push(share_row(
            "Cost of trading to it",
            chosen.iter().map(|portfolio| portfolio.cost(scenario)).collect(),
        ));
    }
    rows
}

/// The asset with the largest weight anywhere comes first, and cash last.
fn weight_rows(chosen: &[Portfolio], scenario: &Scenario, cash_name: &str) -> Vec<Vec<String>> {
    let mut sizes: BTreeMap<&String, f64> = BTreeMap::new();
    for (name, weight) in chosen.iter().flat_map(|portfolio| &portfolio.weights).filter(|(_, weight)| **weight != 0.0) {
        let size = sizes.entry(name).or_default();
        *size = size.max(weight.abs());
    }
    let mut assets: Vec<&String> = sizes.keys().copied().collect();
    assets.sort_by(|a, b| sizes[b].total_cmp(&sizes[a]));
    let (named, others) = assets.split_at(assets.len().min(MOST_ASSETS));
    let total_of = |names: &[&String]| -> Vec<f64> {
        chosen.iter().map(|portfolio| names.iter().map(|name| portfolio.weight(name)).sum()).collect()
    };

    let mut rows: Vec<_> = named.iter().map(|&name| share_row(name, total_of(&[name]))).collect();
    if !others.is_empty() {
        rows.push(share_row(&format!("{} more", others.len()), total_of(others)));
    }
    let budget = scenario.weights.budget.unwrap_or(1.0);
    let rests = total_of(&assets).into_iter().map(|invested| budget - invested);
    let cash: Vec<f64> = rests.map(|rest| if rest.abs() < LEAST_CASH { 0.0 } else { rest }).collect();
    if cash.iter().any(|&weight| weight != 0.0) {
        rows.push(share_row(cash_name, cash));
    }
    rows
}

/// Two shares are followed by their difference.
fn share_row(name: &str, shares: Vec<f64>) -> Vec<String> {
    let mut row = vec![name.to_owned()];
    row.extend(shares.iter().map(|&share| if share == 0.0 { "–".into() } else { weight_percent(share, 2) }));
    if let [first, second] = shares[..] {
        row.push(signed(percent(second - first, 2)));
    }
    row
}
