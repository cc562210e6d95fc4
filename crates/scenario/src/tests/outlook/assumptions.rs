//! The error and the cut, costs, inflation, and bad input.

use super::{is_near, outlook_of, parsed, shares};
use crate::{Fan, Growth, MeansFrom, Session, Units};

#[test]
fn caution_cuts_the_answer_alone_and_gives_both_the_error_of_the_rows_used() {
    let scenario = shares(r#""estimates": [{"last": 25}], "outlook": {"cautious": true}"#);
    let market = Session::default().market(&scenario).unwrap();
    let asset = market.assets.iter().position(|name| name == "Shares").unwrap();
    let mean = market.estimates[0].mean[asset];
    let variance = market.estimates[0].variance[asset];
    let outlook = outlook_of(&scenario, Some(0.02)).unwrap();
    for ((_, projection), cut) in outlook.projections().into_iter().zip([0.02, 0.0]) {
        let Growth { log_mean, log_variance } = Growth::of(mean - cut, variance, 1.0).unwrap();
        let spread = (20.0 * log_variance * (1.0 + 20.0 / 25.0)).sqrt();
        assert!(is_near(projection.fan.last()[0], 1e5 * (20.0 * log_mean - 1.644854 * spread).exp(), 1e-5));
    }
    let figures = [mean, mean - 0.02, variance.sqrt() / 5.0].map(|figure| frontier_text::percent(figure, 1));
    let [before, after, error] = figures;
    let said =
        format!("from {before} to {after} a year, and the fan includes its standard error of {error}, from 25 years");
    assert!(outlook.caution(Units::default()).contains(&said));

    let uncut = outlook_of(&scenario, None).unwrap();
    assert!(uncut.caution(Units::default()).contains("has not been cut"));
    assert_eq!(uncut.answer.fan, outlook_of(&scenario, Some(-0.01)).unwrap().answer.fan);
}

#[test]
fn means_that_are_taken_as_true_get_no_error_and_no_cut() {
    let cautious = r#""outlook": {"cautious": true}"#;
    let cases = [
        (parsed("textbook", cautious), MeansFrom::Given),
        (shares(&format!(r#""estimates": [{{"mean": "capm"}}], {cautious}"#)), MeansFrom::Model),
        (shares(r#""outlook": {}"#), MeansFrom::History { years: 98.0, has_typed: false }),
    ];
    for (scenario, means_from) in cases {
        let outlook = outlook_of(&scenario, Some(0.02)).unwrap();
        assert_eq!((outlook.means_from, outlook.cut, outlook.answer.mean_error), (means_from, None, 0.0));
        assert!(outlook.caution(Units::default()).contains("taken as true"));
    }
    let typed = shares(&format!(r#""estimates": [{{"means": {{"Shares": 0.05}}}}], {cautious}"#));
    assert_eq!(outlook_of(&typed, None).unwrap().answer.mean_error, 0.0);
}

#[test]
fn costs_are_paid_once_and_cash_earns_its_interest() {
    let scenario = |cost: f64| {
        let weights =
            format!(r#"{{"max": 0, "bounds": {{"Shares": [0.5, 0.5]}}, "current": {{"Bonds": 1}}, "cost": {cost}}}"#);
        parsed(
            "textbook",
            &format!(r#""objective": {{"kind": "min-variance"}}, "cash": {{"lend": 0.03}}, "weights": {weights}"#),
        )
    };
    let [free, costly] = [0.0, 0.01].map(|cost| outlook_of(&scenario(cost), None).unwrap());
    let growth = Growth::of(0.5 * 0.09 + 0.5 * 0.03, 0.25 * 0.19 * 0.19, 1.0).unwrap();
    assert!(is_near(free.answer.fan.last()[2], Fan::lognormal(free.plan, growth, 0.0).last()[2], 1e-9));
    assert!(is_near(costly.answer.fan.last()[2], 0.985 * free.answer.fan.last()[2], 1e-9));
    assert!(costly.assumptions().contains("1.50% are paid once"));
    assert_eq!(costly.own, free.own);
}

#[test]
fn figures_are_said_to_be_after_inflation_only_when_it_has_been_taken_out() {
    let before = outlook_of(&shares(r#""outlook": {}"#), None).unwrap();
    let after = outlook_of(&shares(r#""data": {"adjust": [{"by": "Inflation", "divide": true}]}"#), None).unwrap();
    assert!(
        before.assumptions().contains("are before inflation") && after.assumptions().contains("are after inflation")
    );
    assert!((0.025..0.04).contains(&(before.answer.fan.compound_return - after.answer.fan.compound_return)));
}

#[test]
fn bad_input_names_its_cause() {
    let cases = [
        (r#""outlook": {"years": 101}"#, "past 100"),
        (r#""outlook": {"years": 0}"#, "from 1 to 100"),
        (r#""outlook": {"years": 2.5}"#, "whole number"),
        (r#""outlook": {"start": -1}"#, "below 0"),
        (r#""outlook": {"contribution": -5}, "view": {"wealth": 0}"#, "no money"),
        (r#""outlook": {"contribution": -1e300}"#, "yearly amount is too large"),
        (r#""outlook": {"goal": -1}"#, "goal is below 0"),
        (r#""outlook": {"model": "blocks"}, "estimates": [{"last": 4}]"#, "too few rows"),
        (r#""estimates": [{"means": {"Shares": -1.2}}]"#, "can lose everything in a period"),
        (r#""outlook": {"years": 100}, "estimates": [{"means": {"Shares": 9000}}]"#, "grows past any amount"),
    ];
    for (fields, cause) in cases {
        let message = outlook_of(&shares(fields), None).unwrap_err();
        assert!(message.contains(cause), "{fields}: {message}");
    }
    let typed = parsed("textbook", r#""outlook": {"model": "blocks"}"#);
    assert!(outlook_of(&typed, None).unwrap_err().contains("no history"));
}
