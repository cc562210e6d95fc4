//! `frontier curve`.

use crate::report::{Report, estimated_market, paragraph, warnings};
use frontier_scenario::{Failure, Scenario, Session};
use frontier_text::{count, duration, percent};
use scqp::Curve;
use serde_json::{Value, json};
use web_time::Instant;

pub fn curve(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = estimated_market(session, scenario)?;
    let start = Instant::now();
    let posed = frontier_scenario::pose(scenario, &market)?;
    let curve = frontier_scenario::curve(scenario, &posed, 0)?;
    let seconds = start.elapsed().as_secs_f64();

    let mut notes = warnings(session, scenario, Some(&market));
    if let Some(limits) = scenario.limits_beyond_frontier() {
        notes.push(format!("This is the frontier without {limits}."));
    }
    let assets = market.assets.len();
    let mut json = json!({
        "status": "optimal",
        "assets": market.assets,
        "corners": corners_json(&curve, scenario, assets),
        "seconds": seconds,
        "notes": notes,
    });
    if let Some(ray) = curve.ray() {
        json["ray"] = ray.weights(assets).into();
    }
    Ok(Report { json, text: table(&curve, seconds) + &paragraph(&notes) })
}

fn corners_json(curve: &Curve, scenario: &Scenario, assets: usize) -> Vec<Value> {
    let mut corners = Vec::new();
    for corner in curve.corners() {
        let mut json = json!({
            "return": corner.mean,
            "volatility": corner.variance.sqrt(),
            "weights": corner.holdings.weights(assets),
        });
        if scenario.cash.is_some() {
            json["cash"] = corner.holdings.cash().into();
        }
        corners.push(json);
    }
    corners
}

fn table(curve: &Curve, seconds: f64) -> String {
    let mut text = format!("{} in {}\n\n", count(curve.corners().len(), "corner"), duration(seconds));
    text += "  Return  Volatility  Held\n";
    for corner in curve.corners() {
        let mean = percent(corner.mean, 2);
        let volatility = percent(corner.variance.sqrt(), 2);
        let held = corner.holdings.held().len();
        text += &format!("{mean:>8}  {volatility:>10}  {held:>4}\n");
    }
    if curve.ray().is_some() {
        text += "\nFrom the last corner the frontier goes on without end.\n";
    }
    text
}
