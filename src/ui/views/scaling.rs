//! The paper's scaling experiment, and the exponents of its Table III.

use super::race::{action, gap};
use crate::chart::{Pen, lines};
use crate::rivals::experiment::{Application, exponent};
use crate::text::{duration, fixed, list};
use crate::ui::state::App;
use crate::ui::state::race::{Contest, DRAWS, Job, SECONDS, SIZES, is_large_enough};
use crate::ui::widgets::canvas::Chart;
use crate::ui::widgets::{all, div, h2, live, live_hint, nothing, select, text_table, when, words};
use leptos::prelude::*;
use std::sync::Arc;

pub fn view(app: App, contest: Contest) -> AnyView {
    let application = RwSignal::new(Application::I);
    let choice = select(
        "Application",
        || Application::ALL.iter().map(|each| each.label().into()).collect(),
        move || Some(application.get() as usize),
        move |index| application.set(Application::ALL[index]),
    );
    let about = live_hint(move || {
        let market = if is_large_enough(app) { "your data" } else { "the simulated market" };
        format!(
            "N = {} assets and 5N days, drawn {DRAWS} times from {market}. A rival gets fewer draws once it has used {SECONDS} seconds.",
            list(SIZES.map(|size| size.to_string()), 4)
        )
    });
    let share = Arc::new(move || {
        contest.measurements.with(|done| {
            done.first()
                .map_or(0.0, |first| done.len() as f64 / (SIZES.len() * first.application.methods().len()) as f64)
        })
    });
    let results = move || {
        let chart = Chart::new("scaling").show(
            app,
            || "Median time against the number of assets. The table below gives the figures.".into(),
            move |pen: &mut Pen| lines::scaling(pen, &contest.measurements.read()),
        );
        all(vec![div("plot", vec![chart]), live(move || table(contest))])
    };
    all(vec![
        h2(words("How time grows with the market")),
        about,
        div("narrow", vec![choice]),
        action(
            contest,
            Job::Scaling,
            "Run the experiment",
            share,
            Arc::new(move || contest.scale(app, application.get_untracked())),
        ),
        when(move || !contest.measurements.read().is_empty(), results),
    ])
}

fn table(contest: Contest) -> AnyView {
    let done = contest.measurements.read();
    let Some(application) = done.first().map(|first| first.application) else { return nothing() };
    let rows = application.methods().into_iter().map(|method| {
        let cells = SIZES.map(|size| match done.iter().find(|m| m.method == method && m.assets == size) {
            None => String::new(),
            Some(m) if m.draws == 0 => "no answer".into(),
            Some(m) => {
                format!("{}{} ({}; {})", if m.timed_out { "> " } else { "" }, duration(m.seconds), gap(m.gap), m.draws)
            }
        });
        let exponents = [
            exponent(&done, application, method).map(|fitted| fixed(fitted, 2)),
            application.published_exponent(method).map(String::from),
        ];
        std::iter::once(method.label().into()).chain(cells).chain(exponents.map(Option::unwrap_or_default)).collect()
    });
    let sizes = SIZES.map(|size| format!("N = {size}"));
    let headings =
        ["Time (gap; draws)"].into_iter().chain(sizes.iter().map(String::as_str)).chain(["Exponent", "In the paper"]);
    text_table("Scaling results", &headings.collect::<Vec<_>>(), rows.collect())
}
