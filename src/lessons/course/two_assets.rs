//! Mixing two assets.

use crate::chart::{Axes, Pen, Point, Priority};
use crate::lessons::figure::{Window, draw_assets, draw_mixes, plane};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Added, Example, Kind, PairStatistic};
use frontier_service::{Mix, Scene};
use frontier_text::percent;
use std::f64::consts::SQRT_2;

pub const LESSON: Lesson = Lesson {
    slug: "two-assets",
    title: "Mixing two assets",
    summary: "Every mix of two assets, as a curve that bends with their correlation.",
    market: Example::Blank,
    is_general: false,
    set_up: |scenario, correlation| {
        scenario.added = vec![Added::new("Bonds", 0.04, 0.1), Added::new("Shares", 0.09, 0.2)];
        scenario.estimates[0].set_pair("Bonds", "Shares", PairStatistic::Correlation, Some(correlation));
        scenario.set_objective(Kind::MinVariance.with(0.0));
    },
    needs: Needs::Nothing,
    parameter: Parameter::new("Correlation", ParameterUnit::Plain, [-1.0, 1.0], -0.1),
    draw,
    drag: Drag::Share(share_at, 0.6),
    shows_weights: false,
    value,
    pages: &[
        Page::new("mix", "Each [asset|assets] is now one dot: higher means more [expected return], and further right more [volatility]. Drag [the mix|mix] up and down. With {share} in Shares it earns {mix’s return}, since returns mix in proportion.")
            .with_formula(&[("E(r)", "the mix’s expected return"), ("w", "an asset’s weight"), ("μ", "its mean")], "E ( r ) = w_1 μ_1 + w_2 μ_2"),
        Page::new("curve", "Risk does not mix like that. [The curve|curve] is every mix of the two, and yours has a volatility of {mix’s volatility}. Slide the [correlation], now {setting}, and watch the curve bend.")
            .with_formula(
                &[("σ", "a volatility"), ("ρ", "the correlation")],
                "σ^2 = w_1^2 σ_1^2 + w_2^2 σ_2^2 + 2 w_1 w_2 ρ σ_1 σ_2",
            ),
        Page::new("in step", "If the two moved in perfect step, the mixes would lie on [the straight line|in step], and yours would have a volatility of {in step}. Any lower correlation cancels some of the swings, at no cost in return."),
        Page::new("calmest", "Bonds alone have a volatility of {calmest asset}. [The calmest mix|calmest] {calmest mix}. Where the curve bends left of both dots, adding the riskier asset lowers the risk."),
    ],
    task: Task {
        ask: "Slide the correlation down to its lowest. Can two risky assets make a portfolio with no risk?",
        answer: "Yes, at a correlation of −1. Shares swing twice as far as Bonds, so twice as much in Bonds cancels them exactly: [the calmest mix|calmest] {calmest mix}.",
        setting: -1.0,
        walk_start: None,
    },
    question: Question {
        ask: "Two assets each have a volatility of 20%, and a correlation of 0. What is the volatility of half and half?",
        key: AnswerKey::Number(20.0 / SQRT_2, "%"),
        hint: "Work with variances, and take the root at the end. Each weight is squared too.",
        why: "The variance is ¼ × 0.04 + ¼ × 0.04 = 0.02, and its root is 14.1%. Variances add; volatilities do not.",
    },
};

const WINDOW: Window = ([0.0, 0.03], [0.23, 0.1]);

/// The variance of half and half gives the covariance.
fn mixes(scene: &Scene) -> Option<Mix> {
    let [bonds, shares] = scene.points.0[..] else { return None };
    let variance = [bonds[0].powi(2), shares[0].powi(2)];
    let covariance = 2.0 * scene.equal_weights[0].powi(2) - f64::midpoint(variance[0], variance[1]);
    Some(Mix { mean: [bonds[1], shares[1]], variance, covariance })
}

fn in_step(mix: Mix) -> Mix {
    Mix { covariance: (mix.variance[0] * mix.variance[1]).sqrt(), ..mix }
}

/// In whole percent, so that the label is exact.
fn share_at(values: &LiveValues, axes: &Axes, pixel: Point) -> Option<f64> {
    let [low, high] = mixes(values.scene)?.mean;
    Some((100.0 * (axes.value(pixel)[1] - low) / (high - low)).round() / 100.0)
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let mix = mixes(values.scene)?;
    let text = match name {
        "share" => percent(values.share, 0),
        "mix’s return" => percent(mix.at(values.share)[1], 2),
        "mix’s volatility" => percent(mix.at(values.share)[0], 1),
        "in step" => percent(in_step(mix).at(values.share)[0], 1),
        "calmest asset" => percent(mix.at(0.0)[0], 1),
        "calmest mix" if values.outcome.holdings.len() == 1 => {
            "is just that: at this correlation no mix is calmer".into()
        }
        "calmest mix" => format!("has {}, with {}", values.value("volatility")?, values.value("largest holding")?),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let mix = mixes(values.scene)?;
    let own = mix.at(values.share);
    let mut painter = plane(pen, WINDOW);
    if marks.begin(&mut painter, "in step") {
        let line = painter.dashed_curve(&[mix.at(0.0), mix.at(1.0)], theme.muted, 1.5, 4.0);
        painter.labels.add_along("In perfect step", line, 0.3, theme.muted, Priority::High);
        painter.arrow(in_step(mix).at(values.share), own, 10.0, theme.muted);
    }
    if marks.begin(&mut painter, "curve") {
        draw_mixes(&mut painter, &[mix], "Every mix", theme.accent, 2.5);
    }
    draw_assets(&mut painter, values.scene, marks);
    if marks.begin(&mut painter, "calmest") {
        painter.ring(values.outcome.point, "Calmest mix", theme.warm, Priority::High);
    }
    marks.begin(&mut painter, "mix");
    painter.large_dot(own, &format!("{} in Shares", percent(values.share, 0)), theme.accent);
    Some(Grip::finish(painter, Some(own)))
}
