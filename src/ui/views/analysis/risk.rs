//! Where the risk comes from: correlations, each holding's share, and betas.

use super::betas::Betas;
use super::correlations::Correlations;
use crate::chart::{Pen, bars};
use crate::ui::state::Answers;
use crate::ui::widgets::Chart;
use frontier_service::Outcome;
use frontier_text::{list, percent};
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
                <p class="hint">"Its part of the portfolio’s variance. The shares add up to 100%."</p>
                <div class="plot">
                    <Chart name="risk" title="Each holding’s share of risk" description draw />
                </div>
            </div>
        </div>
        <Betas />
    }
}

fn describe_risk_shares(outcome: Option<&Outcome>) -> String {
    let holdings = outcome.iter().flat_map(|outcome| &outcome.holdings);
    let shares = holdings.map(|holding| format!("{} {}", holding.name, percent(holding.risk_share, 1)));
    format!("Shares of risk: {}.", list(shares, HOLDINGS_NAMED))
}
