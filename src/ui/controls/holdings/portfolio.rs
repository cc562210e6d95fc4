//! The user's own portfolio, in percent or in money.

use super::budget_warning::BudgetWarning;
use super::frontier_gap::FrontierGap;
use super::keep_mix::KeepMix;
use super::rows::{HoldingRows, in_money, is_in_money};
use crate::ui::controls::assets::{AssetPicker, PasteBox};
use crate::ui::review::StatementNote;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{NumberField, Select, Unit};
use frontier_data::statement::ListKind;
use frontier_scenario::Scenario;
use frontier_service::LEAST_CASH;
use frontier_text::{money, round_to, short_percent};
use leptos::prelude::*;

/// What percentages are taken to be of, when they are turned into money.
const DEFAULT_WEALTH: f64 = 10_000.0;
/// What is left of the budget is rounded to this, which hides the rounding error of the sum.
const WEIGHT_PRECISION: f64 = 1e-8;

#[component]
pub fn CurrentPortfolio() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let has_holdings = move || !store.scenario.read().weights.current.is_empty();
    let is_money = store.bind(is_in_money, set_is_money);
    let unit_choices = || vec![(false, "Percent".to_owned()), (true, "Money".to_owned())];
    let use_answer = move |_| {
        if let Some(outcome) = answers.outcome.get() {
            store.edit(|scenario| scenario.weights.current = outcome.weights_by_name());
        }
    };
    let clear = move |_| store.edit(Scenario::clear_holdings);
    view! {
        <PasteBox label="Paste holdings, or a broker’s statement" example="40,000" kind=ListKind::Holdings />
        <StatementNote />
        <AssetPicker prompt="Add a holding" add=add_holding />
        <Show when=has_holdings>
            <HoldingRows />
            <Totals />
            <BudgetWarning />
            <KeepMix />
            <Select label="Holdings in" choices=unit_choices() value=is_money />
        </Show>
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

/// The worth is kept while percentages are shown, so that going back loses nothing.
fn set_is_money(scenario: &mut Scenario, is_money: bool) {
    scenario.view.in_percent = !is_money;
    if is_money {
        scenario.view.wealth.get_or_insert(DEFAULT_WEALTH);
    }
}

/// A new holding takes what is left of the budget, unless that is money which the user has counted.
fn add_holding(scenario: &mut Scenario, name: String) {
    if scenario.weights.current.contains_key(&name) {
        return;
    }
    let is_counted = scenario.view.wealth.is_some() && (scenario.view.idle_cash || is_in_money(scenario));
    let weight = if is_counted { 0.0 } else { round_to(scenario.uninvested(), WEIGHT_PRECISION).max(0.0) };
    scenario.view.idle_cash &= is_counted;
    scenario.weights.current.insert(name, weight);
}

/// What the holdings leave in cash, and what all is worth.
#[component]
fn Totals() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let cash = store.bind(cash_to_invest, set_cash_to_invest);
    view! {
        <Show when=move || is_in_money(&store.scenario.read())>
            <NumberField label="Cash to invest" unit=Unit::Money empty="none" value=cash />
        </Show>
        <p class="hint">{move || describe_totals(&store.scenario.read())}</p>
    }
}

fn describe_totals(scenario: &Scenario) -> String {
    let mut parts = Vec::new();
    let rest = round_to(scenario.uninvested(), LEAST_CASH);
    if rest != 0.0 && !is_in_money(scenario) && scenario.holdings_warning().is_none() {
        parts.push(format!("Cash: {}", short_percent(rest)));
    }
    if let Some(wealth) = scenario.view.wealth {
        parts.push(format!("In all: {}", money(wealth)));
    }
    parts.join(" · ")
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
