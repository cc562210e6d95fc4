//! `frontier inspect`.

use crate::reports::{Report, name_width, paragraph};
use frontier_data::{Content, date_text, period_name};
use frontier_scenario::{Failure, Scenario, Session};
use frontier_text::{count, percent, significant};
use serde_json::json;

/// `seconds` is how long the files took to load and parse.
pub fn inspect(session: &mut Session, scenario: &Scenario, seconds: f64) -> Result<Report, Failure> {
    let market = session.market(scenario)?;
    let (assets, periods, history) = (&market.assets, market.periods_per_year, market.history.as_deref());
    let (mean, volatility) = (&market.estimates[0].mean, market.estimates[0].variance.map(f64::sqrt));
    let notes: Vec<String> = session.remarks(scenario, Some(&market)).into_iter().map(|remark| remark.text).collect();
    let seems_percent = session
        .dataset(scenario)
        .is_some_and(|dataset| matches!(&dataset.content, Content::Moments(stated) if stated.seems_percent));
    let json = json!({
        "status": "ok",
        "assets": assets,
        "values": history.map_or(json!("moments"), |history| json!(history.values)),
        "percent": history.map_or(scenario.data.percent.unwrap_or(seems_percent), |history| history.percent),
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
    let width = name_width(assets);
    let mut text =
        format!("{}: {reading}\n\n{:<width$}      Mean  Volatility\n", count(assets.len(), "asset"), "Asset");
    for (i, name) in assets.iter().enumerate() {
        text += &format!("{name:<width$}  {:>8}  {:>10}\n", percent(mean[i], 2), percent(volatility[i], 2));
    }
    Ok(Report { json, text: text + &paragraph(&notes) })
}
