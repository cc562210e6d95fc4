//! What a limit on tracking error does to a manager.

use crate::chart::{Pen, Point, Priority};
use crate::lessons::figure::{Window, draw_frontier, draw_mixes, plane};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind, Layer};
use frontier_service::CurveGeometry;
use frontier_text::{fixed, percent};

pub const LESSON: Lesson = Lesson {
    slug: "benchmarks",
    title: "Benchmarks and tracking error",
    summary: "A manager’s choices near her benchmark, beside the efficient frontier.",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, limit| {
        scenario.benchmark = BENCHMARK.map(|(asset, weight)| (asset.to_owned(), weight)).into();
        scenario.set_objective(Kind::Formula.usual(scenario.risk_free(), None));
        scenario.objective.formula = Some("-x1".into());
        scenario.set_tracking_limit(0, Some(limit));
        scenario.view.layers = vec![Layer::ActiveWeights];
    },
    needs: Needs::Nothing,
    parameter: Parameter::new("Tracking error at most", ParameterUnit::Percent, [0.005, 0.06], 0.025),
    draw,
    drag: Drag::Nothing,
    shows_weights: true,
    value,
    pages: &[
        Page::new("answer", "A fund manager is judged against [a benchmark|benchmark]. The bars are her bets: each weight less the benchmark’s. The volatility of those bets is her [tracking error], {tracking error}, and [her portfolio|answer] expects {active return} more. The ratio of the two is {information ratio}.")
            .with_formula(
                &[("IR", "that information ratio"), ("E(r)", "an expected return"), ("B", "the benchmark"), ("TE", "the tracking error")],
                "IR = frac { E ( r ) − E ( r_B ) } { TE }",
            ),
        Page::new("tracking", "[The green curve|tracking] has the best that she can reach within her limit. Told to earn the most, she goes to its top. The limit ties her to the benchmark, well inside the [efficient frontier|frontier]."),
        Page::new("waste", "Nobody asked her to watch the total risk. The benchmark’s volatility is {benchmark volatility}, and hers {volatility}. [On the frontier|waste], the same return needs only {efficient volatility}."),
    ],
    task: Task {
        ask: "Tighten the limit, and then loosen it. Could she beat the benchmark with less volatility than it has? Does she?",
        answer: "She could: part of [the green curve|tracking] lies above and to the left of [the benchmark|benchmark]. But she never does. At a limit of {setting} her volatility is {volatility}, against its {benchmark volatility}.",
        setting: 0.04,
        walk_start: None,
    },
    question: Question {
        ask: "A fund expects 7.2%, and its benchmark 6%. Its tracking error is 3%. What is its information ratio?",
        key: AnswerKey::Number(0.4, ""),
        hint: "Only the return above the benchmark’s counts.",
        why: "It is (7.2 − 6) / 3 = 0.4: a Sharpe ratio, with the benchmark in the place of cash.",
    },
};

/// A European investor's, with little abroad. It lies well inside the frontier.
const BENCHMARK: [(&str, f64); 3] = [("European shares", 0.55), ("High-yield bonds", 0.2), ("Corporate bonds", 0.25)];
const WINDOW: Window = ([0.05, 0.035], [0.19, 0.088]);

/// The frontier's point with the answer's return.
fn efficient_point(values: &LiveValues) -> Option<Point> {
    let curve = values.scene.frontier.as_ref()?;
    Some(curve.point_at(curve.at_mean(values.outcome.point[1])))
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let benchmark = values.scene.references.benchmark.as_ref()?.point;
    let tracking_error = values.outcome.tracking_error?;
    let active_return = values.outcome.point[1] - benchmark[1];
    let text = match name {
        "tracking error" => percent(tracking_error, 1),
        "active return" => percent(active_return, 2),
        "information ratio" => fixed(active_return / tracking_error, 2),
        "benchmark volatility" => percent(benchmark[0], 1),
        "efficient volatility" => percent(efficient_point(values)?[0], 1),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let references = &values.scene.references;
    let benchmark = references.benchmark.as_ref()?.point;
    let answer = values.outcome.point;
    let mut painter = plane(pen, WINDOW);
    draw_frontier(&mut painter, values.scene.frontier.as_ref()?, marks);
    if marks.begin(&mut painter, "tracking") {
        draw_mixes(&mut painter, &references.tracking, "Within her limit", theme.green(), 2.25);
    }
    if marks.begin(&mut painter, "waste") {
        let efficient = efficient_point(values)?;
        painter.arrow(answer, efficient, 6.0, theme.warm);
        painter.ring(efficient, "Same return", theme.warm, Priority::High);
    }
    marks.begin(&mut painter, "benchmark");
    painter.square(benchmark, "Benchmark", theme.ink);
    marks.begin(&mut painter, "answer");
    painter.arrow(benchmark, answer, 10.0, theme.tint(theme.muted, 0.7));
    painter.large_dot(answer, "Her portfolio", theme.accent);
    Some(Grip::finish(painter, None))
}
