use super::*;
use scqp::Stat;

fn scenario(fields: &str) -> Scenario {
    Scenario::parse(format!("{{\"version\": 1, \"example\": \"textbook\", {fields}}}").as_bytes()).unwrap()
}

fn solve(scenario: &Scenario) -> Result<Answer, Failure> {
    answer(scenario, &pose(scenario, &*Session::default().market(scenario)?)?)
}

const VERSION_1: &str = include_str!("../fixtures/scenario-v1.json");

#[test]
fn version_1_opens_whole_and_solves() {
    let opened = Scenario::parse(VERSION_1.as_bytes()).unwrap();
    assert_eq!(serde_json::to_value(&opened).unwrap(), serde_json::from_str::<serde_json::Value>(VERSION_1).unwrap());
    assert_eq!(solve(&opened).unwrap().solution.weights.len(), 3);
    assert_eq!(from_fragment(&to_fragment(&opened)), Some(Ok(opened)));
    assert_eq!(
        from_fragment("s1.e07cc838.eyJ2ZXJzaW9uIjoxLCJleGFtcGxlIjoiYmxhbmsifQ").unwrap().unwrap().example,
        Some(Example::Blank)
    );
}

#[test]
fn a_damaged_link_is_never_another_scenario() {
    let link = to_fragment(&scenario(r#""weights": {"max": 0.5}"#));
    for at in 3..link.len() {
        let changed = format!("{}{}{}", &link[..at], if &link[at..=at] == "0" { 1 } else { 0 }, &link[at + 1..]);
        assert!(
            [&link[..at], &changed].iter().all(|text| from_fragment(text)
                .unwrap()
                .unwrap_err()
                .message
                .contains("damaged"))
        );
    }
    assert!(
        from_fragment("lesson/scqp").is_none()
            && from_fragment("s2.x.y").unwrap().unwrap_err().message.contains("newer")
    );
}

#[test]
fn the_reader_refuses_by_name() {
    for (text, word) in [
        (r#"{"version": 2, "hedges": []}"#, "version 2"),
        (r#"{"objective": {}}"#, "version"),
        (r#"{"version": 1, "weights": {"maxx": 1}}"#, "maxx"),
        (r#"{"version": 1, "objective": {"kind": "sharp"}}"#, "sharp"),
        (r#"{"version": 1, "weights": {"max": "half"}}"#, "\"half\", expected a number at line 1"),
    ] {
        assert!(Scenario::parse(text.as_bytes()).unwrap_err().message.contains(word), "{text}");
    }
}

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
            "not together with the return floor of 8%",
        ),
        (
            r#""weights": {"groups": [{"name": "Safe", "assets": ["Bonds"], "min": 0.7}, {"name": "Bold", "assets": ["Shares"], "min": 0.5}]}"#,
            Status::Infeasible,
            "together with the floor of 70% on “Safe”. The nearest value that works is 30%",
        ),
        (
            r#""weights": {"max": 0.5, "current": {"Bonds": 1}, "max_turnover": 0.2}"#,
            Status::Infeasible,
            "works is 100%",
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
fn a_multiplier_in_words_is_the_true_rate() {
    let rate = |fields: &dyn Fn(f64) -> String, at: f64| {
        let mean = |value: f64| solve(&scenario(&fields(value))).unwrap().solution.stats[Stat::mean(0)];
        (
            frontier_text::significant((mean(at + 1e-6) - mean(at - 1e-6)) / 2e-6, 2),
            solve(&scenario(&fields(at))).unwrap().binding.join(" "),
        )
    };
    let target = |value: f64| format!(r#""objective": {{"kind": "target-volatility", "volatility": {value}}}"#);
    let (slope, words) = rate(&target, 0.1);
    assert!(words.contains(&format!("1 point more volatility buys {slope} points of return")), "{words}");
    let (slope, words) = rate(&|cap| format!(r#"{}, "weights": {{"max": {cap}}}"#, target(0.13)), 0.5);
    assert!(
        words
            .contains(&format!("The cap of 50% binds on 1 weight: easing it by 1 point buys {slope} points of return")),
        "{words}"
    );
}

#[test]
fn no_rate_is_claimed_at_zero_risk() {
    let cash = r#""added": [{"name": "Cash", "mean": 0.01, "volatility": 0}]"#;
    let answer =
        solve(&scenario(&format!(r#"{cash}, "objective": {{"kind": "target-volatility", "volatility": 0}}"#))).unwrap();
    assert_eq!(
        (answer.solution.weights[3], &answer.binding[..]),
        (1.0, &["The volatility target of 0% binds.".to_owned()][..])
    );
}

#[test]
fn every_equivalent_setting_picks_the_very_point() {
    let base = Scenario::of(Example::Industries);
    let market = Session::default().market(&base).unwrap();
    let curve = curve(&base, &pose(&base, &market).unwrap(), 0).unwrap();
    let mut kinds = Vec::new();
    for share in [0.1, 0.3, 0.6, 0.9] {
        let place = curve.at_mean(curve.span().0 + share * (curve.span().1 - curve.span().0));
        for objective in equivalents(&curve, place, 0.04, 12.0) {
            kinds.extend((!kinds.contains(&objective.kind)).then_some(objective.kind));
            let found = solve(&Scenario { objective: objective.clone(), ..base.clone() }).unwrap().solution.weights;
            assert!(found.iter().zip(curve.weights(place)).all(|(a, b)| (a - b).abs() < 1e-7), "{objective:?}");
        }
    }
    assert_eq!(kinds.len(), 8);
}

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
fn removing_an_estimate_renumbers_what_is_left() {
    let mut three = scenario(
        r#""estimates": [{}, {}, {}], "objective": {"estimate": 3}, "limits": [{"estimate": 2, "min_return": 0.1}, {"estimate": 3, "max_volatility": 0.2}]"#,
    );
    three.remove_estimate(1);
    assert_eq!(
        (three.objective.estimate, three.limit(1, Side::Floor), three.limit(1, Side::Cap)),
        (Some(2), None, Some(0.2))
    );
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
    let (assets, weights) = (Example::AssetClasses.dataset().assets, solve(&asked).unwrap().solution.weights);
    assert!(assets.iter().zip(weights).all(|(name, weight)| (weight - asked.benchmark[name]).abs() < 1e-8));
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
    let trade = |now: f64, target: f64| Trade {
        asset: String::new(),
        now,
        target,
        is_not_worth_cost: false,
        price: Some(60.0),
    };
    assert_eq!([trade(0.0, 0.1).shares(1000.0), trade(0.1, 0.0).shares(1000.0)], [Some(1.0), Some(-2.0)]);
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

#[test]
fn a_floor_on_return_is_priced_in_volatility() {
    let mut scenario = Scenario::of(Example::Textbook);
    scenario.set_limit(0, Side::Floor, Some(0.085));
    let posed = pose(&scenario, &Session::default().market(&scenario).unwrap()).unwrap();
    let words = answer(&scenario, &posed).unwrap().binding.join(" ");
    assert!(words.contains("easing it by 1 point is as good as") && words.ends_with("less volatility."), "{words}");
}
