//! The trades of an account in money, as orders that pay for themselves.

use super::lots::{self, ROUNDING};
use super::position::Position;
use super::quotes::{self, quote};
use crate::format::Scenario;
use crate::market::moments::Market;
use crate::pose::problem::Posed;
use crate::solve::trades::Trade;
use scqp::Solution;
use serde::{Deserialize, Serialize};

const CENTS: f64 = 100.0;
/// An amount that was written to the cent is this near to the true one.
const HALF_CENT: f64 = 0.00501;
/// A statement's rounded price explains no larger a share of a holding than this.
const PRICE_ROUNDING: f64 = 0.005;
/// A number of shares that is worked out from an amount is rounded to this many parts of a share.
const SHARE_PARTS: f64 = 1e9;
const UNPAID: &str = "No sale can raise the cash that the answer needs, so these orders only leave no less than now.";

/// What is done about one asset, which may be nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Order {
    pub trade: Trade,
    pub price: Option<f64>,
    /// Negative for a sale. None without a price.
    pub shares: Option<f64>,
    /// What is bought, in money and before its cost. Negative for a sale.
    pub amount: f64,
    pub cost: f64,
    /// What is held afterwards, in money.
    pub position: f64,
}

impl Order {
    pub fn is_placed(&self) -> bool {
        self.amount != 0.0
    }

    pub fn action(&self) -> &'static str {
        match self.amount {
            0.0 if self.trade.change() == 0.0 => self.trade.action(),
            0.0 => "Too small to trade",
            ..0.0 if self.position == 0.0 => "Sell all",
            ..0.0 => "Sell",
            _ => "Buy",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Orders {
    /// Before trading.
    pub wealth: f64,
    /// One for each trade. The sales come first, since they pay for the purchases.
    pub lines: Vec<Order>,
    pub cash_now: f64,
    /// The answer's.
    pub cash_target: f64,
    /// After the orders and their costs. It is negative only where the answer borrows, or a loan cannot be repaid.
    pub cash_left: f64,
    /// Of what is held afterwards. Like the answer's, it is on the wealth before trading, and net of costs.
    pub mean: f64,
    pub volatility: f64,
    pub notes: Vec<String>,
}

impl Orders {
    /// None unless the holdings are in money. The return and the volatility are under `estimate`.
    pub fn of(
        scenario: &Scenario,
        market: &Market,
        posed: &Posed,
        solution: &Solution,
        trades: &[Trade],
        estimate: usize,
    ) -> Option<Self> {
        let wealth = scenario.view.wealth.filter(|&wealth| wealth > 0.0 && scenario.has_account())?;
        let quotes: Vec<_> = trades.iter().map(|trade| quote(scenario, market, &trade.asset)).collect();
        let mut notes = quotes::notes(trades.iter().zip(&quotes).map(|(trade, quote)| (&*trade.asset, quote.as_ref())));
        let prices = quotes.iter().map(|quote| quote.as_ref().map(|quote| quote.price));
        let holdings: Vec<Holding> =
            trades.iter().zip(prices).map(|(trade, price)| Holding::new(scenario, trade, price, wealth)).collect();
        let positions: Vec<Position> = holdings.iter().map(|holding| holding.position).collect();

        let without_rounding = |cash: f64| if cash.abs() <= 2.0 * ROUNDING * wealth { 0.0 } else { cash };
        let cash_now = without_rounding(wealth * (scenario.weights.budget.unwrap_or(1.0) - total_now(trades)));
        let cash_target = wealth * solution.cash;
        // Costs may come out of cash that is lent, but never add to a loan.
        let chosen = lots::choose(&positions, cash_now - cash_target.min(0.0), wealth).unwrap_or_else(|| {
            notes.push(UNPAID.into());
            lots::choose(&positions, 0.0, wealth).unwrap_or_else(|| vec![0.0; positions.len()])
        });
        let mut lines: Vec<Order> = holdings.iter().zip(chosen).map(|(holding, lots)| holding.order(lots)).collect();
        lines.sort_by(|a, b| {
            let rank = |order: &Order| (!order.is_placed(), order.amount > 0.0);
            rank(a).cmp(&rank(b)).then(b.amount.abs().total_cmp(&a.amount.abs()))
        });

        let cost: f64 = lines.iter().map(|order| order.cost).sum();
        let cash_left = without_rounding(cash_now - cost - lines.iter().map(|order| order.amount).sum::<f64>());
        let mut weights = vec![0.0; market.assets.len()];
        for order in &lines {
            weights[order.trade.index] = order.position / wealth;
        }
        let (gross_mean, variance) = market.moments(estimate).of_portfolio(&weights);
        let mean = gross_mean + posed.problem.weights().cash.interest(cash_left / wealth) - cost / wealth;
        Some(Self {
            wealth,
            lines,
            cash_now,
            cash_target,
            cash_left,
            mean,
            volatility: variance.max(0.0).sqrt(),
            notes,
        })
    }

    pub fn cost(&self) -> f64 {
        self.lines.iter().map(|order| order.cost).sum()
    }
}

fn total_now(trades: &[Trade]) -> f64 {
    trades.iter().map(|trade| trade.now).sum()
}

/// A trade, with how it is counted in lots.
struct Holding<'a> {
    trade: &'a Trade,
    price: Option<f64>,
    /// In a share, or without a price in a unit of money.
    lots_per_unit: f64,
    /// The shares that are owned, or without a price the money.
    units: f64,
    position: Position,
}

impl<'a> Holding<'a> {
    fn new(scenario: &Scenario, trade: &'a Trade, price: Option<f64>, wealth: f64) -> Self {
        let weights = &scenario.weights;
        let value = trade.now * wealth;
        let lots_per_unit = match price {
            None => CENTS,
            // As many decimals as it takes to come within a cent.
            Some(price) if scenario.view.fractional_shares => {
                10.0_f64.powi((CENTS * price).log10().ceil().max(0.0) as i32)
            }
            Some(_) => 1.0,
        };
        let stated = scenario.view.quantities.get(&trade.asset).copied();
        let units = price.map_or(value, |price| shares_owned(value, price, stated));
        let lot_value = price.unwrap_or(1.0) / lots_per_unit;
        let closing = -units * lots_per_unit;
        // An order takes a position past 0 only if its target lies there.
        let lowest = if trade.target < 0.0 { f64::NEG_INFINITY } else { closing.min(0.0) };
        let least = if weights.no_selling { 0.0 } else { lowest };
        let most = if trade.target > 0.0 { f64::INFINITY } else { closing.max(0.0) };
        let wanted = if trade.target == 0.0 { closing } else { trade.change() * wealth / lot_value };
        let cost_rate = weights.cost_of(&trade.asset);
        let position = Position { lot_value, cost_rate, wanted, closing, least, most };
        Self { trade, price, lots_per_unit, units, position }
    }

    fn order(&self, lots: f64) -> Order {
        let unit_value = self.price.unwrap_or(1.0);
        // Adding 0 turns −0 into 0.
        let units = if lots == self.position.closing { -self.units } else { lots / self.lots_per_unit } + 0.0;
        Order {
            trade: self.trade.clone(),
            price: self.price,
            shares: self.price.map(|_| units),
            amount: units * unit_value,
            cost: self.position.cost(lots),
            position: (self.units + units) * unit_value,
        }
    }
}

/// The `stated` number, unless the amount has since been changed; or else the number that the amount is worth.
fn shares_owned(value: f64, price: f64, stated: Option<f64>) -> f64 {
    if let Some(shares) = stated
        && (shares * price - value).abs() <= HALF_CENT + (HALF_CENT * shares.abs()).min(PRICE_ROUNDING * value.abs())
    {
        return shares;
    }
    let shares = value / price;
    if (shares.round() * price - value).abs() <= HALF_CENT && shares.round() != 0.0 {
        return shares.round();
    }
    (shares * SHARE_PARTS).round() / SHARE_PARTS
}
