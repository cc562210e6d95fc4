//! SCQP against its rivals, on the user's own problem.

use super::job::JobControl;
use super::scaling::Scaling;
use crate::chart::plane::Overlay;
use crate::chart::{Pen, race};
use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, Engine, Job, RivalRunner, ScenarioStore};
use crate::ui::widgets::{Chart, Table, TextRow};
use frontier_experiment::Method;
use frontier_experiment::{COMMON_GAP, RaceResult};
use frontier_text::{count, duration, grouped, scientific, significant};
use leptos::prelude::*;

type Lanes = [(Method, Result<RaceResult, String>)];

#[component]
pub fn Race() -> impl IntoView {
    let (store, answers, engine) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<Engine>());
    let rivals = RivalRunner::new(store, expect_context(), answers);
    let share = move || rivals.race_results.read().len() as f64 / Method::ALL.len() as f64;
    view! {
        <section class="card race stack" aria-label="The race">
            <div class="row spread">
                <h2>"The race"</h2>
                <JobControl rivals job=Job::Race label="Start the race" share on_start=move || rivals.race() />
            </div>
            <p class="hint">
                "Every method solves your present problem from cold, in this browser: "
                {move || store.scenario.read().describe()} ", on "
                {move || count(answers.scene.read().assets.len(), "asset")} "."
                {move || (answers.scene.read().assets.len() < 100).then_some(" SCQP’s lead grows with the market: try the 500 simulated assets.")}
            </p>
            <Show when=move || !rivals.race_results.read().is_empty()>
                <Results rivals />
            </Show>
            <span data-testid="status" data-status=move || engine.status() hidden></span>
        </section>
        <Scaling rivals />
    }
}

/// The methods that ran.
fn finished(lanes: &Lanes) -> Vec<(Method, &RaceResult)> {
    lanes.iter().filter_map(|(method, lane)| Some((*method, lane.as_ref().ok()?))).collect()
}

/// SCQP and then its rivals, the soonest first. Its hobbled variants take its very path, and are left to the table.
fn ranked(lanes: &Lanes) -> Vec<(Method, &RaceResult)> {
    let mut ranked = finished(lanes);
    ranked.retain(|(method, _)| *method == Method::Scqp || !method.is_scqp());
    let time =
        |&(method, lane): &(Method, &RaceResult)| if method.is_scqp() { 0.0 } else { lane.reached.unwrap_or(f64::MAX) };
    ranked.sort_by(|a, b| time(a).total_cmp(&time(b)));
    ranked
}

fn headline(lanes: &Lanes) -> Option<String> {
    let ranked = ranked(lanes);
    let own = ranked.first().filter(|(method, _)| method.is_scqp())?.1.reached?;
    let rival = match ranked.get(1).and_then(|(method, lane)| Some((method.label(), lane.reached?))) {
        Some((name, seconds)) if seconds >= own => {
            format!("{} times as fast as its quickest rival, {name}", significant(seconds / own, 2))
        }
        Some((name, seconds)) => format!("and {name} was {} times as fast", significant(own / seconds, 2)),
        None => "and no rival has got there".into(),
    };
    Some(format!("SCQP reached the optimum in {}, {rival}.", duration(own)))
}

#[component]
fn Results(rivals: RivalRunner) -> impl IntoView {
    let (chart_model, lanes) = (ChartModel::from_context(), rivals.race_results);
    let rows = move || {
        let lanes = lanes.read();
        let own = finished(&lanes).first().map_or(f64::NAN, |(_, lane)| lane.seconds);
        let row = |(method, lane): (Method, &RaceResult)| {
            let cells = [
                method.label().into(),
                lane.reached.map_or("not reached".into(), duration),
                lane.reached.map_or("–".into(), |seconds| significant(seconds / own, 3)),
                scientific(lane.gap),
                format!("{}{}", duration(lane.seconds), if lane.timed_out { " (time limit)" } else { "" }),
                grouped(lane.iterates),
            ];
            view! { <TextRow cells /> }
        };
        finished(&lanes).into_iter().map(row).collect_view()
    };
    let absent = move || {
        let excuse = |(method, lane): (Method, Result<RaceResult, String>)| {
            Some(view! { <p class="hint">{format!("{} does not run here. {}", method.label(), lane.err()?)}</p> })
        };
        lanes.get().into_iter().filter_map(excuse).collect_view()
    };
    let gap = scientific(COMMON_GAP);
    view! {
        <p class="headline">{move || headline(&lanes.read())}</p>
        <div class="plot short">
            <Chart
                name="finish"
                title="Time to a common gap from the optimum"
                description="Each method’s time to the common gap. The table below has the figures."
                draw=move |pen| race::finish(pen, &ranked(&lanes.read()))
            />
        </div>
        <p class="hint">
            "Each clock stops at a gap of " {gap.clone()} ", but SCQP’s runs on to its certificate. "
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
                    draw=move |pen: &mut Pen| chart_model.draw_overlaid(pen, Overlay::Race(&ranked(&lanes.read())))
                />
            </div>
            <div class="plot">
                <Chart
                    name="convergence"
                    title="Each method’s gap against time"
                    description="Each method’s gap against time. The table below gives the last of each."
                    draw=move |pen| race::convergence(pen, &ranked(&lanes.read()))
                />
            </div>
        </div>
        <Table name="Race results" headings=["Method", &format!("Time to {gap}"), "× SCQP", "Last gap", "Whole run", "Iterates"].map(String::from)>
            {rows}
        </Table>
        {absent}
    }
}
