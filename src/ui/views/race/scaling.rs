//! The paper's scaling experiment, and the exponents of its Table III.

use super::job_control::JobControl;
use crate::chart::race;
use crate::ui::state::{Job, RivalRunner};
use crate::ui::widgets::{Chart, Select, Table, TextRow};
use frontier_experiment::{Application, Measurement, Method, exponent};
use frontier_text::{duration, fixed, list, scientific};
use leptos::prelude::*;

#[component]
pub fn Scaling(rivals: RivalRunner) -> impl IntoView {
    let application = RwSignal::new(Application::I);
    let measurements = rivals.measurements;
    let choices = Application::ALL.map(|application| (application, application.label().to_owned())).to_vec();
    let methods = move || measurements.read().first().map(|first| first.application.methods()).unwrap_or_default();
    let share = move || {
        let done = measurements.read().len();
        let total = RivalRunner::SIZES.len() * methods().len();
        done as f64 / total.max(1) as f64
    };
    let start = move || rivals.scale(application.get());
    let row = move |method| view! { <TextRow cells=method_cells(&measurements.read(), method) /> };
    view! {
        <section class="card scaling stack" aria-label="The scaling experiment">
            <h2>"How time grows with the market"</h2>
            <p class="hint">{move || describe_experiment(rivals)}</p>
            <div class="narrow">
                <Select label="Application" choices value=application />
            </div>
            <JobControl rivals job=Job::Scaling label="Run the experiment" share on_start=start />
            <Show when=move || !measurements.read().is_empty()>
                <h3>{rivals.measurements_title}</h3>
                <div class="plot">
                    <Chart
                        name="scaling"
                        title="How time grows with the market"
                        description="Median time against the number of assets. The table below gives the figures."
                        draw=move |pen| race::scaling(pen, &measurements.read())
                    />
                </div>
                <Table name="Scaling results" headings=headings()>
                    {move || methods().into_iter().map(row).collect_view()}
                </Table>
            </Show>
        </section>
    }
}

fn describe_experiment(rivals: RivalRunner) -> String {
    let sizes = list(RivalRunner::SIZES.map(|size| size.to_string()), RivalRunner::SIZES.len());
    let source = if rivals.has_large_data() { "your data" } else { "the simulated market" };
    format!(
        "N = {sizes} assets and 5N days, drawn {} times from {source}. \
         A rival gets fewer draws once it has used {} seconds.",
        RivalRunner::DRAWS,
        RivalRunner::SECONDS
    )
}

fn headings() -> Vec<String> {
    let mut headings = vec!["Time (gap; draws)".to_owned()];
    headings.extend(RivalRunner::SIZES.map(|size| format!("N = {size}")));
    headings.push("Exponent".into());
    headings.push("In the paper".into());
    headings
}

/// `measurements` are of one application, and there is at least one.
fn method_cells(measurements: &[Measurement], method: Method) -> Vec<String> {
    let mut cells: Vec<String> = vec![method.label().into()];
    for size in RivalRunner::SIZES {
        let found = measurements.iter().find(|measurement| measurement.method == method && measurement.assets == size);
        cells.push(found.map(measurement_cell).unwrap_or_default());
    }
    let application = measurements[0].application;
    let fitted_exponent = exponent(measurements, application, method);
    cells.push(fitted_exponent.map(|fitted| fixed(fitted, 2)).unwrap_or_default());
    cells.push(application.published_exponent(method).unwrap_or_default().into());
    cells
}

fn measurement_cell(measurement: &Measurement) -> String {
    if measurement.draws == 0 {
        return "no answer".into();
    }
    let bound_sign = if measurement.timed_out { "> " } else { "" };
    format!("{bound_sign}{} ({}; {})", duration(measurement.seconds), scientific(measurement.gap), measurement.draws)
}
