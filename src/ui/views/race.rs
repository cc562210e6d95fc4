//! SCQP against its rivals, on the user's own problem.

use crate::chart::plane::Overlay;
use crate::chart::{Pen, lines};
use crate::rivals::Method;
use crate::rivals::race::Lane;
use crate::text::{count, duration, grouped, significant};
use crate::ui::stage::draw_overlaid;
use crate::ui::state::App;
use crate::ui::state::race::{Contest, Job};
use crate::ui::widgets::canvas::Chart;
use crate::ui::widgets::{
    Getter, all, div, h2, hint, keyed, live, live_hint, nothing, p, primary, progress, text_table, when, words,
};
use leptos::prelude::*;
use std::sync::Arc;

pub fn view(app: App) -> AnyView {
    let contest = Contest::default();
    on_cleanup(move || contest.cancel());
    // Results belong to the problem that they were measured on.
    Effect::new(move |_| {
        app.scenario.track();
        contest.lanes.set(Vec::new());
        if contest.running.get_untracked() == Some(Job::Race) {
            contest.cancel();
        }
    });
    let problem = live_hint(move || {
        let (objective, assets) =
            (app.scenario.read().objective.describe(), count(app.scene.read().assets.len(), "asset"));
        format!(
            "Every method solves your present problem from cold, in this browser: {objective}, on {assets}. SCQP’s lead grows with the market: try the 500 simulated assets."
        )
    });
    let share: Getter<f64> = Arc::new(move || contest.lanes.read().len() as f64 / Method::ALL.len() as f64);
    view! {
        <section class="card race stack" aria-label="The race">
            {h2(words("The race"))}
            {problem}
            {action(contest, Job::Race, "Start the race", share, Arc::new(move || contest.race(app)))}
            {when(move || !contest.lanes.read().is_empty(), move || results(app, contest))}
            <span data-testid="status" data-status=move || app.status() hidden></span>
        </section>
        <section class="card scaling stack" aria-label="The scaling experiment">{super::scaling::view(app, contest)}</section>
    }
    .into_any()
}

/// The button that starts a job, or its progress while it runs, and why it ended early if it did.
pub(super) fn action(
    contest: Contest,
    job: Job,
    label: &'static str,
    share: Getter<f64>,
    start: Getter<()>,
) -> AnyView {
    let control = keyed(
        move || usize::from(contest.running.get() == Some(job)),
        move |is_running| match (is_running, start.clone()) {
            (0, start) => div("row", vec![primary(label, move || start())]),
            _ => progress("Running", share.clone(), Arc::new(move || contest.cancel())),
        },
    );
    let trouble = live(move || {
        contest
            .trouble
            .get()
            .filter(|(of, _)| *of == job)
            .map_or_else(nothing, |(_, why)| div("message error", vec![p("", vec![words(why)])]))
    });
    all(vec![control, trouble])
}

fn with_lanes(contest: Contest, keep: fn(Method) -> bool, act: impl FnOnce(&[(Method, usize, &Lane)])) {
    let lanes = contest.lanes.read();
    act(&lanes
        .iter()
        .filter(|(method, _)| keep(*method))
        .filter_map(|(method, lane)| Some((*method, *method as usize, lane.as_ref().ok()?)))
        .collect::<Vec<_>>());
}

pub(super) fn gap(gap: f64) -> String {
    if gap == 0.0 { "0".into() } else { format!("{gap:.0e}").replace('-', "−") }
}

fn results(app: App, contest: Contest) -> AnyView {
    // SCQP's variants take the very same path as SCQP.
    let draw_paths = move |pen: &mut Pen| {
        with_lanes(
            contest,
            |method| method == Method::Scqp || !method.is_scqp(),
            |lanes| draw_overlaid(app, pen, Overlay::Race(lanes)),
        )
    };
    let paths = Chart::new("paths").show(
        app,
        || "Each method’s iterates in the risk-return plane. The table below gives their number.".into(),
        draw_paths,
    );
    let draw_gaps = move |pen: &mut Pen| with_lanes(contest, |_| true, |lanes| lines::convergence(pen, lanes));
    let gaps = Chart::new("convergence").show(
        app,
        || "Each method’s gap against time. The table below gives the last of each.".into(),
        draw_gaps,
    );
    let table = live(move || {
        let lanes = contest.lanes.read();
        let own = lanes.first().and_then(|(_, lane)| lane.as_ref().ok()).map_or(f64::NAN, |lane| lane.seconds);
        let rows = lanes.iter().filter_map(|(method, lane)| {
            let lane = lane.as_ref().ok()?;
            let time = format!("{}{}", duration(lane.seconds), if lane.timed_out { " (time limit)" } else { "" });
            Some(vec![
                method.label().into(),
                time,
                significant(lane.seconds / own, 3),
                gap(lane.gap),
                grouped(lane.iterates),
            ])
        });
        let absent = lanes.iter().filter_map(|(method, lane)| {
            Some(hint(format!("{} does not run here. {}", method.label(), lane.as_ref().err()?)))
        });
        all(std::iter::once(text_table(
            "Race results",
            &["Method", "Time", "× SCQP", "Gap reached", "Iterates"],
            rows.collect(),
        ))
        .chain(absent)
        .collect())
    });
    all(vec![
        div("halves", vec![div("plot", vec![paths]), div("plot", vec![gaps])]),
        table,
        hint(
            "The gap is the distance from the optimal objective, or the breach of a constraint if that is larger. Clarabel, an interior-point solver, stands in for the paper’s ECOS and MOSEK.",
        ),
    ])
}
