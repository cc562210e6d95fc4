//! What to buy and sell, to get from the user's portfolio to the answer.

use super::changed_holdings::ChangedHoldings;
use super::orders::{OrderTable, with_sign};
use crate::ui::browser::download_text;
use crate::ui::controls::BudgetWarning;
use crate::ui::review::StatementNote;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, Table, TextRow};
use frontier_scenario::Trade;
use frontier_service::{Outcome, export};
use frontier_text::{count, percent};
use leptos::prelude::*;
use std::sync::Arc;

/// A smaller weight of cash would be written as 0.00%.
const MIN_CASH_SHOWN: f64 = 5e-5;

#[component]
pub fn TradesView() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let no_selling =
        store.bind(|scenario| scenario.weights.no_selling, |scenario, is_on| scenario.weights.no_selling = is_on);
    let fractional = store
        .bind(|scenario| scenario.view.fractional_shares, |scenario, is_on| scenario.view.fractional_shares = is_on);
    let has_shares = Memo::new(move |_| {
        let outcome = answers.outcome.get();
        let orders = outcome.as_ref().and_then(|outcome| outcome.orders.as_ref());
        orders.is_some_and(|orders| orders.lines.iter().any(|order| order.price.is_some()))
    });
    let export_csv = move |_| {
        if let Some(outcome) = answers.current() {
            download_text("trades.csv", "text/csv", &export::trades(&outcome, answers.scene.read().cash_name()));
        }
    };
    let trades = move || {
        let Some(outcome) = answers.current() else {
            return view! { <p class="hint">"There are no trades while there is no answer."</p> }.into_any();
        };
        let scenario = store.scenario.read_untracked();
        let cash_name = answers.scene.read().cash_name().to_owned();
        let idle = nothing_to_trade(&outcome, scenario.has_nothing_to_buy_with());
        match outcome.orders.clone() {
            Some(orders) => {
                view! { <OrderTable orders answer=outcome.point units=scenario.view.units cash_name idle /> }.into_any()
            }
            None => view! { <TradeTable outcome cash_now=scenario.uninvested() cash_name idle /> }.into_any(),
        }
    };
    view! {
        <div class="row spread">
            <h2>"From your portfolio to the best one"</h2>
            <button type="button" class="primary" disabled=move || answers.current().is_none() on:click=export_csv>
                "Export the trades"
            </button>
        </div>
        <div class="row switches">
            <Checkbox label="New money only, no selling" value=no_selling />
            <Show when=move || has_shares.get()>
                <Checkbox label="Fractional shares" value=fractional />
            </Show>
        </div>
        <BudgetWarning />
        <StatementNote />
        <ChangedHoldings />
        <div class="stack trades">{trades}</div>
    }
}

/// Why the answer calls for no trade. None if it calls for one.
fn nothing_to_trade(outcome: &Outcome, has_nothing_to_buy_with: bool) -> Option<String> {
    if outcome.trades.iter().any(|trade| trade.change() != 0.0) {
        return None;
    }
    let reason = if has_nothing_to_buy_with {
        "with no selling, only new money can buy. Add cash to invest under “What do I own now?”"
    } else if outcome.is_global {
        "your portfolio is the best one."
    } else {
        "no better portfolio was found."
    };
    Some(format!("There is nothing to trade: {reason}"))
}

/// For holdings in percent.
#[component]
fn TradeTable(outcome: Arc<Outcome>, cash_now: f64, cash_name: String, idle: Option<String>) -> impl IntoView {
    let mut rows = Vec::new();
    for trade in &outcome.trades {
        rows.push(cells(&trade.asset, trade.action(), trade.now, trade.target, trade.change()));
    }
    let cash_target = outcome.cash.as_ref().map_or(0.0, |cash| cash.weight);
    if cash_now.abs().max(cash_target.abs()) >= MIN_CASH_SHOWN {
        rows.push(cells(&cash_name, "", cash_now, cash_target, cash_target - cash_now));
    }
    view! {
        <p>{idle.unwrap_or_else(|| summary(&outcome))}</p>
        <Table name="Trades" headings=vec!["Asset", "Action", "Now", "Target", "Change"]>
            {rows.into_iter().map(|cells| view! { <TextRow cells /> }).collect_view()}
        </Table>
        <p class="hint on-screen">"For orders that can be placed, give your holdings in money."</p>
    }
}

fn cells(name: &str, action: &str, now: f64, target: f64, change: f64) -> Vec<String> {
    vec![name.into(), action.into(), percent(now, 2), percent(target, 2), with_sign(change, percent(change, 2))]
}

fn summary(outcome: &Outcome) -> String {
    let changes: Vec<f64> = outcome.trades.iter().map(Trade::change).filter(|&change| change != 0.0).collect();
    let sold = percent(changes.iter().map(|change| (-change).max(0.0)).sum(), 2);
    let bought = percent(changes.iter().map(|change| change.max(0.0)).sum(), 2);
    let cost = if outcome.cost > 0.0 { format!(", at a cost of {}", percent(outcome.cost, 2)) } else { String::new() };
    format!("{}: sell {sold} and buy {bought}{cost}.", count(changes.len(), "trade"))
}
