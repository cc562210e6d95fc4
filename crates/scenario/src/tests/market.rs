//! Estimates and their models.

use super::{scenario, solve};
use crate::{Example, Kind, Scenario, Session};

#[test]
fn more_assets_than_rows_solves_warns_and_offers_shrinkage() {
    let mut short = Scenario::of(Example::Industries);
    short.estimates[0].last = Some(8);
    short.set_objective(Kind::Markowitz.with(5.0));
    let remarks = |scenario: &Scenario| Session::default().market(scenario).unwrap().remarks.clone();
    assert!(solve(&short).is_ok());
    short.apply(remarks(&short)[0].offers[0].1.clone());
    assert!(solve(&short).is_ok() && remarks(&short).is_empty());
}

#[test]
fn contradictory_certainties_are_named_and_the_offer_works() {
    let view = |edge: f64| format!(r#"{{"assets": {{"Shares": 1, "Bonds": -1}}, "return": {edge}, "confidence": 1}}"#);
    let mut asked = scenario(&format!(
        r#""estimates": [{{"mean": "black-litterman", "views": [{}, {}]}}]"#,
        view(0.05),
        view(-0.01)
    ));
    assert_eq!(
        asked.estimates[0].views[1].sentence(asked.view.units),
        "Shares will trail Bonds by 1%, and I am 100% sure."
    );
    let failure = solve(&asked).err().unwrap();
    assert!(
        failure.message.contains("View 2 contradicts") && failure.message.contains("5%, not −1%"),
        "{}",
        failure.message
    );
    asked.apply(failure.offers[0].1.clone());
    let mean = &Session::default().market(&asked).unwrap().moments(0).mean;
    assert!((mean[2] - mean[0] - 0.05).abs() < 1e-14);
}

#[test]
fn the_asset_classes_market_is_the_best_portfolio_at_the_returns_that_it_implies() {
    let mut asked = Scenario::of(Example::AssetClasses);
    asked.estimates[0].set_mean(frontier_estimate::MeanMethod::BlackLitterman, 0.02);
    asked.set_risk_free(0.035);
    let assets = Example::AssetClasses.dataset().assets;
    let weights = solve(&asked).unwrap().solution.weights;
    assert!(assets.iter().zip(weights).all(|(name, weight)| (weight - asked.benchmark[name]).abs() < 1e-8));
}

#[test]
fn bayes_stein_names_the_rows_that_it_needs_and_its_offer_works() {
    let with_rows = |rows: usize| {
        let mut asked = Scenario::of(Example::Industries);
        asked.estimates[0].mean = frontier_estimate::MeanMethod::BayesStein;
        asked.estimates[0].last = Some(rows);
        asked
    };
    assert!(Session::default().market(&with_rows(15)).is_ok());
    let mut asked = with_rows(14);
    let failure = Session::default().market(&asked).err().unwrap();
    assert!(failure.message.contains("12 assets need at least 15 rows"), "{}", failure.message);
    asked.apply(failure.offers[0].1.clone());
    assert!(Session::default().market(&asked).is_ok());
    asked = with_rows(2);
    asked.data.assets = Some(vec!["Energy".into()]);
    assert!(Session::default().market(&asked).unwrap().moments(0).mean[0].is_finite());
}
