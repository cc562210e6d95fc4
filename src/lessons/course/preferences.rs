//! Every objective has its answer on the one frontier.

use crate::chart::plane::draw_objectives;
use crate::chart::{Pen, Point, Priority};
use crate::lessons::figure::{
    aversion_at, draw_assets, draw_frontier, draw_level_curve, line_across, plane, window_on,
};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind, Layer, equivalents};
use frontier_service::CurveGeometry;
use frontier_text::{fixed, list, percent};

pub const LESSON: Lesson = Lesson {
    slug: "preferences",
    title: "Many preferences, one frontier",
    summary: "Where different objectives stand on the same frontier.",
    market: Example::Industries,
    is_general: true,
    set_up: |scenario, aversion| {
        scenario.set_objective(Kind::Markowitz.with(aversion));
        scenario.view.layers = vec![Layer::Objectives];
    },
    needs: Needs::Nothing,
    parameter: Parameter::new("Risk aversion", ParameterUnit::Plain, [0.8, 40.0], 3.0).logarithmic(),
    draw,
    drag: Drag::Setting(aversion_at),
    shows_weights: true,
    value,
    pages: &[
        Page::new("level", "With no cash, your [risk aversion] picks a point of the [efficient frontier|frontier]: [the one|answer] where your highest [indifference curve|level] touches it. Drag the point, and see which aversion it takes.")
            .with_formula(
                &[("U", "your utility"), ("E(r)", "the expected return"), ("A", "your risk aversion"), ("σ²", "the variance")],
                "U = E ( r ) − frac { A } { 2 } σ^2",
            ),
        Page::new("rings", "Each [ring|rings] answers an [objective] of its own. Objectives disagree on where to stand, yet all stand on the frontier, because none would turn down more return or less risk."),
        Page::new("slope", "At its answer, all that matters of an objective is [its slope|slope]: the return that it asks for one more point of volatility, here {slope}. So one point has many names. This one is also picked by {equivalents}."),
    ],
    task: Task {
        ask: "Take the large dot to each ring in turn. Which ring does it near as the aversion grows without end?",
        answer: "Minimum variance, which gives return no weight at all. At an aversion of {setting} the volatility is {volatility}, and the least that there is, {least volatility}.",
        setting: 40.0,
        walk_start: None,
    },
    question: Question {
        ask: "One investor maximises the Sharpe ratio, and another long-run growth. What must their portfolios share?",
        key: AnswerKey::Choice(&["The same holdings", "The same volatility", "No portfolio beats either on both return and risk"], 2),
        hint: "Look at their two rings. Are they at the same point? What do they both lie on?",
        why: "Both like return and dislike variance, so both stand on the frontier. Where on it, and with which assets, may differ.",
    },
};

const RINGED: [Kind; 3] = [Kind::MinVariance, Kind::Sharpe, Kind::Kelly];

fn min_variance(values: &LiveValues) -> Option<Point> {
    let curve = values.scene.frontier.as_ref()?;
    Some(curve.point_at(curve.at_variance(0.0)))
}

/// Of the indifference curve, at the answer.
fn slope(values: &LiveValues) -> f64 {
    values.setting() * values.outcome.point[0]
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let text = match name {
        "slope" => format!("{} points", fixed(slope(values), 2)),
        "least volatility" => percent(min_variance(values)?[0], 1),
        "equivalents" => {
            let curve = values.scene.frontier.as_ref()?;
            let all =
                equivalents(curve, curve.locate(values.outcome.point)?, values.scenario, values.scene.periods_per_year);
            let shown = all.iter().filter(|spec| matches!(spec.kind, Kind::Sharpe | Kind::TargetVolatility));
            list(shown.map(|spec| format!("“{}”", spec.describe(values.scenario.view.units, None))), 2)
        }
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let scene = values.scene;
    let mut painter = plane(pen, window_on(scene, min_variance(values)));
    if marks.begin(&mut painter, "slope") {
        let [volatility, mean] = values.outcome.point;
        let ends = line_across(&painter.axes, mean - slope(values) * volatility, slope(values));
        let line = painter.curve(&ends, theme.warm, 1.5);
        painter.labels.add_along("Its slope", line, 0.1, theme.warm, Priority::High);
    }
    marks.begin(&mut painter, "level");
    draw_level_curve(&mut painter, values, "Equally content");
    draw_frontier(&mut painter, scene.frontier.as_ref()?, marks);
    draw_assets(&mut painter, scene, marks);
    if marks.begin(&mut painter, "rings") {
        draw_objectives(&mut painter, scene.objectives.iter().filter(|objective| RINGED.contains(&objective.kind)));
    }
    marks.begin(&mut painter, "answer");
    painter.large_dot(values.outcome.point, "Your choice", theme.accent);
    Some(Grip::finish(painter, Some(values.outcome.point)))
}
