//! `frontier inspect`.

use crate::report::{Report, name_width, paragraph, remarks};
use frontier_data::{Content, History, date_text, period_name};
use frontier_scenario::{Estimate, Failure, Market, Scenario, Session};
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
    let compound = compound_returns(&market);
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
        "compound": compound,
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
    let compound_heading = if history.is_some() { "  Compound" } else { "" };
    text += &format!("{:<width$}      Mean  Volatility{compound_heading}\n", "Asset");
    for (i, name) in assets.iter().enumerate() {
        text += &format!("{name:<width$}  {:>8}  {:>10}", percent(mean[i], 2), percent(volatility[i], 2));
        if let Some(compound) = compound[i] {
            text += &format!("  {:>8}", percent(compound, 2));
        }
        text.push('\n');
    }
    Ok(Report { json, text: text + &paragraph(&notes) })
}

/// What each asset really compounded at in the first estimate's rows. One that was stated or typed in has no figure.
fn compound_returns(market: &Market) -> Vec<Option<f64>> {
    let mut compound = Vec::new();
    if let Some(history) = &market.history {
        let returns = history.returns().window(market.unedited[0].rows.clone());
        compound.extend(returns.compound(history.periods_per_year).into_iter().map(Some));
    }
    compound.resize(market.assets.len(), None);
    compound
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
