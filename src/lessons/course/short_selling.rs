//! Short selling, and the two funds that then make every efficient portfolio.

use crate::chart::{Pen, Priority, curve_polyline};
use crate::lessons::figure::{Window, draw_assets, draw_frontier, draw_mixes, plane, value_up};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind, Shorts};
use frontier_text::{list, percent};

pub const LESSON: Lesson = Lesson {
    slug: "short-selling",
    title: "Short selling and two funds",
    summary: "The frontier with short selling, beside the one without.",
    market: Example::Industries,
    is_general: false,
    set_up: |scenario, target| {
        scenario.set_shorts(Shorts::Unlimited);
        scenario.set_objective(Kind::TargetReturn.with(target));
        scenario.objective.exact = true;
    },
    needs: Needs::Nothing,
    parameter: Parameter::new("Target return", ParameterUnit::Percent, [0.08, 0.18], 0.16),
    draw,
    drag: Drag::Setting(value_up),
    shows_weights: true,
    value,
    pages: &[
        Page::new("answer", "The best mixes of these twelve industries lie on [the grey curve|long only], which ends at the best of them. [Short selling] goes further: sell a borrowed asset, and buy more of the others. [This portfolio|answer] earns {return} at a volatility of {volatility}, and {shorts}."),
        Page::new("frontier", "Drag it, and it traces the least risk for each return. The rising half is the [efficient frontier|frontier]. It goes on without end, and never lies to the right of the [long only|long only] one."),
        Page::new("funds", "Any [two portfolios|funds] on the curve make all the rest, so two funds would serve every investor. This one is {share of A} of fund A and {share of B} of fund B.")
            .with_formula(&[("w", "a portfolio’s weights"), ("a", "the share in fund A")], "w = a w_A + ( 1 − a ) w_B"),
    ],
    task: Task {
        ask: "Take the target to fund A, to fund B, and beyond. How large do the short positions grow?",
        answer: "Without limit. For a return of {return}, they add up to {sold short} of your money, and fund A itself has a weight of {share of A}.",
        setting: 0.18,
        walk_start: None,
    },
    question: Question {
        ask: "Two frontier funds earn 5% and 9%. What weight in the second gives a return of 11%?",
        key: AnswerKey::Number(150.0, "%"),
        hint: "Returns mix in proportion, and a weight may be above 100%.",
        why: "Returns mix in proportion: (11 − 5) / (9 − 5) = 150%. The first fund is sold short to pay for it.",
    },
};

const WINDOW: Window = ([0.09, 0.072], [0.23, 0.188]);

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let shorts = values.outcome.holdings.iter().filter(|holding| holding.weight < 0.0);
    let [[_, mean_a], [_, mean_b]] = values.scene.two_funds()?;
    let share_of_b = (values.outcome.point[1] - mean_a) / (mean_b - mean_a);
    let text = match name {
        "shorts" => format!("sells {} short", list(shorts.rev().map(|holding| &holding.name), 2)),
        "sold short" => percent(-shorts.map(|holding| holding.weight).sum::<f64>(), 0),
        "share of A" => percent(1.0 - share_of_b, 0),
        "share of B" => percent(share_of_b, 0),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let scene = values.scene;
    let mut painter = plane(pen, WINDOW);
    marks.begin(&mut painter, "long only");
    draw_mixes(&mut painter, &scene.comparisons.first()?.mixes, "Long only", theme.muted, 1.75);
    if marks.begin(&mut painter, "frontier") {
        let lower_branch = curve_polyline(&scene.regions.first()?.lower, &painter.axes);
        let line = painter.dashed_curve(&lower_branch, theme.accent, 1.75, 5.0);
        painter.labels.add_along("Inefficient half", line, 0.7, theme.accent, Priority::Low);
    }
    draw_frontier(&mut painter, scene.frontier.as_ref()?, marks);
    draw_assets(&mut painter, scene, marks);
    if marks.begin(&mut painter, "funds") {
        for (point, name) in scene.two_funds()?.into_iter().zip(["Fund A", "Fund B"]) {
            painter.ring(point, name, theme.warm, Priority::Highest);
        }
    }
    marks.begin(&mut painter, "answer");
    painter.large_dot(values.outcome.point, "Least risk at the target", theme.accent);
    Some(Grip::finish(painter, Some(values.outcome.point)))
}
