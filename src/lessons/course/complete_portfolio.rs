//! How much to lend or borrow.

use crate::chart::plane::tangency_point;
use crate::chart::{Painter, Pen, Point, Priority};
use crate::lessons::figure::{aversion_at, draw_assets, draw_level_curve, draw_mixes, line_across, plane, window_on};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{CashSpec, Example, Kind, SHARPE_DECIMALS};
use frontier_service::{CurveGeometry, Mix};
use frontier_text::{fixed, percent, short_percent};

pub const LESSON: Lesson = Lesson {
    slug: "complete-portfolio",
    title: "Lending, borrowing and the complete portfolio",
    summary: "The lenders’ line, the borrowers’ line, and where risk aversion puts you on them.",
    market: Example::Textbook,
    is_general: true,
    set_up: |scenario, aversion| {
        scenario.set_objective(Kind::Markowitz.with(aversion));
        scenario.set_cash(CashSpec { lend: Some(LENDING_RATE), borrow: Some(BORROWING_RATE), max_borrow: None });
    },
    needs: Needs::Nothing,
    parameter: Parameter::new("Risk aversion", ParameterUnit::Plain, [LEAST_AVERSION, 20.0], 8.0).logarithmic(),
    draw,
    drag: Drag::Setting(aversion_at),
    shows_weights: false,
    value,
    pages: &[
        Page::new("answer", "Cash earns {rate}, so a lender stands on [the lenders’ line|lending]. Where on it depends on [risk aversion], here {setting}. Cash and assets together make [the complete portfolio|answer]. You {stance}. Drag it, or slide.")
            .with_formula(
                &[("w", "the share in the tangency portfolio"), ("E(r)", "its expected return"), ("σ²", "its variance"), ("r_f", "the rate"), ("A", "your risk aversion")],
                "w = frac { E ( r ) − r_f } { A σ^2 }",
            ),
        Page::new("level", "Why there? All along [the dashed curve|level] you are equally content. It is the highest such curve that you can reach, so it just touches what is on offer. More aversion makes it steeper.")
            .with_formula(&[("U", "your utility")], "U = E ( r ) − frac { A } { 2 } σ^2"),
        Page::new("borrowing", "Borrowing costs more: {dearer rate}. So [the borrowers’ line|borrowing] points back to that rate, and {borrowers’ line}. Only its solid part is on offer, since nobody pays that rate to lenders."),
    ],
    task: Task {
        ask: "Lower the risk aversion until you borrow. Is there a stretch where you neither lend nor borrow?",
        answer: "Yes, wherever the two lines touch the curve at different portfolios. Between those, lending pays too little and borrowing costs too much. At an aversion of {setting}, you {stance}.",
        setting: 3.5,
        walk_start: None,
    },
    question: Question {
        ask: "The tangency portfolio earns 6 points more than cash, at a volatility of 20%. With a risk aversion of 3, what share of your money goes into it?",
        key: AnswerKey::Number(50.0, "%"),
        hint: "Use fractions, not percent, and divide by the variance: 0.2² = 0.04.",
        why: "The share is 0.06 / (3 × 0.2²) = 50%, and the rest is lent.",
    },
};

const LENDING_RATE: f64 = 0.02;
const BORROWING_RATE: f64 = 0.035;
const LEAST_AVERSION: f64 = 1.5;

/// None if no portfolio beats the rate.
fn tangency(values: &LiveValues, rate: f64) -> Option<Point> {
    tangency_point(values.scene.risky_frontier.as_ref()?, rate)
}

fn slope([volatility, mean]: Point, rate: f64) -> f64 {
    (mean - rate) / volatility
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let cash = values.outcome.cash.as_ref()?.weight;
    let text = match name {
        "dearer rate" => short_percent(BORROWING_RATE),
        "stance" if cash == 0.0 => "neither lend nor borrow".into(),
        "stance" => format!("{} {} of your money", if cash > 0.0 { "lend" } else { "borrow" }, percent(cash.abs(), 1)),
        "borrowers’ line" => match (tangency(values, BORROWING_RATE), tangency(values, LENDING_RATE)) {
            (Some(borrowers), Some(lenders)) => {
                let slopes = [slope(borrowers, BORROWING_RATE), slope(lenders, LENDING_RATE)];
                format!(
                    "has a slope of {}, against {}",
                    fixed(slopes[0], SHARPE_DECIMALS),
                    fixed(slopes[1], SHARPE_DECIMALS)
                )
            }
            _ => "touches no portfolio of this market".into(),
        },
        _ => return None,
    };
    Some(text)
}

/// The answer at the least aversion, which the window takes in.
fn boldest(values: &LiveValues) -> Option<Point> {
    let frontier = values.scene.frontier.as_ref()?;
    let borrowers = tangency(values, BORROWING_RATE)?;
    let volatility = borrowers[0].max(slope(borrowers, BORROWING_RATE) / LEAST_AVERSION);
    Some(frontier.point_at(frontier.at_variance(volatility * volatility)))
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let scene = values.scene;
    let rates = [[0.0, LENDING_RATE], [0.0, BORROWING_RATE]];
    let mut painter = plane(pen, window_on(scene, rates.into_iter().chain(boldest(values))));
    marks.begin(&mut painter, "frontier");
    let without_cash = Mix::along(scene.risky_frontier.as_ref()?);
    draw_mixes(&mut painter, &without_cash, "Without cash", theme.tint(theme.accent, 0.6), 2.0);
    draw_assets(&mut painter, scene, marks);

    marks.begin(&mut painter, "lending");
    if let Some(point) = tangency(values, LENDING_RATE) {
        let line = painter.curve(&[rates[0], point], theme.green(), 2.5);
        painter.labels.add_along("Lending", line, 0.3, theme.legible(theme.green()), Priority::High);
        painter.ring(point, "Tangency", theme.legible(theme.green()), Priority::Medium);
    }
    painter.ring(
        rates[0],
        &format!("Lend at {}", short_percent(LENDING_RATE)),
        theme.legible(theme.green()),
        Priority::High,
    );
    if marks.begin(&mut painter, "borrowing") {
        draw_borrowers_line(&mut painter, values);
    }
    if marks.begin(&mut painter, "level") {
        draw_level_curve(&mut painter, values, "Equally content");
    }
    marks.begin(&mut painter, "answer");
    painter.large_dot(values.outcome.point, "Complete portfolio", theme.accent);
    Some(Grip::finish(painter, Some(values.outcome.point)))
}

fn draw_borrowers_line(painter: &mut Painter, values: &LiveValues) {
    let colour = painter.pen.theme.warm;
    if let Some(point) = tangency(values, BORROWING_RATE) {
        let [start, end] = line_across(&painter.axes, BORROWING_RATE, slope(point, BORROWING_RATE));
        painter.dashed_curve(&[start, point], colour, 1.25, 2.5);
        let line = painter.curve(&[point, end], colour, 2.5);
        painter.labels.add_along("Borrowing", line, 0.7, colour, Priority::High);
        painter.ring(point, "Borrowers’ tangency", colour, Priority::Medium);
    }
    painter.ring(
        [0.0, BORROWING_RATE],
        &format!("Borrow at {}", short_percent(BORROWING_RATE)),
        colour,
        Priority::High,
    );
}
