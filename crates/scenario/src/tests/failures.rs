//! Failures name their cause, and their fixes work.

use super::{scenario, solve};
use crate::Status;

#[test]
fn bad_settings_are_invalid_and_named() {
    for (fields, word) in [
        (r#""objective": {"kind": "markowitz"}"#, "alpha"),
        (r#""objective": {"kind": "kelly", "alpha": 2}"#, "alpha"),
        (r#""objective": {"kind": "generalized-sharpe", "beta": 0.4}"#, "beta"),
        (r#""objective": {"kind": "formula", "formula": "x1 + y1"}"#, "x1"),
        (r#""objective": {"kind": "formula", "formula": "-x1 + sqrt(y1"}"#, "character 11"),
        (r#""limits": [{"estimate": 2, "min_return": 0.1}]"#, "estimate 2"),
        (r#""estimates": [{"last": 20}]"#, "history"),
        (r#""weights": {"max_turnover": 0.2}"#, "current"),
        (r#""weights": {"cost": -0.01}"#, "trading cost"),
        (
            r#""weights": {"cost": 0.01}, "objective": {"kind": "target-return", "return": 0.05, "exact": true}"#,
            "exact",
        ),
        (r#""benchmark": {"Bonds": 40, "Shares": 60}"#, "10000%"),
        (r#""limits": [{"max_tracking_error": 0.02}]"#, "benchmark"),
        (r#""objective": {"kind": "information-ratio"}"#, "benchmark"),
        (r#""estimates": [{"views": [{"assets": {"Bonds": 1}, "return": 0.03}]}]"#, "black-litterman"),
        (r#""estimates": [{"mean": "black-litterman", "views": [{"assets": {}, "return": 0.03}]}]"#, "no asset"),
        (r#""weights": {"groups": [{"name": "G", "assets": ["Gold"], "max": 0.2}]}"#, "Gold"),
    ] {
        let failure = solve(&scenario(fields)).err().unwrap();
        assert!(failure.status == Status::Invalid && failure.message.contains(word), "{fields}: {failure:?}");
    }
}

#[test]
fn every_offer_leads_to_an_answer() {
    for (fields, status, words) in [
        (r#""weights": {"min": 0.4}"#, Status::Infeasible, "floors add up to 120%"),
        (r#""weights": {"max": 0.3}"#, Status::Infeasible, "caps add up to 90%"),
        (
            r#""objective": {"kind": "target-volatility", "volatility": 0.01}"#,
            Status::Infeasible,
            "lowest reachable volatility is 6.501%",
        ),
        (
            r#""objective": {"kind": "target-return", "return": 0.2}"#,
            Status::Infeasible,
            "highest reachable return is 9%",
        ),
        (
            r#""limits": [{"min_return": 0.08, "max_volatility": 0.08}]"#,
            Status::Infeasible,
            "met together with the return floor of 8%",
        ),
        (
            r#""weights": {"groups": [{"name": "Safe", "assets": ["Bonds"], "min": 0.7}, {"name": "Bold", "assets": ["Shares"], "min": 0.5}]}"#,
            Status::Infeasible,
            "together with the floor of 70% on “Safe”. It would have to be 30% or less",
        ),
        (
            r#""weights": {"max": 0.5, "current": {"Bonds": 1}, "max_turnover": 0.2}"#,
            Status::Infeasible,
            "100% or more",
        ),
        (r#""weights": {"min": -1, "max_gross": 0.9}"#, Status::Infeasible, "gross-exposure"),
        (r#""objective": {"kind": "sharpe", "risk_free": 0.09}"#, Status::Undefined, "risk-free"),
        (
            r#""estimates": [{"correlations": [["Bonds", "Property", 0.9], ["Bonds", "Shares", -0.9]]}]"#,
            Status::Invalid,
            "correlation matrix",
        ),
    ] {
        let mut asked = scenario(fields);
        let failure = solve(&asked).err().unwrap();
        assert!(failure.status == status && failure.message.contains(words), "{failure:?}");
        asked.apply(failure.offers[0].1.clone());
        assert!(solve(&asked).is_ok(), "{asked:?}");
    }
}

#[test]
fn impossible_limits_on_holdings_are_named() {
    for (weights, words) in [
        (r#""max_holdings": 2, "max": 0.4"#, "2 holdings of at most 40% add up to 80%"),
        (r#""min_holding": 0.4, "max": 0.45"#, "no room for more holdings of at least 40%"),
        (r#""min_holding": 0.6, "max": 0.5"#, "do not fit a cap of 50%"),
        (r#""max_holdings": 2, "min": 0.1"#, "force 3 holdings"),
    ] {
        let failure = solve(&scenario(&format!(r#""weights": {{{weights}}}"#))).err().unwrap();
        assert!(failure.status == Status::Infeasible && failure.message.contains(words), "{}", failure.message);
    }
}
