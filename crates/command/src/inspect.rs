//! `frontier inspect`.

use crate::report::{Report, name_width, paragraph, remarks};
use frontier_data::{Content, History, date_text, period_name};
use frontier_scenario::{Estimate, Failure, Scenario, Session};
use frontier_text::{count, percent, significant};
use serde_json::json;

/// `seconds` is how long the files took to load and parse.
pub fn inspect(session: &mut Session, scenario: &Scenario, seconds: f64) -> Result<Report, Failure> {
    let market = session.market(scenario)?;
    let assets = &market.assets;
    let periods = market.periods_per_year;
    let history = market.history.as_deref();
    let mean = &market.estimates[0].mean;
    let volatility = market.estimates[0].variance.map(f64::sqrt);
    let notes = remarks(session, scenario, Some(&market));
    let is_percent = match history {
        Some(history) => history.percent,
        None => scenario.data.percent.unwrap_or_else(|| moments_seem_percent(session, scenario)),
    };
    let json = json!({
        "status": "ok",
        "assets": assets,
        "values": history.map_or(json!("moments"), |history| json!(history.values)),
        "percent": is_percent,
        "periods": history.map_or(0, |history| history.returns().len()),
        "periods_per_year": if periods.fract() == 0.0 { json!(periods as u64) } else { json!(periods) },
        "mean": mean.as_slice(),
        "volatility": volatility.as_slice(),
        "notes": notes,
        "seconds": seconds,
    });

    let description = match history {
        Some(history) => describe_history(history, periods),
        None => "annual moments".into(),
    };
    let width = name_width(assets);
    let mut text = format!("{}: {description}\n\n", count(assets.len(), "asset"));
    if scenario.estimates[0] != Estimate::default() {
        text += &format!("The figures are under “{}”, with its own settings.\n\n", scenario.estimate_name(0));
    }
    text += &format!("{:<width$}      Mean  Volatility\n", "Asset");
    for (i, name) in assets.iter().enumerate() {
        text += &format!("{name:<width$}  {:>8}  {:>10}\n", percent(mean[i], 2), percent(volatility[i], 2));
    }
    Ok(Report { json, text: text + &paragraph(&notes) })
}

fn moments_seem_percent(session: &mut Session, scenario: &Scenario) -> bool {
    let Some(dataset) = session.dataset(scenario) else { return false };
    matches!(&dataset.content, Content::Moments(stated) if stated.seems_percent)
}

fn describe_history(history: &History, periods_per_year: f64) -> String {
    let mut text = format!(
        "{} {} ({} a year); {} of returns",
        period_name(periods_per_year),
        history.values.name(),
        significant(periods_per_year, 6),
        count(history.returns().len(), "row")
    );
    if let (Some(&first), Some(&last)) = (history.dates.first(), history.dates.last()) {
        text += &format!(", {} to {}", date_text(first), date_text(last));
    }
    text
}
