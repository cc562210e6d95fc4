//! One QP, and the outer loop.

use super::walk_figure::{END, GAP_MARK, draw, set_up_market, value};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind};

pub const LESSON: Lesson = Lesson {
    slug: "scqp",
    title: "SCQP: one QP, and the outer loop",
    summary: "The objective’s level curve, and the simpler one that each step slides to the frontier.",
    market: Example::Blank,
    is_general: false,
    set_up: |scenario, rate| {
        set_up_market(scenario);
        scenario.set_objective(Kind::Sharpe.with(rate));
    },
    needs: Needs::WalkStudy,
    parameter: Parameter::new("Risk-free rate", ParameterUnit::Percent, [0.0, 0.04], 0.02),
    draw,
    drag: Drag::WalkStart,
    shows_weights: false,
    value,
    pages: &[
        Page::new("objective", "The [objective] here is the best [Sharpe ratio] at a rate of {rate}. SCQP sets out from [any portfolio|start]: drag it. All along [the dashed line|objective], the objective is just as good as there. Above the line it is better.")
            .with_formula(
                &[("F", "the objective, to be minimised"), ("x", "the paper’s name for E(r)"), ("y", "its name for σ²"), ("r_f", "the rate")],
                "F = − frac { x − r_f } { sqrt { y } }",
            ),
        Page::new("qp", "F is hard to minimise. A plain trade of return against variance, a [QP], is easy. SCQP takes the QP that has F’s own slopes [λ] at this point, so [its level curve|qp] is tangent to [F’s|objective].")
            .with_formula(&[("λ", "F’s slopes")], "λ_x = − frac { ∂ F } { ∂ x } , λ_y = frac { ∂ F } { ∂ y } ; min − λ_x x + λ_y y"),
        Page::new("steps", "Solving the QP slides [its curve|qp] from [where it was|earlier] towards more return and less risk, until it only just touches [the frontier|frontier]. [That point|steps] is the next portfolio. Use the buttons under the chart to step on, or back.")
            .at_frame(1.0),
        Page::new("answer", "There F has another slope, so SCQP does the same again: that is the outer loop. The steps shrink fast, and the chart magnifies them. After {our steps}, all three curves touch at [one point|answer], and nothing moves any more.")
            .at_frame(END),
        Page::new(GAP_MARK, "The paper goes only a shrinking share γ of the way to each QP’s answer. We go all the way if F improves, and then leap ahead. [The gap|gap] shows both. Ours takes {our steps}; the paper’s run {printed steps}.")
            .with_formula(&[("w", "the weights"), ("ŵ", "the QP’s answer"), ("γ", "the share"), ("k", "the steps so far")], "w ← w + γ ( ŵ − w ) , γ = frac { 2 } { k + 2 }")
            .at_frame(END),
    ],
    task: Task {
        ask: "Drag the start to the other end of the frontier, and play the walk. Does the answer change? Which way do the steps go?",
        answer: "[The answer|answer] is the same from any [start|start]: a return of {return} at a volatility of {volatility}. The steps go towards it from either side, since F’s curve always leans towards the better part of the frontier.",
        setting: 0.02,
        walk_start: Some(0.0),
    },
    question: Question {
        ask: "A QP’s answer is the very portfolio that its slopes λ were taken at. What does SCQP do next?",
        key: AnswerKey::Choice(&["It halves λ, and tries again", "It stops: the curves touch there", "It starts from the other end"], 1),
        hint: "The next λ would be taken at the same point. What would the next QP be?",
        why: "The same point gives the same λ, and so the same QP. F’s level curve touches the frontier there, so no small move improves it.",
    },
};
