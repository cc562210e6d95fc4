//! What to buy and sell, to get from the user's portfolio to the answer.

use crate::ui::browser::download_text;
use crate::ui::controls::HoldingsDoubt;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Table, TextRow};
use frontier_scenario::Trade;
use frontier_service::{Outcome, export};
use frontier_text::{count, fixed, money, percent};
use leptos::prelude::*;

#[component]
pub fn Trades() -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let wealth = Memo::new(move |_| store.scenario.read().view.wealth);
    let save = move |_| {
        let csv = answers.current().map(|outcome| export::trades(&outcome.trades, wealth.get()));
        csv.iter().for_each(|csv| download_text("trades.csv", "text/csv", csv));
    };
    let list = move || {
        let (outcome, wealth) = (answers.current()?, wealth.get());
        let has_shares = wealth.is_some() && outcome.trades.iter().any(|trade| trade.price.is_some());
        let columns = if has_shares { 8 } else { 5 + usize::from(wealth.is_some()) };
        let headings =
            ["Asset", "Action", "Now", "Target", "Change", "Amount", "Last price", "Shares"][..columns].to_vec();
        let cash = cash_row(&outcome, store.scenario.read_untracked().uninvested(), answers.scene.read().cash_name());
        let rows: Vec<Vec<String>> = outcome
            .trades
            .iter()
            .map(|trade| cells(trade, trade.action(), wealth))
            .chain(cash.map(|cash| cells(&cash, "", wealth)))
            .collect();
        Some(view! {
            <p>{summary(&outcome, wealth)}</p>
            <Table name="Trades" headings>
                {rows.into_iter().map(|cells| view! { <TextRow cells=cells[..columns].to_vec() /> }).collect_view()}
            </Table>
            <p class="hint">
                {has_shares.then_some("Shares are at the last prices in your data, and purchases are rounded down.")}
                {wealth.is_none().then_some("For amounts of money, give your holdings in money.")}
            </p>
        })
    };
    view! {
        <div class="row spread">
            <h2>"From your portfolio to the best one"</h2>
            <button type="button" class="primary" disabled=move || answers.current().is_none() on:click=save>
                "Export the trades"
            </button>
        </div>
        <HoldingsDoubt />
        <div class="stack trades">{list}</div>
    }
}

fn cash_row(outcome: &Outcome, now: f64, name: &str) -> Option<Trade> {
    let target = outcome.cash.as_ref().map_or(0.0, |cash| cash.weight);
    (now.abs().max(target.abs()) >= 5e-5).then(|| Trade {
        asset: name.into(),
        now,
        target,
        is_not_worth_cost: false,
        price: None,
    })
}

fn cells(trade: &Trade, action: &str, wealth: Option<f64>) -> Vec<String> {
    let signed = |value: Option<f64>, write: fn(f64) -> String| match value.filter(|_| trade.change() != 0.0) {
        Some(value) => format!("{}{}", if value > 0.0 { "+" } else { "" }, write(value)),
        None => String::new(),
    };
    vec![
        trade.asset.clone(),
        action.into(),
        percent(trade.now, 2),
        percent(trade.target, 2),
        signed(Some(trade.change()), |change| percent(change, 2)),
        signed(wealth.map(|wealth| wealth * trade.change()), money),
        trade.price.map(|price| fixed(price, 2)).unwrap_or_default(),
        signed(wealth.and_then(|wealth| trade.shares(wealth)), |shares| fixed(shares, 0)),
    ]
}

fn summary(outcome: &Outcome, wealth: Option<f64>) -> String {
    let write = |share: f64| wealth.map_or(percent(share, 2), |wealth| money(wealth * share));
    let changes = || outcome.trades.iter().map(Trade::change).filter(|&change| change != 0.0);
    let [sold, bought] = [-1.0, 1.0].map(|side: f64| write(changes().map(|change| (side * change).max(0.0)).sum()));
    let cost = if outcome.cost > 0.0 { format!(", at a cost of {}", write(outcome.cost)) } else { String::new() };
    match changes().count() {
        0 => "There is nothing to trade: your portfolio is the best one.".into(),
        trades => format!("{}: sell {sold} and buy {bought}{cost}.", count(trades, "trade")),
    }
}
