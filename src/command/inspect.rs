//! `frontier inspect`.

use super::reports::{Report, name_width, paragraph};
use crate::estimate::{self, MeanMethod};
use crate::import::{History, date_text, period_name};
use crate::scenario::{Estimate, Failure, Scenario, Session};
use crate::text::{count, percent, significant};
use nalgebra::DVector;
use serde_json::json;

/// The assets under estimate 1, each alone.
struct Marginals {
    assets: Vec<String>,
    periods_per_year: f64,
    mean: DVector<f64>,
    variance: DVector<f64>,
    notes: Vec<String>,
}

fn marginals(session: &mut Session, scenario: &Scenario, history: Option<&History>) -> Result<Marginals, Failure> {
    // Plain sample figures need no covariance matrix, which takes as long to compute as the file does to read.
    let is_plain = scenario.estimates == [Estimate::default()]
        && scenario.added.is_empty()
        && scenario.data.periods_per_year.is_none();
    let plain = history.filter(|history| is_plain && history.returns().len() > history.assets.len());
    let (market, assets, periods_per_year, mean, variance) = if let Some(history) = plain {
        let (mean, periods) = (estimate::mean(history.returns(), MeanMethod::Sample, 1.0), history.periods_per_year);
        let variance = estimate::variances(history.returns(), mean.as_slice());
        (None, history.assets.clone(), periods, mean * periods, variance * periods)
    } else {
        let market = session.market(scenario)?;
        let moments = &market.estimates[0];
        (
            Some(market.clone()),
            market.assets.clone(),
            market.periods_per_year,
            moments.mean.clone(),
            moments.covariance.diagonal(),
        )
    };
    let notes = session.remarks(scenario, market.as_deref()).into_iter().map(|remark| remark.text).collect();
    Ok(Marginals { assets, periods_per_year, mean, variance, notes })
}

/// `seconds` is how long the files took to load and parse.
pub fn inspect(session: &mut Session, scenario: &Scenario, seconds: f64) -> Result<Report, Failure> {
    let history = session.history(scenario)?;
    let history = history.as_deref();
    let Marginals { assets, periods_per_year: periods, mean, variance, notes } = marginals(session, scenario, history)?;
    let volatility = variance.map(f64::sqrt);
    let json = json!({
        "status": "ok",
        "assets": assets,
        "values": history.map_or(json!("moments"), |history| json!(history.values)),
        "percent": history.map_or(scenario.data.percent == Some(true), |history| history.percent),
        "periods": history.map_or(0, |history| history.returns().len()),
        "periods_per_year": if periods.fract() == 0.0 { json!(periods as u64) } else { json!(periods) },
        "mean": mean.as_slice(),
        "volatility": volatility.as_slice(),
        "notes": notes,
        "seconds": seconds,
    });
    let reading = history.map_or("annual moments".into(), |history| {
        let ends = history.dates.first().zip(history.dates.last());
        let span =
            ends.map(|(&first, &last)| format!(", {} to {}", date_text(first), date_text(last))).unwrap_or_default();
        let (kind, rows) = (history.values.name(), count(history.returns().len(), "row"));
        format!("{} {kind} ({} a year); {rows} of returns{span}", period_name(periods), significant(periods, 6))
    });
    let width = name_width(&assets);
    let mut text =
        format!("{}: {reading}\n\n{:<width$}      Mean  Volatility\n", count(assets.len(), "asset"), "Asset");
    for (i, name) in assets.iter().enumerate() {
        text += &format!("{name:<width$}  {:>8}  {:>10}\n", percent(mean[i], 2), percent(volatility[i], 2));
    }
    Ok(Report { json, text: text + &paragraph(&notes) })
}
