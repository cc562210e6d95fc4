//! The results of the race, in charts and a table.

use super::ranking::{Attempt, finished, headline, ranked};
use crate::chart::plane::Overlay;
use crate::chart::{Pen, race};
use crate::ui::overview::ChartModel;
use crate::ui::widgets::{Chart, Table, TextRow};
use frontier_experiment::{COMMON_GAP, Method, RaceResult};
use frontier_text::{duration, grouped, scientific, significant};
use leptos::prelude::*;

#[component]
pub fn Results(results: RwSignal<Vec<Attempt>>) -> impl IntoView {
    let chart_model = ChartModel::from_context();
    let draw_paths = move |pen: &mut Pen| chart_model.draw_overlaid(pen, Overlay::Race(&ranked(&results.read())));
    view! {
        <p class="headline">{move || headline(&results.read())}</p>
        <div class="plot short">
            <Chart
                name="finish"
                title="Time to a common gap from the optimum"
                description="Each method’s time to the common gap. The table below has the figures."
                draw=move |pen| race::finish(pen, &ranked(&results.read()))
            />
        </div>
        <p class="hint">
            "Each clock stops at a gap of " {scientific(COMMON_GAP)} ", but SCQP’s runs on to its certificate. "
            "The gap is the distance from the optimal objective, or the breach of a constraint if that is larger. "
            "Clarabel, an interior-point solver, stands in for the paper’s ECOS and MOSEK, and takes a Sharpe ratio as one program."
        </p>
        <h3>"How each got there"</h3>
        <div class="halves">
            <div class="plot">
                <Chart
                    name="paths"
                    title="Each method’s iterates"
                    description="Each method’s iterates in the risk-return plane. The table below gives their number."
                    draw=draw_paths
                />
            </div>
            <div class="plot">
                <Chart
                    name="convergence"
                    title="Each method’s gap against time"
                    description="Each method’s gap against time. The table below gives the last of each."
                    draw=move |pen| race::convergence(pen, &ranked(&results.read()))
                />
            </div>
        </div>
        <ResultTable results />
        {move || results.get().into_iter().filter_map(absence_note).collect_view()}
    }
}

#[component]
fn ResultTable(results: RwSignal<Vec<Attempt>>) -> impl IntoView {
    let rows = move || table_cells(&results.read()).into_iter().map(|cells| view! { <TextRow cells /> }).collect_view();
    let time_heading = format!("Time to {}", scientific(COMMON_GAP));
    let headings = ["Method", &time_heading, "× SCQP", "Last gap", "Whole run", "Iterates"].map(String::from);
    view! { <Table name="Race results" headings>{rows}</Table> }
}

fn table_cells(attempts: &[Attempt]) -> Vec<[String; 6]> {
    let finished = finished(attempts);
    let scqp_seconds =
        finished.iter().find(|(method, _)| *method == Method::Scqp).and_then(|(_, result)| result.reached);
    finished.into_iter().map(|(method, result)| result_cells(method, result, scqp_seconds)).collect()
}

/// `scqp_seconds` is None if SCQP did not reach the optimum.
fn result_cells(method: Method, result: &RaceResult, scqp_seconds: Option<f64>) -> [String; 6] {
    let limit_note = if result.timed_out { " (time limit)" } else { "" };
    [
        method.label().into(),
        result.reached.map_or("not reached".into(), duration),
        result.reached.zip(scqp_seconds).map_or("–".into(), |(own, scqp)| significant(own / scqp, 3)),
        scientific(result.gap),
        format!("{}{limit_note}", duration(result.seconds)),
        grouped(result.iterates),
    ]
}

fn absence_note((method, result): Attempt) -> Option<impl IntoView> {
    let reason = result.err()?;
    Some(view! { <p class="hint">{format!("{} does not run here. {reason}", method.label())}</p> })
}

#[test]
fn every_ratio_is_to_scqp_itself() {
    let run = |seconds: f64| {
        Ok(RaceResult { path: Vec::new(), seconds, gap: 0.0, reached: Some(seconds), iterates: 1, timed_out: false })
    };
    let rivals: Vec<Method> = Method::ALL.into_iter().filter(|method| !method.is_scqp()).collect();
    let mut attempts = vec![(Method::Scqp, run(0.002)), (rivals[0], run(0.05)), (rivals[1], run(0.01))];
    let ratios = |attempts: &[Attempt]| table_cells(attempts).iter().map(|cells| cells[2].clone()).collect::<Vec<_>>();
    assert_eq!(ratios(&attempts), ["1", "25", "5"]);
    let quickest = format!("5 times as fast as its quickest rival, {}.", rivals[1].label());
    assert!(headline(&attempts).unwrap().ends_with(&quickest));

    attempts[0] = (Method::Scqp, Err("It failed.".into()));
    assert_eq!(ratios(&attempts), ["–", "–"]);
    assert_eq!(headline(&attempts), None);
}
