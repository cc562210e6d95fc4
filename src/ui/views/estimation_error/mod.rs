//! Estimation error: the rolling backtest, and the whole frontier tested on later rows.

mod backtest;
mod holdout;

pub use backtest::start_backtest;

use crate::ui::state::Answers;
use backtest::BacktestSection;
use holdout::HoldoutSection;
use leptos::prelude::*;

#[component]
pub fn EstimationErrorView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let no_history =
        || view! { <p class="hint">"This needs a history of prices or returns; this data holds only moments."</p> };
    view! {
        <Show when=move || answers.is_history() fallback=no_history>
            <BacktestSection />
            <HoldoutSection />
        </Show>
    }
}
