//! Markets that trade on different days, and series that end early.

use crate::*;
use frontier_data::date_text;
use serde_json::json;

#[test]
fn markets_with_different_weekends_are_annualised_by_the_days_that_they_share() {
    // Both grow by 10% a year. One rests on Saturday and Sunday, and the other on Friday and Saturday.
    let prices: Vec<Vec<f64>> = (0..1460).map(|day| vec![100.0 * 1.1_f64.powf(f64::from(day) / 365.25); 2]).collect();
    let mut data = dataset(&hiding(prices, |asset, day| day % 7 == 5 || day % 7 == [6, 4][asset]));
    panel_of(&mut data).dates = every_day(1460);
    let mut session = session(data);
    for history in ["shared", "whole"] {
        let scenario = scenario(json!({"estimates": [{"history": history}]}));
        let market = session.market(&scenario).unwrap();
        assert!((market.estimates[0].mean[0] - 1.1_f64.ln()).abs() < 1e-4, "{history}");
        let note = remark(&mut session, &scenario, "209 rows a year").unwrap();
        let conventional = accepting(&scenario, &note.offers, "Use 252 a year");
        assert_eq!(session.market(&conventional).unwrap().periods_per_year, 252.0);
    }
}

#[test]
fn a_late_start_a_stray_hole_and_rows_of_returns_keep_the_convention() {
    let returns = simulated(2, 500);
    let late = hiding(prices_of(&returns), |asset, row| asset == 1 && (row < 300 || row == 400));
    let thinned = hiding(returns, |asset, row| asset == 1 && row % 5 == 0);
    for rows in [late, thinned] {
        assert_eq!(session(dataset(&rows)).market(&Scenario::default()).unwrap().periods_per_year, 252.0);
    }
}

#[test]
fn a_series_that_ends_early_is_named_once_and_leaving_it_out_brings_the_rows_back() {
    for end in [100, 195] {
        let data = dataset(&hiding(simulated(3, 200), |asset, row| asset == 2 && row >= end));
        let words = format!("C01 ends on {}", date_text(data.panel().unwrap().dates[end - 1]));
        let mut session = session(data);
        let scenario = Scenario::default();
        let mut warnings = session.remarks(&scenario, None);
        warnings.retain(|remark| remark.is_warning() && remark.text.contains(&words));
        assert_eq!(warnings.len(), 1);
        assert_eq!(session.history(&scenario).unwrap().unwrap().returns().len(), end);
        let without = accepting(&scenario, &warnings[0].offers, "Leave out C01");
        assert_eq!(session.history(&without).unwrap().unwrap().returns().len(), 200);
    }
}

#[test]
fn a_market_that_is_closed_for_a_long_weekend_has_not_ended() {
    // Day 95 is a Friday, and the file ends on the Monday or the Tuesday after it.
    for (days, has_ended) in [(99, false), (100, true)] {
        let mut data = dataset(&hiding(simulated(2, days), |asset, day| asset == 1 && day > 95));
        panel_of(&mut data).dates = every_day(days);
        assert_eq!(remark(&mut session(data), &Scenario::default(), "data goes on").is_some(), has_ended);
    }
}
