//! What a limit on the number of holdings costs.

use crate::chart::plane::{draw_holdings_frontier, tangency_point};
use crate::chart::{Pen, Point, Priority};
use crate::lessons::figure::{draw_assets, draw_frontier, line_across, plane, window_on};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, SHARPE_DECIMALS};
use frontier_service::CurveGeometry;
use frontier_text::{count, fixed};
use plotters::style::Color;

pub const LESSON: Lesson = Lesson {
    slug: "holdings-limit",
    title: "What a limit on holdings costs",
    summary: "The frontier of a few holdings, inside the whole one.",
    market: Example::Industries,
    is_general: true,
    set_up: |scenario, most| scenario.weights.max_holdings = Some(most as usize),
    needs: Needs::Nothing,
    parameter: Parameter::new("Holdings at most", ParameterUnit::Count, [1.0, 5.0], 2.0),
    draw,
    drag: Drag::Nothing,
    shows_weights: true,
    value,
    pages: &[
        Page::new(
            "answer",
            "Every holding takes time and fees. Allow at most {most holdings}, and [the best portfolio|answer] has a [Sharpe ratio] of {best sharpe}. It need not lie on the [efficient frontier|frontier], which may use any number of assets.",
        ),
        Page::new(
            "limited",
            "Each choice of assets has a frontier of its own. [The pink curve|limited] is the best of them at each return. It jumps or bends where the best choice changes, and never lies beyond the blue.",
        ),
        Page::new(
            "unlimited",
            "With no limit, [the best portfolio|unlimited] has a Sharpe ratio of {unlimited sharpe}. Each thin line joins the portfolios with one Sharpe ratio, so the gap between the two is what the limit costs.",
        ),
    ],
    task: Task {
        ask: "Raise the limit from 1. How soon does it cost next to nothing?",
        answer: "With {most holdings} the Sharpe ratio is {best sharpe}, against {unlimited sharpe} with no limit. The first few holdings bring the largest gains.",
        setting: 4.0,
        walk_start: None,
    },
    question: Question {
        ask: "In how many ways can 3 assets be chosen from 12?",
        key: AnswerKey::Number(220.0, ""),
        hint: "There are 12 × 11 × 10 ways in order. How many orders does one choice of three have?",
        why: "12 × 11 × 10 / 6 = 220. For 10 out of 500 it is over 10²⁰, so the solver’s search rules out whole families of choices at once.",
    },
};

fn unlimited(values: &LiveValues) -> Option<Point> {
    tangency_point(values.scene.frontier.as_ref()?, values.scenario.risk_free())
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let best = fixed(values.sharpe(values.outcome.point)?, SHARPE_DECIMALS);
    let text = match name {
        "most holdings" => count(values.setting() as usize, "holding"),
        "best sharpe" if values.outcome.is_global => best,
        "best sharpe" => format!("{best} so far"),
        "unlimited sharpe" => fixed(values.sharpe(unlimited(values)?)?, SHARPE_DECIMALS),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let scene = values.scene;
    let frontier = scene.frontier.as_ref()?;
    let rate = values.scenario.risk_free();
    let mut painter = plane(pen, window_on(scene, [frontier.point_at(frontier.at_variance(0.0))]));
    if marks.begin(&mut painter, "unlimited") {
        for (point, colour) in [(values.outcome.point, theme.accent), (unlimited(values)?, theme.warm)] {
            let ends = line_across(&painter.axes, rate, values.sharpe(point)?);
            painter.curve(&ends, colour.mix(0.6), 1.0);
        }
    }
    draw_frontier(&mut painter, frontier, marks);
    if marks.begin(&mut painter, "limited") {
        draw_holdings_frontier(&mut painter, values.holdings_study, values.scenario);
    }
    draw_assets(&mut painter, scene, marks);
    marks.begin(&mut painter, "answer");
    painter.large_dot(values.outcome.point, "Best within the limit", theme.accent);
    if marks.begin(&mut painter, "unlimited") {
        painter.ring(unlimited(values)?, "Best with no limit", theme.warm, Priority::High);
    }
    Some(Grip::finish(painter, None))
}
