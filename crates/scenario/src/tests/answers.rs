//! What follows from an answer: equivalent objectives, and trades.

use super::{scenario, solve};
use crate::{Example, Kind, Scenario, Session, answer, curve, objective_for_place, pose, trades};

#[test]
fn every_equivalent_setting_picks_the_very_point() {
    let base = Scenario::of(Example::Industries);
    let market = Session::default().market(&base).unwrap();
    let curve = curve(&base, &pose(&base, &market).unwrap(), 0).unwrap();
    let mut kinds = Vec::new();
    for share in [0.1, 0.3, 0.6, 0.9] {
        let place = curve.at_mean(curve.span().0 + share * (curve.span().1 - curve.span().0));
        let objectives = Kind::ALL.into_iter().filter_map(|kind| objective_for_place(kind, &curve, place, 0.04, 12.0));
        for objective in objectives {
            if !kinds.contains(&objective.kind) {
                kinds.push(objective.kind);
            }
            let found = solve(&Scenario { objective: objective.clone(), ..base.clone() }).unwrap().solution.weights;
            assert!(found.iter().zip(curve.weights(place)).all(|(a, b)| (a - b).abs() < 1e-7), "{objective:?}");
        }
    }
    assert_eq!(kinds.len(), 10);
}

#[test]
fn trades_list_what_is_sold_in_full_and_what_is_not_worth_trading() {
    let actions = |fields: &str| {
        let asked = scenario(fields);
        let market = Session::default().market(&asked).unwrap();
        let posed = pose(&asked, &market).unwrap();
        let trades = trades(&asked, &market, &posed, &answer(&asked, &posed).unwrap().solution);
        trades.iter().map(|trade| format!("{} {}", trade.action(), trade.asset)).collect::<Vec<_>>()
    };
    let bold =
        r#""objective": {"kind": "markowitz", "alpha": 0.1}, "weights": {"current": {"Bonds": 0.5, "Property": 0.5}"#;
    assert_eq!(actions(&format!("{bold}}}")), ["Sell all Bonds", "Sell all Property", "Buy Shares"]);
    assert_eq!(
        actions(&format!(r#"{bold}, "cost": 0.02}}"#)),
        ["Sell all Bonds", "Buy Shares", "Not worth trading Property"]
    );
}
