//! The user's own portfolio, in percent or in money.

use super::budget_warning::BudgetWarning;
use super::frontier_gap::FrontierGap;
use crate::ui::controls::assets::{AssetPicker, AssetRow, ForAssets, PasteBox, PercentageRows};
use crate::ui::controls::listing::Listing;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{NumberField, Select, Unit};
use frontier_scenario::Scenario;
use frontier_text::{money, round_to};
use leptos::prelude::*;

/// What percentages are taken to be of, when they are turned into money.
const DEFAULT_WEALTH: f64 = 10_000.0;
const CENT: f64 = 0.01;
/// What is left of the budget is rounded to this, which hides the rounding error of the sum.
const WEIGHT_PRECISION: f64 = 1e-8;

#[component]
pub fn CurrentPortfolio() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let has_holdings = move || !store.scenario.read().weights.current.is_empty();
    let is_money = store.bind(|scenario| scenario.view.wealth.is_some(), set_is_money);
    let unit_choices = || vec![(false, "Percent".to_owned()), (true, "Money".to_owned())];
    let use_answer = move |_| {
        if let Some(outcome) = answers.outcome.get() {
            store.edit(|scenario| scenario.weights.current = outcome.weights_by_name());
        }
    };
    let clear = move |_| store.edit(|scenario| scenario.weights.current.clear());
    view! {
        <PasteBox label="Paste holdings, in money or percent" example="40,000" apply=Listing::own />
        <Show when=has_holdings>
            <Select label="Holdings in" choices=unit_choices() value=is_money />
            <Show when=move || is_money.value.get() fallback=Percentages>
                <Amounts />
            </Show>
        </Show>
        <AssetPicker prompt="Add a holding" add=add_holding />
        <BudgetWarning />
        <FrontierGap />
        <div class="row spread">
            <button type="button" class="quiet" disabled=move || answers.outcome.read().is_none() on:click=use_answer>
                "Use the answer"
            </button>
            <Show when=has_holdings>
                <button type="button" class="quiet" on:click=clear>
                    "Clear all"
                </button>
            </Show>
        </div>
    }
}

fn set_is_money(scenario: &mut Scenario, is_money: bool) {
    scenario.view.wealth = is_money.then_some(DEFAULT_WEALTH);
    if is_money && scenario.uninvested() > 0.0 {
        scenario.view.idle_cash = true;
    }
}

/// A new holding in percent takes what is left of the budget.
fn add_holding(scenario: &mut Scenario, name: String) {
    let weight = match scenario.view.wealth {
        Some(_) => 0.0,
        None => round_to(scenario.uninvested(), WEIGHT_PRECISION).max(0.0),
    };
    scenario.weights.current.entry(name).or_insert(weight);
}

#[component]
fn Percentages() -> impl IntoView {
    view! {
        <PercentageRows
            noun="Holding"
            get=|scenario| &scenario.weights.current
            get_mut=|scenario| &mut scenario.weights.current
        />
    }
}

#[component]
fn Amounts() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let names = move || store.scenario.with(|scenario| scenario.weights.current.keys().cloned().collect::<Vec<_>>());
    let cash = store.bind(cash_to_invest, set_cash_to_invest);
    view! {
        <div class="asset-rows amounts">
            <ForAssets names row=|name| view! { <AmountRow name /> } />
        </div>
        <NumberField label="Cash to invest" unit=Unit::Money empty="none" value=cash />
        <p class="hint">"In all: " {move || store.scenario.read().view.wealth.map(money)}</p>
    }
}

#[component]
fn AmountRow(name: String) -> impl IntoView {
    let label = format!("Holding of {name}");
    let asset = StoredValue::new(name.clone());
    let value = expect_context::<ScenarioStore>().bind(
        move |scenario| amount_of(scenario, &asset.read_value()),
        move |scenario, amount| set_amount(scenario, asset.get_value(), amount),
    );
    view! {
        <AssetRow name remove=remove_amount>
            <NumberField label unit=Unit::Money value />
        </AssetRow>
    }
}

fn in_money(scenario: &Scenario, weight: f64) -> Option<f64> {
    let wealth = scenario.view.wealth?;
    Some(round_to(weight * wealth, CENT))
}

fn amount_of(scenario: &Scenario, name: &str) -> Option<f64> {
    let weight = *scenario.weights.current.get(name)?;
    in_money(scenario, weight)
}

fn set_amount(scenario: &mut Scenario, name: String, amount: Option<f64>) {
    scenario.edit_amounts(|amounts, _| {
        if let Some(amount) = amount {
            amounts.insert(name, amount);
        }
    });
}

fn remove_amount(scenario: &mut Scenario, name: &str) {
    scenario.edit_amounts(|amounts, _| {
        amounts.remove(name);
    });
}

fn cash_to_invest(scenario: &Scenario) -> Option<f64> {
    if !scenario.view.idle_cash {
        return None;
    }
    in_money(scenario, scenario.uninvested())
}

fn set_cash_to_invest(scenario: &mut Scenario, amount: Option<f64>) {
    scenario.edit_amounts(|_, cash| *cash = amount.unwrap_or(0.0).max(0.0));
}
