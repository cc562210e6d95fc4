//! The orders of an account in money, and what it holds after them.

use crate::ui::widgets::{Table, TextRow};
use frontier_scenario::{Measure, Order, Orders, Units};
use frontier_text::{cents, fixed, percent, share_count, share_price};
use leptos::prelude::*;

const HEADINGS: [&str; 9] = ["Asset", "Action", "Shares", "Price", "Amount", "Cost", "Now", "Target", "After"];
const NO_ORDER: &str = "No order that you can pay for would bring you nearer to the answer.";
/// A number of shares with more decimals than this was worked out from an amount of money.
const MAX_DECIMALS: usize = 6;

/// `answer` is the answer's volatility and return. `idle` says why it calls for no trade, if it calls for none.
#[component]
pub fn OrderTable(
    orders: Orders,
    answer: [f64; 2],
    units: Units,
    cash_name: String,
    idle: Option<String>,
) -> impl IntoView {
    let has_prices = orders.lines.iter().any(|order| order.price.is_some());
    let is_shown = |heading: &str| match heading {
        "Shares" | "Price" => has_prices,
        "Cost" => orders.cost() > 0.0,
        _ => true,
    };
    let shown = |cells: [String; 9]| -> Vec<String> {
        cells.into_iter().zip(HEADINGS).filter(|(_, heading)| is_shown(heading)).map(|(cell, _)| cell).collect()
    };
    let headings: Vec<&str> = HEADINGS.into_iter().filter(|heading| is_shown(heading)).collect();
    let mut rows: Vec<_> = orders.lines.iter().map(|order| shown(order_cells(order, orders.wealth))).collect();
    rows.push(shown(cash_cells(&orders, cash_name)));

    let figures = |[volatility, mean]: [f64; 2]| {
        let mean = units.fixed(Measure::Return, mean, 2);
        format!("{mean} at a volatility of {}", units.fixed(Measure::Volatility, volatility, 2))
    };
    let held = format!(
        "What you would hold has a return of {}{}{}. The exact answer has {}.",
        figures([orders.volatility, orders.mean]),
        if units.monthly { " a month" } else { "" },
        if orders.cost() > 0.0 { ", after costs" } else { "" },
        figures(answer)
    );
    let verdict = idle.or_else(|| orders.lines.iter().all(|order| !order.is_placed()).then(|| NO_ORDER.into()));
    let totals = totals(&orders).into_iter().map(|(name, amount)| {
        view! {
            <div>
                <dt>{name}</dt>
                <dd>{cents(amount)}</dd>
            </div>
        }
    });
    view! {
        {verdict.map(|verdict| view! { <p>{verdict}</p> })}
        <dl class="totals">{totals.collect_view()}</dl>
        <Table name="Trades" headings>
            {rows.into_iter().map(|cells| view! { <TextRow cells /> }).collect_view()}
        </Table>
        <p>{held}</p>
        <p class="hint">{orders.notes.join(" ")}</p>
    }
}

fn totals(orders: &Orders) -> Vec<(&'static str, f64)> {
    let amounts = orders.lines.iter().map(|order| order.amount);
    let mut totals = vec![
        ("Sell", amounts.clone().map(|amount| (-amount).max(0.0)).sum()),
        ("Buy", amounts.map(|amount| amount.max(0.0)).sum()),
        ("Costs", orders.cost()),
    ];
    totals.retain(|&(_, amount)| amount > 0.0);
    totals.push((if orders.cash_left < 0.0 { "Borrowed" } else { "Cash left" }, orders.cash_left.abs()));
    totals
}

fn order_cells(order: &Order, wealth: f64) -> [String; 9] {
    [
        order.trade.asset.clone(),
        order.action().into(),
        shares_cell(order),
        order.price.map(share_price).unwrap_or_default(),
        with_sign(order.amount, cents(order.amount)),
        if order.is_placed() { cents(order.cost) } else { String::new() },
        percent(order.trade.now, 2),
        percent(order.trade.target, 2),
        percent(order.position / wealth, 2),
    ]
}

/// An order that closes a position needs no exact number to be placed.
fn shares_cell(order: &Order) -> String {
    let Some(shares) = order.shares else { return String::new() };
    let exact = share_count(shares);
    let decimals = exact.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    if order.position == 0.0 && decimals > MAX_DECIMALS {
        return format!("≈\u{a0}{}", with_sign(shares, fixed(shares, 2)));
    }
    with_sign(shares, exact)
}

fn cash_cells(orders: &Orders, name: String) -> [String; 9] {
    let change = orders.cash_left - orders.cash_now;
    let weight = |amount: f64| percent(amount / orders.wealth, 2);
    [
        name,
        String::new(),
        String::new(),
        String::new(),
        with_sign(change, cents(change)),
        String::new(),
        weight(orders.cash_now),
        weight(orders.cash_target),
        weight(orders.cash_left),
    ]
}

/// No change is left blank. The text of a negative value has its sign already.
pub fn with_sign(value: f64, text: String) -> String {
    match value {
        0.0 => String::new(),
        ..0.0 => text,
        _ => format!("+{text}"),
    }
}
