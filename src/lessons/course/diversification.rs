//! Risk against the number of assets.

use crate::chart::{Pen, Point, Priority, Scale};
use crate::lessons::figure::{Window, plot, value_across};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::Example;
use frontier_service::Scene;
use frontier_text::{count, grouped, percent};
use plotters::style::Color;

pub const LESSON: Lesson = Lesson {
    slug: "diversification",
    title: "Diversification",
    summary: "Risk against the number of stocks held, and the floor that it falls to.",
    market: Example::Simulated,
    is_general: false,
    set_up: |_, _| {},
    needs: Needs::Nothing,
    parameter: Parameter::new("Stocks held", ParameterUnit::Count, [1.0, MOST_HELD], 5.0),
    draw,
    drag: Drag::Setting(value_across),
    shows_weights: false,
    value,
    pages: &[
        Page::new("pick", "Here are {all} simulated [stocks|stocks]. Held alone, a typical one has a [volatility] of {typical}. Pick {stocks} at random, in equal weights, and [the typical result|pick] is {picked}. Drag it to hold more."),
        Page::new("curve", "[The curve|curve] has every number of stocks. It falls steeply at first, since each stock’s own ups and downs cancel the others’. Then it flattens.")
            .with_formula(
                &[("σ²", "the portfolio’s variance"), ("N", "the number of stocks"), ("Var", "their average variance"), ("Cov", "their average covariance")],
                "σ^2 = frac { Var } { N } + frac { N − 1 } { N } Cov",
            ),
        Page::new("floor", "The average [covariance] never fades. Its root, {floor}, is [the market’s risk|floor]: the part that all stocks share, which no number of them removes."),
        Page::new("own", "What lies above the floor is [the stocks’ own risk|own], which can be diversified away. With {stocks}, {own left} of a single stock’s own variance is left."),
    ],
    task: Task {
        ask: "Add stocks. How many does it take to come within a point of the floor?",
        answer: "It takes {setting}: their volatility is {picked}, against a floor of {floor}. The first few stocks did most of the work.",
        setting: 20.0,
        walk_start: None,
    },
    question: Question {
        ask: "Every asset has a volatility of 30%, and every pair a correlation of 0.25. What volatility is left with equal weights in very many?",
        key: AnswerKey::Number(15.0, "%"),
        hint: "Only the covariance is left. It is the correlation times both volatilities, and it is a variance: take its root.",
        why: "Only the covariance is left: 0.25 × 0.3 × 0.3 = 0.0225. Its root is 15%.",
    },
};

const MOST_HELD: f64 = 40.0;
const WINDOW: Window = ([0.0, 0.0], [MOST_HELD + 1.5, 0.46]);

/// Over all the stocks, and over all their pairs.
#[derive(Clone, Copy)]
struct Averages {
    variance: f64,
    covariance: f64,
}

impl Averages {
    /// The variance of equal weights in all of them gives the covariance.
    fn of(scene: &Scene) -> Self {
        let stocks = scene.assets.len() as f64;
        let variance = scene.points.0.iter().map(|point| point[0].powi(2)).sum::<f64>() / stocks;
        Self { variance, covariance: (stocks * scene.equal_weights[0].powi(2) - variance) / (stocks - 1.0) }
    }

    /// The root of the average variance, over every choice of so many stocks.
    fn point(self, held: f64) -> Point {
        [held, (self.variance / held + (held - 1.0) / held * self.covariance).sqrt()]
    }
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let averages = Averages::of(values.scene);
    let text = match name {
        "all" => grouped(values.scene.assets.len()),
        "stocks" => count(values.setting() as usize, "stock"),
        "typical" => percent(averages.variance.sqrt(), 1),
        "picked" => percent(averages.point(values.setting())[1], 1),
        "floor" => percent(averages.covariance.sqrt(), 1),
        "own left" => percent(values.setting().recip(), 0),
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let averages = Averages::of(values.scene);
    let curve: Vec<Point> = (1..=MOST_HELD as u32).map(|held| averages.point(f64::from(held))).collect();
    let floor = averages.covariance.sqrt();
    let mut painter = plot(pen, WINDOW, &Scale::plain("Stocks held"), &Scale::percent("Volatility, a year"));
    if marks.begin(&mut painter, "own") {
        painter.area(&[&curve[..], &[[MOST_HELD, floor], [1.0, floor]]].concat(), theme.warm.mix(0.18));
        let inside = painter.axes.pixel([2.0, f64::midpoint(floor, averages.point(2.0)[1])]);
        painter.labels.add("Own risk", inside, theme.warm, Priority::High);
    }
    if marks.begin(&mut painter, "floor") {
        painter.area(&[[1.0, 0.0], [1.0, floor], [MOST_HELD, floor], [MOST_HELD, 0.0]], theme.green().mix(0.1));
        let line = painter.dashed_curve(&[[1.0, floor], [MOST_HELD, floor]], theme.green(), 1.5, 4.0);
        painter.labels.add_along("The market’s risk", line, 0.4, theme.legible(theme.green()), Priority::High);
    }
    marks.begin(&mut painter, "stocks");
    for &[volatility, _] in &values.scene.points.0 {
        painter.speck([1.0, volatility], 2.5, theme.muted.mix(0.12));
    }
    let riskiest = values.scene.points.0.iter().map(|point| point[0]).fold(0.0, f64::max);
    painter.label_point([1.0, riskiest], "Single stocks", theme.muted, Priority::High);
    if marks.begin(&mut painter, "curve") {
        painter.curve(&curve, theme.accent, 2.5);
    }
    marks.begin(&mut painter, "pick");
    let pick = averages.point(values.setting());
    painter.large_dot(pick, &values.value("stocks")?, theme.accent);
    Some(Grip::finish(painter, Some(pick)))
}
