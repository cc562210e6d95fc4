//! The line from cash that touches the frontier.

use crate::chart::{Axes, Painter, Pen, Point, Priority, between, region_outline};
use crate::lessons::figure::{draw_assets, draw_frontier, line_across, plane, window_on};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, SHARPE_DECIMALS};
use frontier_text::{fixed, percent};
use plotters::style::Color;

pub const LESSON: Lesson = Lesson {
    slug: "tangency",
    title: "The risk-free asset and tangency",
    summary: "A line from cash, tilted until it touches the frontier.",
    market: Example::Textbook,
    is_general: true,
    // The objective is the Sharpe ratio already. A model of the means keeps its own rate, so that the market stays still.
    set_up: |scenario, rate| scenario.objective.risk_free = Some(rate),
    needs: Needs::Nothing,
    parameter: Parameter::new("Risk-free rate", ParameterUnit::Percent, RATES, 0.02),
    draw,
    drag: Drag::Share(share_at, 0.25),
    shows_weights: false,
    value,
    pages: &[
        Page::new("cash", "Mixes of the risky [assets|assets] fill [the pale region|region], whose best edge is the [efficient frontier|frontier]. Now add [cash|cash]. It earns the [risk-free rate], here {rate}, with no volatility at all."),
        Page::new("line", "Mixing cash with a portfolio moves along a straight line between the two. Its slope is that portfolio’s [Sharpe ratio]. Drag [the line|line] to tilt it as high as it will go. Its slope is {slope}, and it {verdict}.")
            .with_formula(
                &[("S", "the Sharpe ratio"), ("E(r)", "the expected return"), ("r_f", "the risk-free rate"), ("σ", "the volatility")],
                "S = frac { E ( r ) − r_f } { σ }",
            ),
        Page::new("tangency", "The steepest line, with a slope of {sharpe}, is the [capital market line|tangency]. It touches the frontier at the [tangency portfolio|tangency], which has {largest holding}."),
        Page::new("half", "So all who can lend and borrow at this rate hold that same risky portfolio, and differ only in their cash. With [half in cash|half], the volatility is halved, to {half’s volatility}, and the return is {half’s return}."),
    ],
    task: Task {
        ask: "Raise the risk-free rate. Which way does the tangency portfolio move?",
        answer: "Up the frontier, until it reaches the top. The more that cash pays, the less a calm asset adds to it. At {rate}, [the tangency portfolio|tangency] earns {return} at a volatility of {volatility}.",
        setting: 0.04,
        walk_start: None,
    },
    question: Question {
        ask: "Cash earns 2%. The tangency portfolio earns 8% at a volatility of 15%. What is the most that you can expect at a volatility of 10%?",
        key: AnswerKey::Number(6.0, "%"),
        hint: "Find the line’s slope. Then start from the rate, and go along the line to a volatility of 10%.",
        why: "The Sharpe ratio is (8 − 2) / 15 = 0.4, so the line gives 2 + 0.4 × 10 = 6%. A third of the money stays in cash.",
    },
};

const RATES: [f64; 2] = [0.0, 0.05];
/// The handle stands this far along what is in view of the line.
const HANDLE_SHARE: f64 = 0.82;

/// The worst asset's Sharpe ratio, and the best portfolio's. Some portfolio has each one between them.
fn slope_range(values: &LiveValues) -> Option<[f64; 2]> {
    let of_assets = values.scene.points.0.iter().filter_map(|&point| values.sharpe(point));
    Some([of_assets.reduce(f64::min)?, values.sharpe(values.outcome.point)?])
}

fn slope(values: &LiveValues) -> Option<f64> {
    let [worst, best] = slope_range(values)?;
    Some(best - (1.0 - values.share) * (best - worst))
}

fn is_touching(values: &LiveValues) -> bool {
    slope(values) == values.sharpe(values.outcome.point)
}

fn share_at(values: &LiveValues, axes: &Axes, pixel: Point) -> Option<f64> {
    let [worst, best] = slope_range(values)?;
    Some((values.sharpe(axes.value(pixel))? - worst) / (best - worst))
}

fn half_in_cash(values: &LiveValues) -> Point {
    between([0.0, values.scenario.risk_free()], values.outcome.point, 0.5)
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let text = match name {
        "slope" => fixed(slope(values)?, SHARPE_DECIMALS),
        "verdict" if is_touching(values) => "just touches the frontier: no portfolio allows a steeper one".into(),
        "verdict" => "still has portfolios above it".into(),
        "half’s volatility" => percent(half_in_cash(values)[0], 1),
        "half’s return" => percent(half_in_cash(values)[1], 1),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let scene = values.scene;
    let rate = values.scenario.risk_free();
    let mut painter = plane(pen, window_on(scene, RATES.map(|rate| [0.0, rate])));
    marks.begin(&mut painter, "region");
    let outline = region_outline(scene.regions.first()?, &[], &painter.axes);
    painter.area(&outline, theme.accent.mix(0.09));

    let has_best_line = marks.begin(&mut painter, "tangency");
    if has_best_line {
        let ends = line_across(&painter.axes, rate, values.sharpe(values.outcome.point)?);
        let line = painter.curve(&ends, theme.ink, 1.75);
        painter.labels.add_along("Capital market line", line, 0.85, theme.ink, Priority::High);
    }
    draw_frontier(&mut painter, scene.frontier.as_ref()?, marks);
    draw_assets(&mut painter, scene, marks);
    // The student's line gives way to the best one.
    let mut handle = None;
    if marks.begin(&mut painter, "line") && !has_best_line {
        handle = draw_own_line(&mut painter, values);
    }
    marks.begin(&mut painter, "cash");
    painter.ring([0.0, rate], "Cash", theme.ink, Priority::Highest);
    if marks.begin(&mut painter, "half") {
        painter.ring(half_in_cash(values), "Half in cash", theme.warm, Priority::Highest);
    }
    if marks.begin(&mut painter, "tangency") {
        painter.large_dot(values.outcome.point, "Tangency portfolio", theme.accent);
    }
    Some(Grip::finish(painter, handle))
}

/// Returns its handle.
fn draw_own_line(painter: &mut Painter, values: &LiveValues) -> Option<Point> {
    let colour = painter.pen.theme.warm;
    let slope = slope(values)?;
    let ends = line_across(&painter.axes, values.scenario.risk_free(), slope);
    painter.curve(&ends, colour, 2.0);
    if is_touching(values) {
        painter.ring(values.outcome.point, "It touches here", colour, Priority::High);
    }
    let [start, end] = painter.axes.clip(&ends).pop()?[..] else { return None };
    let handle = painter.axes.value(between(start, end, HANDLE_SHARE));
    painter.large_dot(handle, &format!("Slope {}", fixed(slope, SHARPE_DECIMALS)), colour);
    Some(handle)
}
