//! A limit, and the inner loop.

use super::walk_figure;
use super::walk_figure::{END, GAP_MARK, draw, set_up_market};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind, Side};
use frontier_text::{count, percent, significant};

pub const LESSON: Lesson = Lesson {
    slug: "scqp-limits",
    title: "SCQP: limits, and the inner loop",
    summary: "A price on a broken limit tilts the QP’s level curve until the limit is met.",
    market: Example::Blank,
    is_general: false,
    set_up: |scenario, cap| {
        set_up_market(scenario);
        scenario.set_objective(Kind::Markowitz.with(2.0));
        scenario.set_limit(0, Side::Cap, Some(cap));
    },
    needs: Needs::WalkStudy,
    parameter: Parameter::new("Volatility cap", ParameterUnit::Percent, [0.07, 0.14], 0.085),
    draw,
    drag: Drag::WalkStart,
    shows_weights: false,
    value,
    pages: &[
        Page::new("limit", "The [objective|objective] here is utility at a [risk aversion] of 2, which is a [QP] already. What is new is [a cap|limit] of {setting} on volatility. That limit is curved in the weights, so no QP can hold it.")
            .with_formula(
                &[("F", "the objective, to be minimised"), ("x", "the expected return"), ("y", "the variance"), ("c", "the cap")],
                "F = − x + y , y ≤ c^2",
            ),
        Page::new("steps", "So SCQP first ignores the cap, and slides [the QP’s curve|qp] to the frontier. It lands at [a volatility|steps] of {first volatility}, which {first verdict}.")
            .at_frame(1.0),
        Page::new("earlier", "A broken limit gets a price [η]: more weight on variance. That tilts the curve from [where it was|earlier], and [the steeper curve|qp] touches the frontier further left. This is the inner loop. Step on, and watch it close in.")
            .with_formula(&[("λ", "F’s slopes"), ("η", "the cap’s price")], "min − λ_x x + ( λ_y + η ) y")
            .at_frame(2.0),
        Page::new("answer", "After {inner steps}, η is {price}, and [the answer|answer] has a volatility of {volatility}. [The QP’s curve|qp] touches the frontier there. Wherever [F’s own curve|objective] crosses instead, F would still like more risk, and η is what holds it back.")
            .at_frame(END),
        Page::new(GAP_MARK, "The paper raises η by at most the amount by which the limit is broken. Variances are small numbers, so that is slow. We take Newton’s step. [The gap|gap] shows both. Ours takes {our steps}; the paper’s run {printed steps}.")
            .with_formula(&[("α", "a step of at most 1")], "η ← max ( 0 , η + α ( y − c^2 ) )")
            .at_frame(END),
    ],
    task: Task {
        ask: "Loosen the cap, and watch the tilt. What becomes of η, and of the inner steps?",
        answer: "Both vanish once the first QP meets the cap by itself. At a cap of {setting} there are {inner steps}, and η is {price}.",
        setting: 0.14,
        walk_start: None,
    },
    question: Question {
        ask: "At the answer, the volatility is well below its cap. What is the cap’s price η?",
        key: AnswerKey::Choice(&["Zero", "The Sharpe ratio", "As large as λ"], 0),
        hint: "Would the answer change if the cap were eased a little?",
        why: "A limit that does not bind costs nothing: easing it would not change the answer.",
    },
};

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let frames = &values.outcome.frames;
    let [first_volatility, _] = frames.get(1)?.point;
    let text = match name {
        "first volatility" => percent(first_volatility, 1),
        "first verdict" if first_volatility > values.setting() => "breaks the cap".into(),
        "first verdict" => "meets the cap already".into(),
        "inner steps" => count(frames.iter().filter(|frame| frame.is_inner()).count(), "inner step"),
        "price" => significant(frames.last()?.eta.iter().sum(), 3),
        _ => return walk_figure::value(values, name),
    };
    Some(text)
}
