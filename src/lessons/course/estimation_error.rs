//! What estimated means do to an optimiser.

use crate::chart::{Painter, Pen, Point, Priority};
use crate::lessons::figure::{Window, draw_assets, draw_mixes, plane};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind};
use frontier_service::Mix;
use frontier_text::{grouped, percent};
use plotters::style::{Color, RGBColor};

pub const LESSON: Lesson = Lesson {
    slug: "estimation-error",
    title: "Why the estimated frontier flatters",
    summary: "The frontiers that simulated histories estimate, and what their portfolios truly earn.",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, _| scenario.set_objective(Kind::Markowitz.with(4.0)),
    needs: Needs::SimulatedHistories,
    parameter: Parameter::new("Years of history", ParameterUnit::Count, [10.0, 500.0], 20.0).logarithmic(),
    draw,
    drag: Drag::Nothing,
    shows_weights: false,
    value,
    pages: &[
        Page::new("errors", "Take these [assets|assets] and [their frontier|frontier] as the truth. A history only estimates the means, and badly. [Each bar|errors] reaches one [standard error] up and down: after {setting} years, {standard error} for US shares.")
            .with_formula(&[("SE", "the standard error"), ("σ", "the volatility"), ("T", "the years")], "SE = frac { σ } { sqrt { T } }"),
        Page::new("estimates", "Simulate histories from that truth, and estimate the means from each. Here are [the frontiers|estimates] of {frontiers} of them. An investor sees only one, and cannot tell luck from merit."),
        Page::new("promised", "In each of {draws} histories, an investor with a [risk aversion] of 4 optimises. The optimiser favours whatever was lucky, so [the portfolios|promised] promise {promised} on average."),
        Page::new("earned", "By the true means, [the same portfolios|earned] earn {earned}, and none lies beyond [the true frontier|frontier]. The difference is the optimiser’s own doing."),
    ],
    task: Task {
        ask: "Lengthen the history. How many years does it take to bring promise and truth within half a point?",
        answer: "About {setting} years: the promise is then {promised}, and the truth {earned}. No market stays the same for so long.",
        setting: 200.0,
        walk_start: None,
    },
    question: Question {
        ask: "An asset has a volatility of 20%. How many years of data give its mean a standard error of 1 point?",
        key: AnswerKey::Number(400.0, "years"),
        hint: "The error must shrink from 20 to 1, and it shrinks with the root of the years.",
        why: "20 / √T = 1 needs T = 400 years. Daily figures do not help: only the length of the history counts.",
    },
};

const WINDOW: Window = ([0.03, -0.01], [0.245, 0.2]);

fn standard_error(values: &LiveValues, [volatility, _]: Point) -> f64 {
    volatility / values.setting().sqrt()
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let simulated = values.simulated?;
    let text = match name {
        "standard error" => percent(standard_error(values, values.scene.points.0[values.asset("US shares")?]), 1),
        "frontiers" => grouped(simulated.frontiers.len()),
        "draws" => grouped(simulated.promised.0.len()),
        "promised" => percent(simulated.average_promised_return(), 1),
        "earned" => percent(simulated.average_earned_return(), 1),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let scene = values.scene;
    let simulated = values.simulated?;
    let mut painter = plane(pen, WINDOW);
    marks.begin(&mut painter, "errors");
    for &point in &scene.points.0 {
        let ends = [-1.0, 1.0].map(|side| [point[0], point[1] + side * standard_error(values, point)]);
        painter.curve(&ends, theme.muted.mix(0.22), 4.0);
    }
    if marks.begin(&mut painter, "estimates") {
        for run in simulated.frontiers.iter().flat_map(|frontier| painter.axes.clip(&frontier.0)) {
            painter.pen.line(&run, theme.green().mix(0.4), 1.25);
        }
    }
    if marks.begin(&mut painter, "promised") {
        draw_portfolios(
            &mut painter,
            &simulated.promised.0,
            simulated.average_promised_return(),
            "Promised",
            theme.green(),
        );
    }
    if marks.begin(&mut painter, "earned") {
        draw_portfolios(&mut painter, &simulated.earned.0, simulated.average_earned_return(), "Earned", theme.warm);
    }
    marks.begin(&mut painter, "frontier");
    draw_mixes(&mut painter, &Mix::along(scene.frontier.as_ref()?), "True frontier", theme.accent, 2.5);
    // The assets' names would be lost among the estimates.
    if marks.position.shows("estimates") {
        marks.begin(&mut painter, "assets");
        for &point in &scene.points.0 {
            painter.speck(point, 3.5, theme.muted);
        }
    } else {
        draw_assets(&mut painter, scene, marks);
    }
    Some(Grip::finish(painter, None))
}

/// Dots, and a line at their average return.
fn draw_portfolios(painter: &mut Painter, points: &[Point], average: f64, name: &str, colour: RGBColor) {
    for &point in points {
        painter.speck(point, 2.5, colour.mix(0.55));
    }
    let ends = [painter.axes.low[0], painter.axes.high[0]].map(|volatility| [volatility, average]);
    let line = painter.dashed_curve(&ends, colour, 1.5, 4.0);
    let label = format!("{name}: {}", percent(average, 1));
    painter.labels.add_along(label, line, 0.05, painter.pen.theme.legible(colour), Priority::Highest);
}
