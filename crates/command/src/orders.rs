//! The trades and the orders of `frontier solve`.

use crate::report::{name_width, paragraph};
use frontier_scenario::{Measure, Orders, Trade, Units};
use frontier_text::{cents, share_count, share_price};
use serde_json::{Value, json};

pub fn add_to_json(json: &mut Value, trades: &[Trade], orders: Option<&Orders>) {
    let Some(orders) = orders else {
        json["trades"] = trades.iter().map(trade_json).collect();
        return;
    };
    let mut lines = Vec::new();
    for order in &orders.lines {
        let mut line = trade_json(&order.trade);
        line["action"] = order.action().into();
        line["amount"] = (orders.wealth * order.trade.change()).into();
        line["shares"] = order.shares.into();
        line["price"] = order.price.into();
        line["order_amount"] = order.amount.into();
        line["order_cost"] = order.cost.into();
        line["position"] = order.position.into();
        lines.push(line);
    }
    json["trades"] = lines.into();
    json["wealth"] = orders.wealth.into();
    json["cash_left"] = orders.cash_left.into();
    json["after_orders"] = json!({"return": orders.mean, "volatility": orders.volatility, "notes": orders.notes});
}

fn trade_json(trade: &Trade) -> Value {
    json!({
        "asset": trade.asset,
        "now": trade.now,
        "target": trade.target,
        "action": trade.action(),
        "amount": null,
        "shares": null,
    })
}

pub fn text(orders: &Orders, assets: &[String], units: Units) -> String {
    let width = name_width(assets);
    let mut text = format!("\nOrders for an account of {}\n", cents(orders.wealth));
    for order in orders.lines.iter().filter(|order| order.is_placed()) {
        text += &format!("{:<8}  {:<width$}  {:>14}", order.action(), order.trade.asset, cents(order.amount.abs()));
        if let Some((shares, price)) = order.shares.zip(order.price) {
            text += &format!("  {} at {}", share_count(shares.abs()), share_price(price));
        }
        text.push('\n');
    }
    text += &format!(
        "Costs {}, cash left {}; then return {}, volatility {}\n",
        cents(orders.cost()),
        cents(orders.cash_left),
        units.fixed(Measure::Return, orders.mean, 2),
        units.fixed(Measure::Volatility, orders.volatility, 2)
    );
    text + &paragraph(&orders.notes)
}
