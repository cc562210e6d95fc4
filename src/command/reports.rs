//! What each command prints, as JSON and as a table.

use crate::import::{date_text, period_name};
use crate::problem::{Stat, Stats};
use crate::scenario::{self, Failure, Market, Scenario, Session};
use crate::text::{count, duration, percent, significant};
use serde_json::{Value, json};
use web_time::Instant;

pub struct Report {
    pub json: Value,
    pub text: String,
}

fn notes(session: &mut Session, scenario: &Scenario, market: &Market, only_warnings: bool) -> Vec<String> {
    let remarks = session.remarks(scenario, Some(market)).into_iter();
    remarks.filter(|remark| remark.is_warning || !only_warnings).map(|remark| remark.text).collect()
}

fn paragraph(lines: &[String]) -> String {
    if lines.is_empty() { String::new() } else { format!("\n{}\n", lines.join("\n")) }
}

fn name_width(market: &Market) -> usize {
    market.assets.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(5, 40)
}

pub fn solve(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = session.market(scenario)?;
    let start = Instant::now();
    let posed = scenario::pose(scenario, &market)?;
    let posing = start.elapsed().as_secs_f64();
    let answer = scenario::answer(scenario, &posed)?;
    let (weights, seconds) = (&answer.solution.weights, posing + answer.seconds);
    let (mean, volatility) = (answer.stats[Stat::mean(0)], answer.stats[Stat::variance(0)].sqrt());
    let listed = |stats: &Stats| {
        posed.problem.stats().map(|stat| (stat.to_string(), json!(stats[stat]))).collect::<serde_json::Map<_, _>>()
    };
    let trace = answer.trace.steps.iter().map(|step| {
        json!({"move": step.kind, "lambda": listed(&step.lambda), "eta": listed(&step.eta), "step": step.step, "iterate": step.held, "free": step.free, "rounds": step.rounds})
    });
    let warnings = notes(session, scenario, &market, true);
    let json = json!({
        "status": "optimal", "assets": market.assets, "weights": weights, "return": mean, "volatility": volatility, "seconds": seconds,
        "global": answer.is_global, "certificate": answer.solution.certificate, "binding": answer.binding, "notes": warnings,
        "qps": answer.trace.qps(), "trace": trace.collect::<Vec<_>>(),
    });

    let mut held: Vec<(&String, f64)> =
        market.assets.iter().zip(weights.iter().copied()).filter(|(_, weight)| *weight != 0.0).collect();
    held.sort_by(|a, b| b.1.total_cmp(&a.1));
    let local = if answer.is_global { "" } else { " (a local optimum)" };
    let mut text = format!(
        "{}{local}: {} of {} held\n\n",
        scenario.objective.describe(),
        held.len(),
        count(weights.len(), "asset")
    );
    text.extend(
        held.iter().map(|(name, weight)| format!("{name:<0$}  {1:>8}\n", name_width(&market), percent(*weight, 2))),
    );
    text += &format!(
        "\nReturn {}, volatility {}; {} in {}\n",
        percent(mean, 2),
        percent(volatility, 2),
        count(answer.trace.qps(), "QP"),
        duration(seconds)
    );
    Ok(Report { json, text: text + &paragraph(&answer.binding) + &paragraph(&warnings) })
}

pub fn curve(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = session.market(scenario)?;
    let start = Instant::now();
    let curve = scenario::curve(scenario, &scenario::pose(scenario, &market)?, 0)?;
    let seconds = start.elapsed().as_secs_f64();
    let corners = curve.corners.iter().enumerate();
    let corners = corners.map(|(k, corner)| json!({"return": corner.mean, "volatility": corner.variance.sqrt(), "weights": curve.corner_weights(k)}));
    let warnings = notes(session, scenario, &market, true);
    let json = json!({"status": "optimal", "assets": market.assets, "corners": corners.collect::<Vec<_>>(), "seconds": seconds, "notes": warnings});
    let mut text =
        format!("{} in {}\n\n  Return  Volatility  Held\n", count(curve.corners.len(), "corner"), duration(seconds));
    text.extend(curve.corners.iter().map(|corner| {
        format!(
            "{:>8}  {:>10}  {:>4}\n",
            percent(corner.mean, 2),
            percent(corner.variance.sqrt(), 2),
            corner.assets.len()
        )
    }));
    Ok(Report { json, text: text + &paragraph(&warnings) })
}

pub fn inspect(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = session.market(scenario)?;
    let (moments, history, notes) =
        (&market.estimates[0], market.history.as_deref(), notes(session, scenario, &market, false));
    let volatility: Vec<f64> = (0..moments.len()).map(|i| moments.volatility(i)).collect();
    let is_percent = history.map_or(scenario.data.percent == Some(true), |history| history.percent);
    let json = json!({
        "status": "ok", "assets": market.assets, "values": history.map_or(json!("moments"), |history| json!(history.values)), "percent": is_percent,
        "periods": history.map_or(0, |history| history.returns().len()),
        "periods_per_year": if market.periods_per_year.fract() == 0.0 { json!(market.periods_per_year as u64) } else { json!(market.periods_per_year) },
        "mean": moments.mean.as_slice(), "volatility": volatility, "notes": notes,
    });
    let reading = history.map_or("annual moments".into(), |history| {
        let span = history
            .dates
            .first()
            .zip(history.dates.last())
            .map(|(&first, &last)| format!(", {} to {}", date_text(first), date_text(last)));
        let (rows, periods) = (count(history.returns().len(), "row"), history.periods_per_year);
        format!(
            "{} {} ({} a year); {rows} of returns{}",
            period_name(periods),
            history.values.name(),
            significant(periods, 6),
            span.unwrap_or_default()
        )
    });
    let width = name_width(&market);
    let mut text =
        format!("{}: {reading}\n\n{:<width$}      Mean  Volatility\n", count(moments.len(), "asset"), "Asset");
    text.extend(market.assets.iter().enumerate().map(|(i, name)| {
        format!("{name:<width$}  {:>8}  {:>10}\n", percent(moments.mean[i], 2), percent(volatility[i], 2))
    }));
    Ok(Report { json, text: text + &paragraph(&notes) })
}

pub fn failure(failure: &Failure, scenario: &Scenario) -> Report {
    let fixes = failure.offers.iter().map(|(label, change)| {
        let mut fixed = scenario.clone();
        change.clone().apply(&mut fixed);
        json!({"label": label, "scenario": fixed})
    });
    let json = json!({"status": failure.status.name(), "message": failure.message, "fixes": fixes.collect::<Vec<_>>()});
    let pointer = failure
        .position
        .zip(scenario.objective.formula.as_ref())
        .map(|(at, formula)| format!("  {formula}\n  {}^\n", " ".repeat(at)));
    Report { json, text: format!("{}: {}\n{}", failure.status.name(), failure.message, pointer.unwrap_or_default()) }
}
