//! What a teacher is offered in writing an exercise.

use frontier_scenario::{Asked, CashSpec, Kind, ObjectiveSpec, Part, Scenario};

const USUAL_AVERSION: f64 = 4.0;
/// With more assets, no figure of each is asked for or offered unprompted, but for the weights.
const FEW_ASSETS: usize = 4;

/// The figures that a part can ask for, in the order that students meet them.
pub fn offered_figures(scenario: &Scenario, part: &Part, assets: &[String]) -> Vec<Asked> {
    let has_benchmark = !scenario.benchmark.is_empty();
    let mut offered = vec![Asked::Return, Asked::Volatility, Asked::Sharpe];
    offered.extend(part.cash.map(|_| Asked::Cash));
    if !part.of_holdings {
        offered.extend(assets.iter().cloned().map(Asked::Weight));
    }
    offered.extend((has_benchmark || scenario.index_model.is_some()).then_some(Asked::Beta));
    if has_benchmark {
        offered.push(Asked::TrackingError);
        if assets.len() <= FEW_ASSETS {
            offered.extend(assets.iter().cloned().map(Asked::AssetBeta));
        }
    }
    offered.extend([Asked::CompoundReturn, Asked::BadYear]);
    offered
}

/// Minimum variance, tangency and the complete portfolio, under the scenario's limits on weights.
pub fn usual_parts(scenario: &Scenario, assets: &[String]) -> [Part; 3] {
    let rate = scenario.risk_free();
    let part = |question: &str, objective: ObjectiveSpec, cash: Option<CashSpec>, first: &[Asked]| {
        let mut settings = Scenario { limits: Vec::new(), cash, ..scenario.clone() };
        // The rate may have been that of the cash, which this part may lack.
        settings.view.risk_free = Some(rate);
        settings.set_objective(objective);
        settings.to_part(question, [first, &[Asked::Return, Asked::Volatility]].concat())
    };
    let named = if assets.len() <= FEW_ASSETS { assets } else { &[] };
    let weights: Vec<Asked> = named.iter().cloned().map(Asked::Weight).collect();
    let calmest = part("Find the portfolio of minimum variance.", Kind::MinVariance.with(0.0), None, &weights);
    let mut tangency = part("Find the tangency portfolio.", Kind::Sharpe.with(rate), None, &weights);
    tangency.find.push(Asked::Sharpe);

    let own_aversion = scenario.objective.alpha.filter(|_| scenario.objective.kind == Kind::Markowitz);
    let complete = part(
        "Find this investor’s complete portfolio.",
        Kind::Markowitz.with(own_aversion.unwrap_or(USUAL_AVERSION)),
        scenario.cash.or(Some(CashSpec { lend: Some(rate), borrow: Some(rate), max_borrow: None })),
        &[Asked::Cash],
    );
    [calmest, tangency, complete]
}

#[test]
fn the_usual_parts_all_have_a_rate_that_only_the_cash_gave() {
    let json = r#"{"version": 1, "objective": {"kind": "markowitz", "alpha": 4}, "cash": {"lend": 0.05}}"#;
    let scenario = Scenario::parse(json.as_bytes()).unwrap();
    assert_eq!(usual_parts(&scenario, &[]).map(|part| scenario.with_part(&part).risk_free()), [0.05; 3]);
}
