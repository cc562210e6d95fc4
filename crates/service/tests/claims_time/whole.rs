//! Whole histories, beside the other features.

use crate::*;
use frontier_scenario::opening_choice;
use frontier_service::{Service, SolveOptions};
use serde_json::json;

/// Two full histories, one that starts at row 200 and one that ends 60 rows later.
fn ragged() -> Vec<Vec<f64>> {
    hiding(simulated(4, 300), |asset, row| (asset == 2 && row < 200) || (asset == 3 && row >= 260))
}

fn service(rows: &[Vec<f64>]) -> Service {
    let mut service = Service::default();
    service.load(Some(dataset(rows)));
    service
}

#[test]
fn a_late_starter_no_longer_shortens_the_rest() {
    let mut session = session(dataset(&ragged()));
    let offers = remark(&mut session, &Scenario::default(), "Only 60 of 300 rows").unwrap().offers;
    let whole = session.market(&accepting(&Scenario::default(), &offers, "Use whole histories")).unwrap().moments(0);
    let alone = session.market(&scenario(json!({"data": {"assets": ["A01", "B01"]}}))).unwrap().moments(0);
    assert_near(whole.mean[1], alone.mean[1]);
    assert_near(whole.covariance[(0, 1)], alone.covariance[(0, 1)]);
}

#[test]
fn each_estimate_keeps_its_own_rows_and_a_link_carries_them() {
    let estimates = json!([
        {},
        {"history": "whole"},
        {"history": "whole", "last": 150, "covariance": "ledoit-wolf", "mean": "james-stein"},
        {"history": "whole", "covariance": "exponential", "mean": "capm"},
    ]);
    let scenario = scenario(json!({"estimates": estimates}));
    let market = session(dataset(&ragged())).market(&scenario).unwrap();
    assert_eq!(market.unedited.iter().map(|own| own.rows.len()).collect::<Vec<_>>(), [60, 300, 150, 300]);

    let link = frontier_scenario::to_fragment(&service(&ragged()).with_snapshot(&scenario, 10));
    let carried = Session::default().market(&frontier_scenario::from_fragment(&link).unwrap().unwrap()).unwrap();
    for index in 0..4 {
        assert!((&carried.moments(index).covariance - &market.moments(index).covariance).amax() < 1e-12);
    }
}

#[test]
fn rows_that_lack_an_asset_are_refused_with_a_way_out() {
    let mut session = session(dataset(&ragged()));
    let scenario = scenario(json!({"estimates": [{"history": "whole", "last": 30}]}));
    let failure = session.market(&scenario).err().unwrap();
    assert_eq!(session.market(&accepting(&scenario, &failure.offers, "Leave out D01")).unwrap().assets.len(), 3);
}

#[test]
fn fewer_factors_are_remarked_on_exactly_when_the_rows_are_too_few() {
    let scenario = scenario(json!({"estimates": [{"history": "whole"}]}));
    for (returns, is_remarked) in [(19, true), (20, false)] {
        let mut session = session(dataset(&hiding(simulated(10, 200), |asset, row| asset == 9 && row < 200 - returns)));
        assert_eq!(remark(&mut session, &scenario, "fewer factors: J01").is_some(), is_remarked);
        let luck = remark(&mut session, &scenario, "mostly luck: J01").unwrap();
        assert!(remark(&mut session, &accepting(&scenario, &luck.offers, "Leave out J01"), "J01").is_none());
    }
}

#[test]
fn the_holdout_fits_on_every_row_before_the_split_and_on_none_after() {
    let scenario = scenario(json!({"estimates": [{"history": "whole"}], "objective": {"kind": "min-variance"}}));
    let promised = |changed_row: usize, is_dated: bool| {
        let mut rows = ragged();
        rows[changed_row][0] += 0.05;
        let mut data = dataset(&rows);
        if !is_dated {
            panel_of(&mut data).dates.clear();
        }
        let mut service = Service::default();
        service.load(Some(data));
        let options = SolveOptions { holdout_share: Some(0.5), ..SolveOptions::default() };
        service.solve(&scenario, &options).holdout.unwrap().unwrap().portfolios[0].promised
    };
    for is_dated in [true, false] {
        assert_eq!(promised(230, is_dated), promised(299, is_dated));
        assert_ne!(promised(229, is_dated), promised(299, is_dated));
        assert_ne!(promised(0, is_dated), promised(299, is_dated));
    }
}

#[test]
fn resampled_frontiers_of_whole_histories_lie_around_the_real_one() {
    let scenario = scenario(json!({"estimates": [{"history": "whole"}], "objective": {"kind": "min-variance"}}));
    let market = session(dataset(&ragged())).market(&scenario).unwrap();
    let posed = frontier_scenario::pose(&scenario, &market).unwrap();
    let (_, least) = market.moments(0).of_portfolio(&posed.problem.solve().unwrap().weights);
    let mut service = service(&ragged());
    let mut reports = std::iter::repeat_with(|| service.grow_resampling(&scenario).unwrap());
    let frontiers = reports.find(|report| report.drawn >= 60).unwrap().frontiers;
    let drawn: Vec<f64> = frontiers[..60].iter().map(|frontier| frontier.0[0][0]).collect();
    let below = drawn.iter().filter(|&&volatility| volatility < least.sqrt()).count();
    assert!((15..52).contains(&below) && drawn.iter().all(|own| (own / least.sqrt() - 1.0).abs() < 0.3), "{below}");
}

#[test]
fn the_first_answer_rests_on_shared_rows_only_if_they_are_half() {
    let opened = |start: usize, mut scenario: Scenario| {
        let data = dataset(&hiding(simulated(3, 400), |asset, row| asset == 2 && row < start));
        if let Some(choice) = opening_choice(&data, data.panel().unwrap(), &scenario) {
            scenario.apply(choice);
        }
        let market = session(data).market(&scenario).unwrap();
        (market.assets.len(), market.unedited[0].rows.len())
    };
    assert_eq!([200, 201, 390].map(|start| opened(start, Scenario::default())), [(3, 200), (3, 400), (2, 400)]);
    assert_eq!(opened(390, scenario(json!({"weights": {"current": {"C01": 1}}}))), (3, 400));
}

#[test]
fn the_first_answer_leaves_out_a_price_that_jumps_tenfold() {
    let mut prices = hiding(prices_of(&simulated(4, 400)), |asset, row| asset == 2 && row < 250);
    prices[30][1] /= 11.0;
    let data = dataset(&prices);
    let mut scenario = Scenario::default();
    scenario.apply(opening_choice(&data, data.panel().unwrap(), &scenario).unwrap());
    let mut session = session(data);
    assert_eq!(session.market(&scenario).unwrap().assets, ["A01", "C01", "D01"]);
    assert_eq!(session.histories(&scenario).unwrap().wild(), ["B01"]);
}
