//! Why most assets get exactly nothing.

use crate::chart::plane::asset_points;
use crate::chart::{Pen, Point, Priority, Scale, bounds};
use crate::lessons::figure::{Window, line_across, plot};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::Example;
use frontier_text::{count, grouped};

pub const LESSON: Lesson = Lesson {
    slug: "sparsity",
    title: "Why optimal portfolios are sparse",
    summary: "Each asset’s return against the risk that it adds, and the line that it must reach.",
    market: Example::Simulated,
    is_general: true,
    set_up: |scenario, cap| scenario.weights.max = Some(cap),
    needs: Needs::MarginalRisks,
    parameter: Parameter::new("Cap on each weight", ParameterUnit::Percent, [0.005, 0.2], 0.1).logarithmic(),
    draw,
    drag: Drag::Nothing,
    shows_weights: true,
    value,
    pages: &[
        Page::new("held", "Out of {assets}, the best [Sharpe ratio] holds only [the dark ones|held], {held count} in all. [The others|others] do not get a small weight, but exactly zero. To see why, the chart places each asset by the risk that it would add to this portfolio.")
            .with_formula(
                &[("m", "that added risk"), ("Cov", "the asset’s covariance with the portfolio"), ("σ", "the portfolio’s volatility")],
                "m = frac { Cov } { σ }",
            ),
        Page::new("line", "[The line|line] is the return that pays for each amount of added risk. Every asset that is left out lies on or below it. The optimiser would sell those short, and [long only] stops them at zero."),
        Page::new("capped", "Buying more of an asset raises the risk that it adds, which moves it right until it meets the line. A cap of {setting} stops [the favourites|capped] short of that: {at the cap}."),
    ],
    task: Task {
        ask: "Lower the cap. How many assets does it force in, and what happens to the line?",
        answer: "[The line|line] sinks through the crowd until enough assets lie above it. A cap of {setting} holds {held}, with a Sharpe ratio of {sharpe}.",
        setting: 0.02,
        walk_start: None,
    },
    question: Question {
        ask: "With no short selling and a cap of 4% on each weight, how many assets must be held at least?",
        key: AnswerKey::Number(25.0, ""),
        hint: "The weights must add up to 100%.",
        why: "The weights add up to 100%, and 100 / 4 = 25. The optimiser seldom holds many more than it must.",
    },
};

/// A weight this near to the cap is at it.
const CAP_TOLERANCE: f64 = 1e-12;

/// An asset in the figure: at the risk that it adds, and its return.
struct Candidate {
    point: Point,
    weight: f64,
    is_capped: bool,
}

fn candidates(values: &LiveValues) -> Vec<Candidate> {
    let weights = values.outcome.weights_by_name();
    let mut candidates = Vec::new();
    for ((name, &[_, mean]), &risk) in
        values.scene.assets.iter().zip(&values.scene.points.0).zip(&values.outcome.marginal_risks)
    {
        let weight = weights.get(name).copied().unwrap_or(0.0);
        candidates.push(Candidate {
            point: [risk, mean],
            weight,
            is_capped: weight >= values.setting() - CAP_TOLERANCE,
        });
    }
    candidates
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let capped = candidates(values).iter().filter(|candidate| candidate.is_capped).count();
    let text = match name {
        "held count" => grouped(values.outcome.holdings.len()),
        "at the cap" if capped == 0 => "here no weight reaches it".into(),
        "at the cap" => format!("it binds on {}", count(capped, "weight")),
        _ => return None,
    };
    Some(text)
}

/// No asset adds more risk than its own volatility, and few add less than none.
fn window(values: &LiveValues) -> Window {
    let (low, high) = bounds(asset_points(values.scene).into_iter(), [0.0, 0.08]);
    ([-0.1 * high[0], low[1]], [high[0], high[1]])
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let candidates = candidates(values);
    let held = || candidates.iter().filter(|candidate| candidate.weight > 0.0);
    let x_scale = Scale::percent("Risk that it adds to the portfolio");
    let mut painter = plot(pen, window(values), &x_scale, &Scale::percent("Expected return, a year"));
    marks.begin(&mut painter, "others");
    for candidate in candidates.iter().filter(|candidate| candidate.weight == 0.0) {
        painter.speck(candidate.point, 2.25, theme.tint(theme.muted, 0.4));
    }
    if marks.begin(&mut painter, "line") {
        // Its slope is the Sharpe ratio, and it runs through the holding that pays least.
        let slope = values.sharpe(values.outcome.point)?;
        let intercept = held().map(|candidate| candidate.point[1] - slope * candidate.point[0]).reduce(f64::min)?;
        let [_, right_end] = line_across(&painter.axes, intercept, slope);
        let left = painter.axes.low[0];
        let line = painter.curve(&[[left, intercept + slope * left], right_end], theme.accent, 1.75);
        painter.labels.add_along("Just worth holding", line, 0.1, theme.accent, Priority::High);
    }
    if marks.begin(&mut painter, "capped") {
        for candidate in held().filter(|candidate| candidate.is_capped) {
            painter.speck(candidate.point, 6.0, theme.tint(theme.warm, 0.55));
        }
    }
    marks.begin(&mut painter, "held");
    for candidate in held() {
        painter.speck(candidate.point, 3.25, theme.ink);
    }
    Some(Grip::finish(painter, None))
}
