//! The paper's scaling experiment, and the exponents of its Table III.

use super::job::JobControl;
use crate::chart::race;
use crate::ui::state::{Job, RivalRunner};
use crate::ui::widgets::{Chart, Select, Table, TextRow};
use frontier_experiment::Method;
use frontier_experiment::{Application, Measurement, exponent};
use frontier_text::{duration, fixed, list, scientific};
use leptos::prelude::*;

#[component]
pub fn Scaling(rivals: RivalRunner) -> impl IntoView {
    let (application, done) = (RwSignal::new(Application::I), rivals.measurements);
    let choices = Application::ALL.map(|each| (each, each.label().to_owned())).to_vec();
    let about = move || {
        format!(
            "N = {} assets and 5N days, drawn {} times from {}. A rival gets fewer draws once it has used {} seconds.",
            list(RivalRunner::SIZES.map(|size| size.to_string()), 4),
            RivalRunner::DRAWS,
            if rivals.has_large_data() { "your data" } else { "the simulated market" },
            RivalRunner::SECONDS
        )
    };
    let methods = move || done.read().first().map(|first| first.application.methods()).unwrap_or_default();
    let share = move || done.read().len() as f64 / (RivalRunner::SIZES.len() * methods().len()).max(1) as f64;
    let headings = || {
        let sizes = RivalRunner::SIZES.map(|size| format!("N = {size}"));
        std::iter::once("Time (gap; draws)".into()).chain(sizes).chain(["Exponent".into(), "In the paper".into()])
    };
    view! {
        <section class="card scaling stack" aria-label="The scaling experiment">
            <h2>"How time grows with the market"</h2>
            <p class="hint">{about}</p>
            <div class="narrow">
                <Select label="Application" choices value=application />
            </div>
            <JobControl rivals job=Job::Scaling label="Run the experiment" share on_start=move || rivals.scale(application.get()) />
            <Show when=move || !done.read().is_empty()>
                <h3>{rivals.measurements_title}</h3>
                <div class="plot">
                    <Chart
                        name="scaling"
                        title="How time grows with the market"
                        description="Median time against the number of assets. The table below gives the figures."
                        draw=move |pen| race::scaling(pen, &done.read())
                    />
                </div>
                <Table name="Scaling results" headings=headings()>
                    {move || methods().into_iter().map(|method| view! { <TextRow cells=row(&done.read(), method) /> }).collect_view()}
                </Table>
            </Show>
        </section>
    }
}

/// `done` is of one application, and is not empty.
fn row(done: &[Measurement], method: Method) -> Vec<String> {
    let times = RivalRunner::SIZES.map(|size| match done.iter().find(|m| m.method == method && m.assets == size) {
        None => String::new(),
        Some(m) if m.draws == 0 => "no answer".into(),
        Some(m) => {
            format!(
                "{}{} ({}; {})",
                if m.timed_out { "> " } else { "" },
                duration(m.seconds),
                scientific(m.gap),
                m.draws
            )
        }
    });
    let application = done[0].application;
    let fitted = exponent(done, application, method).map(|fitted| fixed(fitted, 2)).unwrap_or_default();
    let published = application.published_exponent(method).unwrap_or_default().into();
    std::iter::once(method.label().into()).chain(times).chain([fitted, published]).collect()
}
