//! SCQP against its rivals, on the user's own problem.

use super::job::{JobControl, gap};
use super::scaling::Scaling;
use crate::chart::plane::Overlay;
use crate::chart::{Pen, lines};
use crate::rivals::Method;
use crate::rivals::race::Lane;
use crate::text::{count, duration, grouped, significant};
use crate::ui::stage::Sight;
use crate::ui::state::{Answers, Contest, Engine, Job, Work};
use crate::ui::widgets::{Chart, Table, TextRow};
use leptos::prelude::*;

type Lanes = [(Method, Result<Lane, String>)];

#[component]
pub fn Race() -> impl IntoView {
    let (work, answers, engine) = (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Engine>());
    let contest = Contest::new(work, expect_context(), answers);
    let share = move || contest.lanes.read().len() as f64 / Method::ALL.len() as f64;
    view! {
        <section class="card race stack" aria-label="The race">
            <h2>"The race"</h2>
            <p class="hint">
                "Every method solves your present problem from cold, in this browser: "
                {move || work.scenario.read().describe()} ", on "
                {move || count(answers.scene.read().assets.len(), "asset")}
                ". SCQP’s lead grows with the market: try the 500 simulated assets."
            </p>
            <JobControl contest job=Job::Race label="Start the race" share on_start=move || contest.race() />
            <Show when=move || !contest.lanes.read().is_empty()>
                <Results contest />
            </Show>
            <span data-testid="status" data-status=move || engine.status() hidden></span>
        </section>
        <Scaling contest />
    }
}

/// The methods that ran, each with its colour's number.
fn finished(lanes: &Lanes) -> Vec<(Method, usize, &Lane)> {
    lanes.iter().filter_map(|(method, lane)| Some((*method, *method as usize, lane.as_ref().ok()?))).collect()
}

#[component]
fn Results(contest: Contest) -> impl IntoView {
    let (sight, lanes) = (Sight::from_context(), contest.lanes);
    let draw_paths = move |pen: &mut Pen| {
        let lanes = lanes.read();
        // SCQP's variants take the very same path as SCQP.
        let mut distinct = finished(&lanes);
        distinct.retain(|(method, ..)| *method == Method::Scqp || !method.is_scqp());
        sight.draw_overlaid(pen, Overlay::Race(&distinct));
    };
    let rows = move || {
        let lanes = lanes.read();
        let own = finished(&lanes).first().map_or(f64::NAN, |(.., lane)| lane.seconds);
        let row = |(method, _, lane): (Method, usize, &Lane)| {
            let time = format!("{}{}", duration(lane.seconds), if lane.timed_out { " (time limit)" } else { "" });
            let cells = [
                method.label().into(),
                time,
                significant(lane.seconds / own, 3),
                gap(lane.gap),
                grouped(lane.iterates),
            ];
            view! { <TextRow cells /> }
        };
        finished(&lanes).into_iter().map(row).collect_view()
    };
    let absent = move || {
        let excuse = |(method, lane): (Method, Result<Lane, String>)| {
            Some(view! { <p class="hint">{format!("{} does not run here. {}", method.label(), lane.err()?)}</p> })
        };
        lanes.get().into_iter().filter_map(excuse).collect_view()
    };
    view! {
        <div class="halves">
            <div class="plot">
                <Chart
                    name="paths"
                    description="Each method’s iterates in the risk-return plane. The table below gives their number."
                    draw=draw_paths
                />
            </div>
            <div class="plot">
                <Chart
                    name="convergence"
                    description="Each method’s gap against time. The table below gives the last of each."
                    draw=move |pen| lines::convergence(pen, &finished(&lanes.read()))
                />
            </div>
        </div>
        <Table name="Race results" headings=["Method", "Time", "× SCQP", "Gap reached", "Iterates"]>
            {rows}
        </Table>
        {absent}
        <p class="hint">
            "The gap is the distance from the optimal objective, or the breach of a constraint if that is larger. "
            "Clarabel, an interior-point solver, stands in for the paper’s ECOS and MOSEK."
        </p>
    }
}
