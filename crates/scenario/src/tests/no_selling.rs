use super::{scenario, solve};
use crate::{Easings, Kind, OfferSearch, Scenario, Session, Status, curve, pose};

fn holding(bonds: f64, shares: f64) -> Scenario {
    scenario(&format!(r#""weights": {{"no_selling": true, "current": {{"Bonds": {bonds}, "Shares": {shares}}}}}"#))
}

#[test]
fn no_weight_falls_in_any_objective_or_along_the_frontier() {
    for shares in [0.1, 0.3] {
        let mut asked = holding(0.7, shares);
        let market = Session::default().market(&asked).unwrap();
        let owned = asked.owned(&market.assets).unwrap();
        let sells = |weights: &[f64]| weights.iter().zip(&owned).any(|(weight, now)| weight < &(now - 1e-12));
        for kind in [Kind::MinVariance, Kind::Markowitz, Kind::Sharpe, Kind::Robust, Kind::Kelly] {
            asked.set_objective(kind.usual(0.0, None));
            assert!(!sells(&solve(&asked).unwrap().solution.weights), "{kind:?}");
        }
        let frontier = curve(&asked, &pose(&asked, &market).unwrap(), 0).unwrap();
        assert!(frontier.corners().iter().all(|corner| !sells(&corner.holdings.weights(owned.len()))));
        asked.weights.no_selling = false;
        assert!(sells(&solve(&asked).unwrap().solution.weights));
    }
}

#[test]
fn the_ban_is_named_where_it_binds_with_what_lifting_it_gains() {
    let mut asked = holding(0.1, 0.7);
    asked.set_objective(Kind::MinVariance.usual(0.0, None));
    let market = Session::default().market(&asked).unwrap();
    let answer = solve(&asked).unwrap();
    let mut easings = Easings::new(&asked, &market, &pose(&asked, &market).unwrap(), &answer);
    easings.advance(&market, f64::INFINITY);
    let text = &easings.lines()[0].text;
    let gain = text.strip_prefix("The ban on selling binds on Shares: lifting it saves ").expect(text);
    let points: f64 = gain.split(' ').next().unwrap().parse().unwrap();
    asked.weights.no_selling = false;
    let volatility = |weights: &[f64]| market.moments(0).of_portfolio(weights).1.sqrt();
    let saved = volatility(&answer.solution.weights) - volatility(&solve(&asked).unwrap().solution.weights);
    assert!((points / 100.0 / saved - 1.0).abs() < 0.05, "{text}: {saved}");
}

#[test]
fn what_the_ban_rules_out_has_offers_that_work() {
    let changes: [fn(&mut Scenario); 4] = [
        |asked| asked.weights.max = Some(0.5),
        |asked| asked.weights.min = Some(0.2),
        |asked| asked.weights.max_holdings = Some(1),
        |asked| asked.objective = Kind::TargetVolatility.with(0.08),
    ];
    for change in changes {
        let mut asked = holding(0.2, 0.7);
        change(&mut asked);
        let failure = solve(&asked).err().unwrap();
        assert_eq!(failure.status, Status::Infeasible, "{}", failure.message);
        let mut search = OfferSearch::new(&asked, failure);
        search.advance(&mut Session::default(), f64::INFINITY);
        let failure = search.failure();
        assert!(failure.message.contains("selling"), "{}", failure.message);
        assert!(failure.offers.iter().any(|(label, _)| label == "Allow selling"), "{failure:?}");
        for (_, fix) in failure.offers {
            let mut mended = asked.clone();
            mended.apply(fix);
            assert!(solve(&mended).is_ok());
        }
    }
}
