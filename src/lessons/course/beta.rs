//! Beta, the CAPM and alpha.

use crate::chart::security_line::{AssetAlpha, alphas};
use crate::chart::{Pen, Point, Priority, Scale};
use crate::lessons::figure::{Window, line_across, plot, value_up};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::Example;
use frontier_text::{fixed, percent};

pub const LESSON: Lesson = Lesson {
    slug: "beta",
    title: "Beta and the CAPM",
    summary: "Each asset’s return against its beta, and the security market line.",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, mean| scenario.set_asset(PROPERTY, Some(mean), None),
    needs: Needs::Nothing,
    parameter: Parameter::new("Property’s expected return", ParameterUnit::Percent, [0.03, 0.12], 0.1),
    draw,
    drag: Drag::Setting(value_up),
    shows_weights: false,
    value,
    pages: &[
        Page::new("property", "Someone who holds [the whole market|market] cares only for the risk that an asset adds to it. That is its [beta], which now runs across the chart in place of volatility. [Property|property] has a beta of {beta}.")
            .with_formula(
                &[("β", "an asset’s beta"), ("Cov", "its covariance with the market"), ("σ_M", "the market’s volatility")],
                "β = frac { Cov } { σ_M^2 }",
            ),
        Page::new("line", "The [CAPM] says that the market is the [tangency portfolio]. If so, return is paid for beta and nothing else, and every asset lies on [the security market line|line]. It asks {fair return} of Property.")
            .with_formula(
                &[("E(r)", "an expected return"), ("r_f", "the risk-free rate"), ("M", "the market")],
                "E ( r ) = r_f + β ( E ( r_M ) − r_f )",
            ),
        Page::new("alphas", "An asset’s height above the line is its [alpha|alphas]. Property’s is {alpha}, so holding a little {more or less} of it than the market does would raise the [Sharpe ratio]."),
    ],
    task: Task {
        ask: "Drag Property until it lies on the line. Why does the line itself tilt a little as you do?",
        answer: "It lies on [the line|line] at about {setting}. Property is part of [the market|market], so its return moves the market’s, and the line runs through that.",
        setting: 0.065,
        walk_start: None,
    },
    question: Question {
        ask: "Cash earns 2%, and the market 7%. A share with a beta of 1.4 is expected to earn 8%. What is its alpha?",
        key: AnswerKey::Number(-1.0, "%"),
        hint: "Find what the line asks at a beta of 1.4. Alpha is what the share earns beyond that, and it may be negative.",
        why: "The line asks 2 + 1.4 × (7 − 2) = 9%, so the alpha is −1%. It beats the market, but not by enough for its beta.",
    },
};

const PROPERTY: &str = "Property";
const WINDOW: Window = ([-0.08, 0.0], [2.05, 0.13]);

fn point(values: &LiveValues, entry: AssetAlpha) -> Point {
    [entry.beta, values.scene.points.0[entry.asset][1]]
}

fn property(values: &LiveValues) -> Option<AssetAlpha> {
    let asset = values.asset(PROPERTY)?;
    alphas(values.scene, values.scenario.risk_free()).into_iter().find(|entry| entry.asset == asset)
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let property = property(values)?;
    let text = match name {
        "beta" => fixed(property.beta, 2),
        "fair return" => percent(point(values, property)[1] - property.alpha, 2),
        "alpha" => percent(property.alpha, 2),
        "more or less" if property.alpha > 0.0 => "more".into(),
        "more or less" => "less".into(),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let scene = values.scene;
    let rate = values.scenario.risk_free();
    let market_mean = scene.references.index_mean;
    let entries = alphas(scene, rate);
    let property = property(values)?;
    let mut painter = plot(pen, WINDOW, &Scale::plain("Beta"), &Scale::percent("Expected return, a year"));
    if marks.begin(&mut painter, "line") {
        let ends = line_across(&painter.axes, rate, market_mean - rate);
        let line = painter.curve(&ends, theme.accent, 2.0);
        painter.labels.add_along("Security market line", line, 0.95, theme.accent, Priority::High);
        painter.ring([0.0, rate], "Cash", theme.accent, Priority::High);
    }
    if marks.begin(&mut painter, "alphas") {
        for &entry in &entries {
            let [beta, mean] = point(values, entry);
            let colour = if entry.alpha < 0.0 { theme.warm } else { theme.green() };
            let stem = painter.curve(&[[beta, mean], [beta, mean - entry.alpha]], colour, 2.0);
            if entry.asset == property.asset {
                let name = format!("Alpha {}", percent(entry.alpha, 2));
                painter.labels.add_along(name, stem, 0.5, theme.legible(colour), Priority::High);
            }
        }
    }
    marks.begin(&mut painter, "assets");
    for &entry in entries.iter().filter(|entry| entry.asset != property.asset) {
        painter.dot(point(values, entry), &scene.assets[entry.asset], theme.muted, Priority::Medium);
    }
    marks.begin(&mut painter, "market");
    painter.square([1.0, market_mean], "The market", theme.accent);
    marks.begin(&mut painter, "property");
    painter.large_dot(point(values, property), PROPERTY, theme.ink);
    Some(Grip::finish(painter, Some(point(values, property))))
}
