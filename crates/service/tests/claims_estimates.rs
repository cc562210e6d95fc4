//! What is said of the estimators, the views and the yardsticks.

use frontier_data::{Content, Values};
use frontier_estimate::{CovarianceMethod, MeanMethod};
use frontier_scenario::{Added, Example, Kind, MarketView, Measure, Remark, Scenario, Session, simulated_market};
use frontier_service::{Scene, Service, SolveOptions};
use frontier_test_problems::scenario;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::sync::Arc;

fn warning(session: &mut Session, scenario: &Scenario, words: &str) -> Option<Remark> {
    let market = session.market(scenario).unwrap();
    let remarks = session.remarks(scenario, Some(&market));
    remarks.into_iter().find(|remark| remark.is_warning() && remark.text.contains(words))
}

fn with_first_offer(scenario: &Scenario, remark: &Remark) -> Scenario {
    let mut fixed = scenario.clone();
    fixed.apply(remark.offers[0].1.clone());
    fixed
}

#[test]
fn a_model_at_another_rate_is_remarked_on_and_the_offer_mends_it() {
    for seed in 0..60 {
        let mut scenario = scenario(seed);
        let method = if seed % 2 == 0 { MeanMethod::Capm } else { MeanMethod::BlackLitterman };
        scenario.estimates.truncate(1);
        scenario.estimates[0].set_mean(method, 0.01);
        scenario.estimates[0].risk_free = Some(0.01);
        scenario.added.push(Added::new("Bills", 0.0, 0.0));
        scenario.objective = Kind::Sharpe.with(0.01);
        // One session serves throughout, since its market is not made again when only the objective changes.
        let mut session = Session::default();
        assert_eq!(warning(&mut session, &scenario, "risk-free"), None);

        let rate = 0.02 + 0.001 * seed as f64;
        scenario.objective = Kind::Sharpe.with(rate);
        let riskless_mean = |scenario: &Scenario| {
            let market = Session::default().market(scenario).unwrap();
            market.estimates[0].mean[market.assets.len() - 1]
        };
        let remark = warning(&mut session, &scenario, "risk-free").unwrap();
        for figure in [riskless_mean(&scenario), rate] {
            assert!(remark.text.contains(&scenario.view.units.short(Measure::Return, figure)), "{}", remark.text);
        }
        let fixed = with_first_offer(&scenario, &remark);
        assert!((riskless_mean(&fixed) - rate).abs() < 1e-15 && fixed.risk_free() == rate);
        assert_eq!(warning(&mut session, &fixed, "risk-free"), None);
    }
}

#[test]
fn a_stray_rate_is_told_of_every_model_that_takes_it() {
    let mut scenario = Scenario::of(Example::Textbook);
    scenario.estimates[0].risk_free = Some(0.02);
    let message = Session::default().market(&scenario).err().unwrap().message;
    for name in ["sample", "capm", "black-litterman"] {
        scenario.estimates[0].mean = serde_json::from_value(name.into()).unwrap();
        assert_eq!(message.contains(name), Session::default().market(&scenario).is_ok(), "{name}");
    }
}

#[test]
fn shrinkage_that_lifts_a_volatility_is_remarked_on_and_the_offer_undoes_it() {
    let mut remarked = 0;
    let mut silent = 0;
    for seed in 0..60 {
        let mut rng = Pcg64::seed_from_u64(seed);
        let assets = rng.random_range(3..12);
        let mut dataset = simulated_market(assets, rng.random_range(6..80));
        let Content::History(panel) = &mut dataset.content else { unreachable!() };
        let calming = [0.0, 0.02, 0.3, 1.0, 1.0][seed as usize % 5];
        for row in panel.cells.chunks_mut(assets) {
            row[1] *= calming;
        }
        let mut session = Session::default();
        session.load(Some(dataset));
        let mut scenario = Scenario::default();
        scenario.data.values = Some(Values::Returns);
        scenario.estimates[0].last = (seed % 3 == 0).then_some(20);
        let sample = session.market(&scenario).unwrap().moments(0);
        scenario.estimates[0].covariance = CovarianceMethod::LedoitWolf;
        let market = session.market(&scenario).unwrap();
        let shrunk = market.moments(0);

        let lift = |i: usize| shrunk.volatility(i) / sample.volatility(i);
        let most = (0..assets).max_by(|&a, &b| lift(a).total_cmp(&lift(b))).unwrap();
        let Some(remark) = warning(&mut session, &scenario, "Ledoit-Wolf") else {
            assert!(lift(most) <= 1.5, "{seed}");
            silent += 1;
            continue;
        };
        let [from, to] = [&sample, &shrunk].map(|moments| frontier_text::percent(moments.volatility(most), 1));
        assert!(remark.text.contains(&format!("{} from {from} to {to}", market.assets[most])), "{}", remark.text);
        let fixed = with_first_offer(&scenario, &remark);
        assert!((session.market(&fixed).unwrap().moments(0).volatility(most) - sample.volatility(most)).abs() < 1e-12);
        assert_eq!(warning(&mut session, &fixed, "look riskless"), None);
        remarked += 1;
    }
    assert!(remarked >= 15 && silent >= 10, "{remarked} {silent}");
}

#[test]
fn no_repaired_correlation_moves_more_than_is_said() {
    let mut repaired = 0;
    for seed in 0..100 {
        let mut scenario = scenario(seed);
        let mut rng = Pcg64::seed_from_u64(seed);
        scenario.estimates.truncate(1);
        scenario.repair = true;
        for (_, _, correlation) in &mut scenario.estimates[0].correlations {
            *correlation = rng.random_range(-1.0..1.0);
        }
        let mut session = Session::default();
        let Some(remark) = warning(&mut session, &scenario, "repaired") else { continue };
        let bound: f64 = remark.text.trim_end_matches('.').rsplit(' ').next().unwrap().parse().unwrap();
        let market = session.market(&scenario).unwrap();
        let index = |name: &String| market.assets.iter().position(|asset| asset == name).unwrap();
        let mut largest: f64 = 0.0;
        for (a, b, typed) in &scenario.estimates[0].correlations {
            largest = largest.max((market.moments(0).correlation(index(a), index(b)) - typed).abs());
        }
        assert!(largest <= bound && bound <= 1.1 * largest, "{seed}: {largest} {bound}");
        repaired += 1;
    }
    assert!(repaired >= 40, "{repaired}");
}

/// The return of "A0", or of "60% A0 and 40% A1". A bare name among others would be read as a claim on each.
fn return_of_phrase(phrase: &str, mean_of: &dyn Fn(&str) -> f64) -> f64 {
    let phrase = phrase.replace(" and ", ", ");
    if !phrase.contains(' ') {
        return mean_of(&phrase);
    }
    let part = |text: &str| {
        let (share, name) = text.split_once("% ").expect(&phrase);
        share.parse::<f64>().unwrap() / 100.0 * mean_of(name)
    };
    phrase.split(", ").map(part).sum()
}

#[test]
fn a_certain_view_comes_true_as_its_sentence_reads() {
    for seed in 0..100 {
        let mut scenario = scenario(seed);
        let mut rng = Pcg64::seed_from_u64(seed);
        let mut view: MarketView = serde_json::from_str(r#"{"assets": {}, "return": 0, "confidence": 1}"#).unwrap();
        view.mean = f64::from(rng.random_range(-9..9)) / 100.0;
        for asset in scenario.added.iter().take(rng.random_range(1..5)) {
            view.assets.insert(asset.name.clone(), [1.0, 1.0, -1.0, 0.5, -0.25][rng.random_range(0..5)]);
        }
        let sentence = view.sentence(Default::default());
        scenario.estimates[0].set_mean(MeanMethod::BlackLitterman, 0.0);
        scenario.estimates[0].views = vec![view];
        let market = Session::default().market(&scenario).unwrap();
        let mean_of = |name: &str| market.estimates[0].mean[market.assets.iter().position(|a| a == name).unwrap()];

        let claim = sentence.strip_suffix("%, and I am 100% sure.").unwrap();
        let (subject, predicate) = claim.split_once(" will ").unwrap();
        let figure = predicate.rsplit(' ').next().unwrap().replace('−', "-").parse::<f64>().unwrap() / 100.0;
        let (verb, rest) = predicate.split_once(' ').unwrap();
        let own = return_of_phrase(subject, &mean_of);
        let other = rest.split_once(" by ").map_or(0.0, |(other, _)| return_of_phrase(other, &mean_of));
        let found = if verb == "trail" { other - own } else { own - other };
        assert!((found - figure).abs() < 1e-10, "{sentence}");
    }
}

fn scene_with_yardsticks(scenario: &Scenario) -> Arc<Scene> {
    let options = SolveOptions { wants_yardsticks: true, ..SolveOptions::default() };
    Service::default().solve(scenario, &options).scene.unwrap()
}

/// A seeded market in which the second asset moves against the first, with a correlation of `slack` − 1.
fn hedged_market(seed: u64, slack: f64) -> Scenario {
    let seeded = scenario(seed);
    let mut market = Scenario { added: seeded.added, ..Scenario::of(Example::Blank) };
    let typed = &seeded.estimates[0];
    market.estimates[0].correlations.clone_from(&typed.correlations);
    let correlation = frontier_scenario::PairStatistic::Correlation;
    market.estimates[0].set_pair("A0", "A1", correlation, Some(slack - 1.0));
    for asset in &market.added[2..] {
        let (_, with_first) = typed.pair("A0", &asset.name).unwrap();
        market.estimates[0].set_pair("A1", &asset.name, correlation, Some((slack - 1.0) * with_first));
    }
    market
}

#[test]
fn the_yardsticks_meet_their_definitions_however_near_the_hedge() {
    for seed in 0..90 {
        let scenario = hedged_market(seed, [0.5, 1e-2, 5e-4, 1e-5, 1e-7, 1e-8][seed as usize % 6]);
        let moments = Session::default().market(&scenario).unwrap().moments(0);
        let scene = scene_with_yardsticks(&scenario);
        let weights_of = |name: &str| -> Vec<f64> {
            let found = scene.references.yardsticks.iter().find(|yardstick| yardstick.name == name);
            let weights = &found.unwrap_or_else(|| panic!("{seed}: no {name}")).weights;
            scene.assets.iter().map(|asset| weights.get(asset).copied().unwrap_or(0.0)).collect()
        };
        let n = scene.assets.len();
        let parity = weights_of("Risk parity");
        let inverse = weights_of("Inverse volatility");
        let diverse = weights_of("Maximum diversification");
        let diversification = |weights: &[f64]| {
            (0..n).map(|i| weights[i] * moments.volatility(i)).sum::<f64>() / moments.of_portfolio(weights).1.sqrt()
        };
        for i in 0..n {
            let share = parity[i] * moments.covariance_with(i, &parity) / moments.of_portfolio(&parity).1;
            assert!(parity[i] > 0.0 && (share * n as f64 - 1.0).abs() < 1e-5, "{seed}: {share}");
            assert!((inverse[i] * moments.volatility(i) - inverse[0] * moments.volatility(0)).abs() < 1e-14);
            let mut nudged = diverse.clone();
            nudged[i] += 1e-3;
            assert!(diversification(&nudged) <= diversification(&diverse) * (1.0 + 1e-6), "{seed}");
        }
    }
}

#[test]
fn a_missing_yardstick_is_given_its_true_cause() {
    for seed in 0..40 {
        let hedged = hedged_market(seed, 0.0);
        let mut with_bills = hedged_market(seed, 0.5);
        with_bills.added.push(Added::new("Bills", 0.02, 0.0));
        for (mut scenario, cause, culprit, missing) in [
            (hedged, "some mix of the assets has no risk", "A1", ["Risk parity", "Maximum diversification"]),
            (with_bills, "Bills has no risk", "Bills", ["Inverse volatility", "Risk parity"]),
        ] {
            let references = scene_with_yardsticks(&scenario).references.clone();
            assert_eq!(
                references.missing_yardsticks,
                missing.map(|name| format!("{name} is undefined, since {cause}."))
            );
            assert_eq!(references.yardsticks.len(), 2);
            // Taking the cause away brings them back.
            scenario.weights.bounds.insert(culprit.into(), [Some(0.0); 2]);
            assert_eq!(scene_with_yardsticks(&scenario).references.yardsticks.len(), 4, "{seed}");

            scenario.weights.max = Some(0.0);
            let reasons = scene_with_yardsticks(&scenario).references.missing_yardsticks.clone();
            assert!(reasons.len() == 4 && reasons.iter().all(|reason| reason.contains("no asset may be bought")));
        }
    }
}
