//! How sure the answer is: the weights that are nearly as good, and those that other histories give.

mod nearly_as_good;
mod other_histories;
mod words;

use crate::ui::state::Answers;
use leptos::prelude::*;
use nearly_as_good::NearlyAsGood;
use other_histories::OtherHistories;

#[component]
pub fn HowSureView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let no_history = || view! { <p class="hint">{words::NO_HISTORY}</p> };
    view! {
        <h2>"Nearly as good"</h2>
        <NearlyAsGood />
        <h2>"Other histories, other weights"</h2>
        <Show when=move || answers.is_history() fallback=no_history>
            <OtherHistories />
        </Show>
    }
}
