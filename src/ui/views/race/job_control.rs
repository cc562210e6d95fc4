//! Starting and cancelling the race or the scaling experiment.

use crate::ui::state::{Job, RivalRunner};
use crate::ui::widgets::Progress;
use leptos::prelude::*;

/// The button that starts a job, or its progress while it runs, and why it ended early if it did.
#[component]
pub fn JobControl(
    rivals: RivalRunner,
    job: Job,
    label: &'static str,
    #[prop(into)] share: Signal<f64>,
    #[prop(into)] on_start: Callback<()>,
) -> impl IntoView {
    let start_button = move || {
        view! {
            <div class="row">
                <button type="button" class="primary" on:click=move |_| on_start.run(())>
                    {label}
                </button>
            </div>
        }
    };
    let failure = move || {
        let (failed_job, reason) = rivals.failure.get()?;
        (failed_job == job).then(|| view! { <p class="message error">{reason}</p> })
    };
    view! {
        <Show when=move || rivals.running.get() == Some(job) fallback=start_button>
            <Progress name="Running" share on_cancel=move || rivals.cancel() />
        </Show>
        {failure}
    }
}
