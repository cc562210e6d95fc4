//! The page's exports as CSV. Figures are annual fractions at full precision.

use crate::picture::outcome::Outcome;
use crate::picture::scene::Scene;
use frontier_scenario::Trade;
use scqp::Holdings;

/// A cell of text. A spreadsheet would run one that begins like a formula, so that gets a leading apostrophe.
fn text(value: &str) -> String {
    let guard =
        if value.trim_start().starts_with(['=', '+', '-', '@']) || value.starts_with(['\t', '\r']) { "'" } else { "" };
    let is_plain = guard.is_empty() && !value.contains([',', ';', '"', '\n', '\r', '\t']);
    if is_plain { value.into() } else { format!("\"{guard}{}\"", value.replace('"', "\"\"")) }
}

/// The byte-order mark makes Excel read the names as UTF-8.
pub(crate) fn table(headings: &str, names: &[String], rows: impl Iterator<Item = (String, Vec<f64>)>) -> String {
    let mut csv = format!("\u{feff}{headings}");
    names.iter().for_each(|name| csv.extend([",", &text(name)]));
    for (start, figures) in rows {
        csv.extend(["\r\n", &start]);
        figures.iter().for_each(|figure| csv.extend([",", &figure.to_string()]));
    }
    csv + "\r\n"
}

pub fn weights(outcome: &Outcome) -> String {
    let rows = outcome.positions().map(|holding| (text(&holding.name), vec![holding.weight, holding.risk_share]));
    table("asset,weight,risk_share", &[], rows)
}

/// Money and shares are left blank where they are not known.
pub fn trades(trades: &[Trade], wealth: Option<f64>) -> String {
    let row = |trade: &Trade| {
        let money = wealth.map(|wealth| (100.0 * wealth * trade.change()).round() / 100.0);
        let figures = [
            Some(trade.now),
            Some(trade.target),
            Some(trade.change()),
            money,
            trade.price,
            wealth.and_then(|wealth| trade.shares(wealth)),
        ];
        let figures = figures.map(|figure| figure.map(|figure| figure.to_string()).unwrap_or_default());
        (format!("{},{},{}", text(&trade.asset), trade.action(), figures.join(",")), Vec::new())
    };
    table("asset,action,now,target,change,amount,price,shares", &[], trades.iter().map(row))
}

/// A frontier with no end has a last row, `ray`: the change in each weight for each further unit of return.
pub fn frontier(scene: &Scene) -> String {
    let Some(curve) = &scene.frontier else {
        return table("corner,return,volatility", &scene.assets, std::iter::empty());
    };
    let has_cash =
        curve.corners().iter().map(|corner| &corner.holdings).chain(curve.ray()).any(|held| held.cash() != 0.0);
    let positions =
        |held: &Holdings| held.weights(scene.assets.len()).into_iter().chain(has_cash.then(|| held.cash())).collect();
    let corners = curve.corners().iter().enumerate();
    let corners = corners.map(|(k, corner)| {
        (format!("{},{},{}", k + 1, corner.mean, corner.variance.sqrt()), positions(&corner.holdings))
    });
    let names: Vec<String> = scene.assets.iter().cloned().chain(has_cash.then(|| scene.cash_name().into())).collect();
    table("corner,return,volatility", &names, corners.chain(curve.ray().map(|ray| ("ray,1,".into(), positions(ray)))))
}

pub fn trace(outcome: &Outcome) -> String {
    let weights =
        ["lambda", "eta"].iter().flat_map(|symbol| outcome.stats.iter().map(move |stat| format!("{symbol}_{stat}")));
    let rows = outcome.frames.iter().enumerate().filter_map(|(k, frame)| {
        let figures = [frame.step, frame.free as f64, frame.rounds as f64, frame.point[1], frame.point[0]];
        Some((
            format!("{k},{}", frame.move_name()?),
            [&figures[..], &frame.lambda, &frame.eta, &frame.weights].concat(),
        ))
    });
    table(
        "qp,move,step,free,rounds,return,volatility",
        &weights.chain(outcome.columns.clone()).collect::<Vec<_>>(),
        rows,
    )
}
