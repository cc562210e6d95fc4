//! Where the risk comes from: correlations, each holding's share, and betas.

use super::betas::Betas;
use super::correlations::Correlations;
use crate::chart::{Pen, bars};
use crate::ui::state::Answers;
use crate::ui::widgets::Chart;
use frontier_service::Outcome;
use frontier_text::{list, weight_percent};
use leptos::prelude::*;

/// How many holdings the text equivalent names.
const HOLDINGS_NAMED: usize = 8;

#[component]
pub fn RiskView() -> impl IntoView {
    let outcome = expect_context::<Answers>().outcome;
    let description = move || describe_risk_shares(outcome.read().as_deref());
    let draw = move |pen: &mut Pen| {
        if let Some(outcome) = &*outcome.read() {
            bars::risk_shares(pen, outcome);
        }
    };
    view! {
        <div class="halves">
            <Correlations />
            <div class="stack">
                <h2>"Each holding’s share of risk"</h2>
                <p class="hint">{move || explain_risk_shares(outcome.read().as_deref())}</p>
                <div class="plot">
                    <Chart name="risk" title="Each holding’s share of risk" description draw />
                </div>
            </div>
        </div>
        <Betas />
    }
}

fn explain_risk_shares(outcome: Option<&Outcome>) -> &'static str {
    let is_riskless = outcome.is_some_and(|outcome| outcome.holdings.iter().all(|holding| holding.risk_share == 0.0));
    if is_riskless {
        return "This portfolio has no risk to share out.";
    }
    "Its part of the portfolio’s variance. The shares add up to 100%."
}

fn describe_risk_shares(outcome: Option<&Outcome>) -> String {
    let holdings = outcome.iter().flat_map(|outcome| &outcome.holdings);
    let shares = holdings.map(|holding| format!("{} {}", holding.name, weight_percent(holding.risk_share, 1)));
    format!("Shares of risk: {}.", list(shares, HOLDINGS_NAMED))
}

#[test]
fn the_shares_are_said_to_add_up_only_where_they_do() {
    use frontier_scenario::{CashSpec, Example, Kind, Scenario};
    use frontier_service::{Service, SolveOptions};

    for lend in [None, Some(0.02)] {
        let mut scenario = Scenario::of(Example::Textbook);
        scenario.set_objective(Kind::MinVariance.with(0.0));
        scenario.set_cash(CashSpec { lend, ..CashSpec::default() });
        let outcome = Service::default().solve(&scenario, &SolveOptions::default()).outcome.unwrap();
        let total: f64 = outcome.holdings.iter().map(|holding| holding.risk_share).sum();
        assert_eq!(explain_risk_shares(Some(&outcome)).contains("100%"), (total - 1.0).abs() < 1e-9);
    }
}
