//! What really came, and the fan of blocks.

use super::{is_near, outlook_of, parsed, shares};
use crate::{Scenario, Session};
use frontier_data::date_text;

/// One asset's returns, each with the month that it ends in.
fn rows_of(scenario: &Scenario, asset: &str) -> Vec<(String, f64)> {
    let history = Session::default().history(scenario).unwrap().unwrap();
    let column = history.assets.iter().position(|name| name == asset).unwrap();
    let months = history.dates.iter().map(|&date| date_text(date)[..7].to_owned());
    months.zip(history.returns().of_asset(column)).collect()
}

#[test]
fn the_worst_year_and_fall_are_the_worst_of_all_spans_and_have_their_dates() {
    let scenario = parsed("industries", r#""weights": {"current": {"Health": 1}}, "estimates": [{"last": 300}]"#);
    let rows = rows_of(&scenario, "Health");
    let rows = &rows[rows.len() - 300..];
    let worst = |lengths: std::ops::RangeInclusive<usize>| {
        let change = |span: &[(String, f64)]| span.iter().map(|(_, change)| 1.0 + change).product::<f64>() - 1.0;
        let spans = lengths.flat_map(|length| rows.windows(length)).map(|span| (change(span), span));
        let (change, span) = spans.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        (change, format!("{} to {}", span[0].0, span[span.len() - 1].0))
    };
    let own = outlook_of(&scenario, None).unwrap().own.unwrap();
    for (found, (change, when)) in [(own.worst_year, worst(12..=12)), (own.worst_fall, worst(1..=300))] {
        let found = found.unwrap();
        assert!(is_near(found.change, change, 1e-9) && found.when == when, "{found:?} for {change}, {when}");
    }
}

#[test]
fn blocks_are_runs_of_the_history_and_take_the_cut_and_the_error() {
    let scenario = |fields: &str| shares(&format!(r#""outlook": {{"model": "blocks", "start": 1, {fields}}}"#));
    let returns: Vec<f64> =
        rows_of(&scenario(r#""years": 5"#), "Shares").into_iter().map(|(_, change)| change).collect();
    let run = |start: usize| (0..5).map(|year| 1.0 + returns[(start + year) % returns.len()]).product::<f64>();
    let mut runs: Vec<f64> = (0..returns.len()).map(run).collect();
    runs.sort_by(f64::total_cmp);
    let one_block = outlook_of(&scenario(r#""years": 5"#), None).unwrap().answer;
    assert_eq!(one_block.years_in_block, Some(5));
    for (level, found) in crate::Fan::LEVELS.into_iter().zip(one_block.fan.last()) {
        let rank = runs.iter().position(|&run| is_near(found, run, 1e-9)).unwrap();
        assert!((rank as f64 + 0.5 - level * runs.len() as f64).abs() <= 1.0, "{level}");
    }

    let plain = outlook_of(&scenario(r#""years": 60"#), None).unwrap();
    assert_eq!(plain, outlook_of(&scenario(r#""years": 60"#), None).unwrap());
    let cautious = outlook_of(&scenario(r#""years": 60, "cautious": true"#), Some(0.02)).unwrap();
    let own = cautious.own.unwrap();
    let kept = (1.0 - 0.02 / (1.0 + own.mean)).powi(60);
    assert!(is_near(cautious.answer.fan.last()[2], kept * own.fan.last()[2], 0.02));
    let width = |wealths: [f64; 5]| (wealths[4] / wealths[0]).ln();
    assert!(width(own.fan.last()) > 1.2 * width(plain.answer.fan.last()));
}

#[test]
fn a_total_loss_in_the_history_is_told_with_its_date() {
    let leveraged = |model: &str| {
        let weights = r#""weights": {"bounds": {"Shares": [3, 3]}, "max": 0}, "cash": {"borrow": 0}"#;
        parsed(
            "us-history",
            &format!(r#""objective": {{"kind": "min-variance"}}, {weights}, "outlook": {{"model": "{model}"}}"#),
        )
    };
    let (month, _) =
        rows_of(&leveraged("blocks"), "Shares").into_iter().find(|(_, change)| 3.0 * change <= -1.0).unwrap();
    let cause = format!("can lose everything in a period: in {}", &month[..4]);
    assert!(outlook_of(&leveraged("blocks"), None).unwrap_err().contains(&cause));
    let outlook = outlook_of(&leveraged("lognormal"), None).unwrap();
    assert!(outlook.warnings[0].contains(&cause));
    assert_eq!(outlook.answer.worst_fall.unwrap().change, -1.0);
}
