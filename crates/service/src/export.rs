//! The page's exports as CSV. Figures are annual fractions at full precision.

use crate::picture::outcome::Outcome;
use crate::picture::scene::Scene;
use frontier_scenario::Trade;
use scqp::{Curve, Holdings, Place};

/// It makes Excel read the names as UTF-8.
const BYTE_ORDER_MARK: char = '\u{feff}';
pub(crate) const LINE_END: &str = "\r\n";
const RAY_STEPS: usize = 40;

/// A CSV file, as far as it has been written.
pub(crate) struct Csv(String);

impl Csv {
    /// The headings are the fixed ones, which are CSV already, and then the names.
    pub(crate) fn new(fixed_headings: &str, names: &[String]) -> Self {
        let mut text = format!("{BYTE_ORDER_MARK}{fixed_headings}");
        for name in names {
            text.push(',');
            text.push_str(&text_cell(name));
        }
        text.push_str(LINE_END);
        Self(text)
    }

    /// The row is its first cells, which are CSV already, and then the figures.
    pub(crate) fn push_row(&mut self, first_cells: &str, figures: &[f64]) {
        self.0.push_str(first_cells);
        for figure in figures {
            self.0.push(',');
            self.0.push_str(&figure.to_string());
        }
        self.0.push_str(LINE_END);
    }

    pub(crate) fn finish(self) -> String {
        self.0
    }
}

/// A spreadsheet would run a cell that begins like a formula, so that gets a leading apostrophe.
pub(crate) fn text_cell(text: &str) -> String {
    let is_like_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let needs_quotes = is_like_formula || text.contains([',', ';', '"', '\n', '\r', '\t']);
    if !needs_quotes {
        return text.into();
    }
    let apostrophe = if is_like_formula { "'" } else { "" };
    format!("\"{apostrophe}{}\"", text.replace('"', "\"\""))
}

pub fn weights(outcome: &Outcome) -> String {
    let mut csv = Csv::new("asset,weight,risk_share", &[]);
    for holding in outcome.positions() {
        csv.push_row(&text_cell(&holding.name), &[holding.weight, holding.risk_share]);
    }
    csv.finish()
}

/// Money and shares are left blank where they are not known. With money, the last row is the cash, which pays the costs.
pub fn trades(outcome: &Outcome, cash_name: &str) -> String {
    let mut csv = Csv::new("asset,action,now,target,change,amount,price,shares,cost,position", &[]);
    let mut push = |name: &str, action: &str, weights: [f64; 3], figures: [Option<f64>; 5]| {
        let figures = weights.map(Some).into_iter().chain(figures);
        let cells: Vec<String> =
            figures.map(|figure| figure.map(|figure| figure.to_string()).unwrap_or_default()).collect();
        csv.push_row(&format!("{},{action},{}", text_cell(name), cells.join(",")), &[]);
    };
    let weights = |trade: &Trade| [trade.now, trade.target, trade.change()];
    let Some(orders) = &outcome.orders else {
        for trade in &outcome.trades {
            push(&trade.asset, trade.action(), weights(trade), [None; 5]);
        }
        return csv.finish();
    };
    // Adding 0 turns −0 into 0.
    let cents = |amount: f64| Some((100.0 * amount).round() / 100.0 + 0.0);
    for order in &orders.lines {
        let shares = order.shares.filter(|_| order.is_placed());
        let figures = [cents(order.amount), order.price, shares, cents(order.cost), cents(order.position)];
        push(&order.trade.asset, order.action(), weights(&order.trade), figures);
    }
    let now = orders.cash_now / orders.wealth;
    let target = orders.cash_target / orders.wealth;
    let figures = [cents(orders.cash_left - orders.cash_now), None, None, None, cents(orders.cash_left)];
    push(cash_name, "Cash left", [now, target, target - now], figures);
    csv.finish()
}

/// A frontier with no end goes on in steps past its last corner, so that it can be plotted. Its last row is `ray`: the
/// change in each weight for each further unit of return.
pub fn frontier(scene: &Scene) -> String {
    const HEADINGS: &str = "corner,return,volatility";
    let Some(curve) = &scene.frontier else {
        return Csv::new(HEADINGS, &scene.assets).finish();
    };
    let mut portfolios = curve.corners().iter().map(|corner| &corner.holdings).chain(curve.ray());
    let has_cash = portfolios.any(|holdings| holdings.cash() != 0.0);
    let mut names = scene.assets.clone();
    if has_cash {
        names.push(scene.cash_name().into());
    }
    let positions = |holdings: &Holdings| {
        let mut weights = holdings.weights(scene.assets.len());
        if has_cash {
            weights.push(holdings.cash());
        }
        weights
    };

    let mut csv = Csv::new(HEADINGS, &names);
    for (index, corner) in curve.corners().iter().enumerate() {
        let first_cells = format!("{},{},{}", index + 1, corner.mean, corner.variance.sqrt());
        csv.push_row(&first_cells, &positions(&corner.holdings));
    }
    if let Some(ray) = curve.ray() {
        let corner = curve.corners().len() - 1;
        let step = plotted_ray_length(scene, curve) / RAY_STEPS as f64;
        for index in 1..=RAY_STEPS {
            let place = Place { corner, share: index as f64 * step };
            let (mean, variance) = curve.point(place);
            let mut weights = curve.weights(place);
            weights.extend(has_cash.then(|| curve.cash(place)));
            csv.push_row(&format!("{},{mean},{}", corner + index + 1, variance.sqrt()), &weights);
        }
        csv.push_row("ray,1,", &positions(ray));
    }
    csv.finish()
}

/// The return from the last corner to the end of what is displayed, and at least half of all that is.
fn plotted_ray_length(scene: &Scene, curve: &Curve) -> f64 {
    let (first, displayed) = scene.displayed_span().unwrap_or_default();
    let last = curve.corners()[curve.corners().len() - 1].mean;
    (displayed - last).max((displayed - first) / 2.0)
}

/// One row for each QP.
pub fn trace(outcome: &Outcome) -> String {
    let mut names = Vec::new();
    for symbol in ["lambda", "eta"] {
        names.extend(outcome.stats.iter().map(|stat| format!("{symbol}_{stat}")));
    }
    names.extend_from_slice(&outcome.columns);

    let mut csv = Csv::new("qp,move,step,free,rounds,return,volatility", &names);
    for (index, frame) in outcome.frames.iter().enumerate() {
        let Some(move_name) = frame.move_name() else { continue };
        let [volatility, mean] = frame.point;
        let mut figures = vec![frame.step, frame.free as f64, frame.rounds as f64, mean, volatility];
        figures.extend(&frame.lambda);
        figures.extend(&frame.eta);
        figures.extend(&frame.weights);
        csv.push_row(&format!("{index},{move_name}"), &figures);
    }
    csv.finish()
}
