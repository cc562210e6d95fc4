//! What to buy and sell, to get from the user's portfolio to the answer.

use crate::ui::browser::download_text;
use crate::ui::controls::BudgetWarning;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Table, TextRow};
use frontier_scenario::Trade;
use frontier_service::{Outcome, export};
use frontier_text::{count, fixed, money, percent};
use leptos::prelude::*;
use std::sync::Arc;

/// A smaller weight of cash would be written as 0.00%.
const MIN_CASH_SHOWN: f64 = 5e-5;

#[component]
pub fn TradesView() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let wealth = Memo::new(move |_| store.scenario.read().view.wealth);
    let export_csv = move |_| {
        if let Some(outcome) = answers.current() {
            download_text("trades.csv", "text/csv", &export::trades(&outcome.trades, wealth.get()));
        }
    };
    let trades = move || {
        let outcome = answers.current()?;
        let wealth = wealth.get();
        let uninvested = store.scenario.read_untracked().uninvested();
        let cash = cash_trade(&outcome, uninvested, answers.scene.read().cash_name());
        Some(view! { <TradeTable outcome cash wealth /> })
    };
    view! {
        <div class="row spread">
            <h2>"From your portfolio to the best one"</h2>
            <button type="button" class="primary" disabled=move || answers.current().is_none() on:click=export_csv>
                "Export the trades"
            </button>
        </div>
        <BudgetWarning />
        <div class="stack trades">{trades}</div>
    }
}

#[component]
fn TradeTable(outcome: Arc<Outcome>, cash: Option<Trade>, wealth: Option<f64>) -> impl IntoView {
    let has_shares = wealth.is_some() && outcome.trades.iter().any(|trade| trade.price.is_some());
    let mut headings = vec!["Asset", "Action", "Now", "Target", "Change"];
    if wealth.is_some() {
        headings.push("Amount");
    }
    if has_shares {
        headings.extend(["Last price", "Shares"]);
    }
    let mut rows: Vec<_> = outcome.trades.iter().map(|trade| trade_cells(trade, trade.action(), wealth)).collect();
    if let Some(cash) = cash {
        rows.push(trade_cells(&cash, "", wealth));
    }
    for cells in &mut rows {
        cells.truncate(headings.len());
    }
    view! {
        <p>{summary(&outcome, wealth)}</p>
        <Table name="Trades" headings>
            {rows.into_iter().map(|cells| view! { <TextRow cells /> }).collect_view()}
        </Table>
        <p class="hint">
            {has_shares.then_some("Shares are at the last prices in your data, and purchases are rounded down.")}
            {wealth.is_none().then_some("For amounts of money, give your holdings in money.")}
        </p>
    }
}

fn cash_trade(outcome: &Outcome, now: f64, name: &str) -> Option<Trade> {
    let target = outcome.cash.as_ref().map_or(0.0, |cash| cash.weight);
    let is_shown = now.abs().max(target.abs()) >= MIN_CASH_SHOWN;
    is_shown.then(|| Trade { asset: name.into(), now, target, is_not_worth_cost: false, price: None })
}

/// A cell for every column that the table can have.
fn trade_cells(trade: &Trade, action: &str, wealth: Option<f64>) -> Vec<String> {
    let change = trade.change();
    let mut change_cell = String::new();
    let mut amount_cell = String::new();
    let mut shares_cell = String::new();
    if change != 0.0 {
        change_cell = with_sign(change, percent(change, 2));
        if let Some(wealth) = wealth {
            let amount = wealth * change;
            amount_cell = with_sign(amount, money(amount));
            if let Some(shares) = trade.shares(wealth) {
                shares_cell = with_sign(shares, fixed(shares, 0));
            }
        }
    }
    vec![
        trade.asset.clone(),
        action.into(),
        percent(trade.now, 2),
        percent(trade.target, 2),
        change_cell,
        amount_cell,
        trade.price.map(|price| fixed(price, 2)).unwrap_or_default(),
        shares_cell,
    ]
}

/// The text of a negative value has its sign already.
fn with_sign(value: f64, text: String) -> String {
    if value > 0.0 { format!("+{text}") } else { text }
}

fn summary(outcome: &Outcome, wealth: Option<f64>) -> String {
    let changes: Vec<f64> = outcome.trades.iter().map(Trade::change).filter(|&change| change != 0.0).collect();
    if changes.is_empty() {
        let verdict =
            if outcome.is_global { "your portfolio is the best one" } else { "no better portfolio was found" };
        return format!("There is nothing to trade: {verdict}.");
    }
    let format_share = |share: f64| match wealth {
        Some(wealth) => money(wealth * share),
        None => percent(share, 2),
    };
    let sold = format_share(changes.iter().map(|change| (-change).max(0.0)).sum());
    let bought = format_share(changes.iter().map(|change| change.max(0.0)).sum());
    let cost =
        if outcome.cost > 0.0 { format!(", at a cost of {}", format_share(outcome.cost)) } else { String::new() };
    format!("{}: sell {sold} and buy {bought}{cost}.", count(changes.len(), "trade"))
}
