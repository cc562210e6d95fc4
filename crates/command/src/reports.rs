//! What `solve` and `curve` print, as JSON and as a table.

use frontier_scenario::{Failure, Market, Measure, Scenario, Session};
use frontier_text::{count, duration, percent};
use scqp::{Stat, Stats};
use serde_json::{Value, json};
use std::rc::Rc;
use web_time::Instant;

pub struct Report {
    pub json: Value,
    pub text: String,
}

/// The market with its covariances computed, so that they do not count in the time of a solve.
fn estimated(session: &mut Session, scenario: &Scenario) -> Result<Rc<Market>, Failure> {
    let market = session.market(scenario)?;
    for estimate in &market.estimates {
        estimate.moments();
    }
    Ok(market)
}

pub fn warnings(session: &mut Session, scenario: &Scenario, market: &Market) -> Vec<String> {
    let remarks = session.remarks(scenario, Some(market)).into_iter();
    remarks.filter(|remark| remark.is_warning()).map(|remark| remark.text).chain(scenario.holdings_warning()).collect()
}

pub fn paragraph(lines: &[String]) -> String {
    if lines.is_empty() { String::new() } else { format!("\n{}\n", lines.join("\n")) }
}

pub fn name_width(assets: &[String]) -> usize {
    assets.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(5, 40)
}

pub fn solve(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = estimated(session, scenario)?;
    let start = Instant::now();
    let posed = frontier_scenario::pose(scenario, &market)?;
    let posing = start.elapsed().as_secs_f64();
    let answer = frontier_scenario::answer(scenario, &posed)?;
    let (weights, seconds) = (&answer.solution.weights, posing + answer.seconds);
    let (mean, volatility) = (answer.solution.stats[Stat::mean(0)], answer.solution.stats[Stat::variance(0)].sqrt());
    let listed = |stats: &Stats| {
        posed.problem.stats().map(|stat| (stat.to_string(), json!(stats[stat]))).collect::<serde_json::Map<_, _>>()
    };
    let trace = answer.solution.trace.steps.iter().map(|step| {
        json!({"move": step.kind, "lambda": listed(&step.lambda), "eta": listed(&step.eta), "step": step.step, "iterate": step.iterate.held(), "free": step.free, "rounds": step.rounds})
    });
    let warnings = [warnings(session, scenario, &market), answer.notes.clone()].concat();
    let mut json = json!({
        "status": "optimal", "assets": market.assets, "weights": weights, "return": mean, "volatility": volatility, "seconds": seconds,
        "global": answer.solution.is_global, "certificate": answer.solution.certificate, "binding": answer.binding, "notes": warnings,
        "qps": answer.solution.trace.qps(), "trace": trace.collect::<Vec<_>>(),
    });
    if let Some(search) = &answer.search {
        let found =
            search.improvements.iter().map(|found| json!({"branches": found.branches, "objective": found.value}));
        (json["gap"], json["branches"], json["improvements"]) =
            (search.gap.into(), search.branches.into(), found.collect());
        json["status"] = if search.gap > 0.0 { "best-found" } else { "optimal" }.into();
    }
    let cash = scenario.cash.map(|_| answer.solution.cash);
    let cost = (scenario.weights.cost.is_some() || !scenario.weights.costs.is_empty()).then_some(answer.solution.cost);
    let tracking_error = posed.tracking_error(0, weights);
    for (key, figure) in [("cash", cash), ("cost", cost), ("tracking_error", tracking_error)] {
        figure.into_iter().for_each(|figure| json[key] = figure.into());
    }
    let trades = frontier_scenario::trades(scenario, &market, &posed, &answer.solution).into_iter().map(|trade| {
        let (amount, shares) = scenario.view.wealth.map(|wealth| (wealth * trade.change(), trade.shares(wealth))).unzip();
        json!({"asset": trade.asset, "now": trade.now, "target": trade.target, "action": trade.action(), "amount": amount, "shares": shares})
    });
    if !scenario.weights.current.is_empty() {
        json["trades"] = trades.collect();
    }

    let mut held: Vec<(&String, f64)> =
        market.assets.iter().zip(weights.iter().copied()).filter(|(_, weight)| *weight != 0.0).collect();
    held.sort_by(|a, b| b.1.total_cmp(&a.1));
    let local = match (answer.solution.is_global, &answer.search) {
        (true, _) => "",
        (false, None) => " (a local optimum)",
        (false, Some(_)) => " (the best found)",
    };
    let mut text =
        format!("{}{local}: {} of {} held\n\n", scenario.describe(), held.len(), count(weights.len(), "asset"));
    let lines = held.iter().map(|&(name, weight)| (name.as_str(), weight)).chain(cash.map(|cash| ("Cash", cash)));
    text.extend(
        lines.map(|(name, weight)| format!("{name:<0$}  {1:>8}\n", name_width(&market.assets), percent(weight, 2))),
    );
    let units = scenario.view.units;
    text += &format!(
        "\nReturn {}, volatility {}{}; {} in {}\n",
        units.fixed(Measure::Return, mean, 2),
        units.fixed(Measure::Volatility, volatility, 2),
        if units.monthly { " a month" } else { "" },
        count(answer.solution.trace.qps(), "QP"),
        duration(seconds)
    );
    text.extend(cost.map(|cost| format!("The return is net of {} in costs\n", percent(cost, 2))));
    text.extend(tracking_error.map(|error| format!("Tracking error {}\n", units.fixed(Measure::Volatility, error, 2))));
    Ok(Report { json, text: text + &paragraph(&answer.binding) + &paragraph(&warnings) })
}

pub fn curve(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = estimated(session, scenario)?;
    let start = Instant::now();
    let curve = frontier_scenario::curve(scenario, &frontier_scenario::pose(scenario, &market)?, 0)?;
    let seconds = start.elapsed().as_secs_f64();
    let n = market.assets.len();
    let corners = curve.corners().iter().map(|corner| {
        let mut json =
            json!({"return": corner.mean, "volatility": corner.variance.sqrt(), "weights": corner.holdings.weights(n)});
        if scenario.cash.is_some() {
            json["cash"] = corner.holdings.cash().into();
        }
        json
    });
    let mut warnings = warnings(session, scenario, &market);
    warnings.extend(scenario.weights.is_sparse().then(|| "This is the frontier without the limit on holdings.".into()));
    let mut json = json!({"status": "optimal", "assets": market.assets, "corners": corners.collect::<Vec<_>>(), "seconds": seconds, "notes": warnings});
    if let Some(ray) = curve.ray() {
        json["ray"] = ray.weights(n).into();
    }
    let mut text =
        format!("{} in {}\n\n  Return  Volatility  Held\n", count(curve.corners().len(), "corner"), duration(seconds));
    text.extend(curve.corners().iter().map(|corner| {
        format!(
            "{:>8}  {:>10}  {:>4}\n",
            percent(corner.mean, 2),
            percent(corner.variance.sqrt(), 2),
            corner.holdings.held().len()
        )
    }));
    text.extend(curve.ray().map(|_| "\nFrom the last corner the frontier goes on without end.\n"));
    Ok(Report { json, text: text + &paragraph(&warnings) })
}

/// How the data was read may be the very cause, so every remark on it comes along.
pub fn failure(failure: &Failure, session: &mut Session, scenario: &Scenario) -> Report {
    let market = session.market(scenario).ok();
    let notes: Vec<String> =
        session.remarks(scenario, market.as_deref()).into_iter().map(|remark| remark.text).collect();
    let fixes = failure.offers.iter().map(|(label, change)| {
        let mut fixed = scenario.clone();
        fixed.apply(change.clone());
        json!({"label": label, "scenario": fixed})
    });
    let json = json!({"status": failure.status.name(), "message": failure.message, "fixes": fixes.collect::<Vec<_>>(), "notes": notes});
    let pointer = failure
        .position
        .zip(scenario.objective.formula.as_ref())
        .map(|(at, formula)| format!("  {formula}\n  {}^\n", " ".repeat(at)));
    Report {
        json,
        text: format!(
            "{}: {}\n{}{}",
            failure.status.name(),
            failure.message,
            pointer.unwrap_or_default(),
            paragraph(&notes)
        ),
    }
}
