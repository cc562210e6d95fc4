//! Portfolios beside the market's: beta, tracking error and views.

use crate::chart::plane::Part;
use crate::lessons::lesson::{Figure, Lesson, Page, Parameter, ParameterUnit};
use crate::lessons::question::{AnswerKey, Question};
use frontier_estimate::MeanMethod;
use frontier_scenario::{Example, Kind, Layer, MarketView};

pub const BETA: Lesson = Lesson {
    slug: "beta",
    title: "Beta and the security market line",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, mean| scenario.set_asset("Property", Some(mean), None),
    parameter: Parameter::new("Property’s expected return", ParameterUnit::Percent, [0.03, 0.12], 0.1),
    figure: Figure::SecurityLine,
    pages: &[
        Page::new("Someone who holds the whole market, the benchmark here, cares only for the risk that an asset adds to it. That is its [beta]. Property’s is {beta}.")
            .with_formula(
                &[("β", "an asset’s beta"), ("c", "its covariance with the market"), ("v", "the market’s variance")],
                "β = frac { c } { v }",
            ),
        Page::new("If the market is the [tangency portfolio], return is paid for beta and nothing else. Every asset then lies on the security market line, which asks {fair return} of property.")
            .with_formula(
                &[("μ", "the asset’s expected return"), ("r", "the risk-free rate"), ("m", "the market’s expected return")],
                "μ = r + β ( m − r )",
            ),
        Page::new("An asset’s height above the line is its [alpha]. Property’s is {alpha}, so holding a little {more or less} of it than the market does would raise the [Sharpe ratio]."),
    ],
    task: "Find the return at which property lies on the line. Why does the line itself tilt a little as you slide?",
    question: Question {
        ask: "Cash earns 2%, and the market 7%. A share with a beta of 1.4 is expected to earn 8%. What is its alpha?",
        key: AnswerKey::Number(-1.0, "%"),
        why: "The line asks 2 + 1.4 × (7 − 2) = 9%, so the alpha is −1%. It beats the market, but not by enough for its beta.",
    },
};

pub const BENCHMARKS: Lesson = Lesson {
    slug: "benchmarks",
    title: "Benchmarks and tracking error",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, limit| {
        scenario.set_objective(Kind::Formula.usual(scenario.risk_free(), None));
        scenario.objective.formula = Some("-x1".into());
        scenario.set_tracking_limit(0, Some(limit));
        scenario.view.layers = vec![Layer::NoMarketLine, Layer::ActiveWeights];
    },
    parameter: Parameter::new("Tracking error at most", ParameterUnit::Percent, [0.005, 0.08], 0.03),
    figure: Figure::Plane(&[], "Manager’s portfolio"),
    pages: &[
        Page::new("A fund manager is judged against a benchmark. The bars are her bets: each weight less the benchmark’s. The volatility of those bets alone is her [tracking error], here {tracking error}."),
        Page::new("Told to earn the most within that limit, she expects {active return} more than the benchmark. That gain for each point of tracking error is her information ratio, {information ratio}.")
            .with_formula(
                &[("I", "the information ratio"), ("x", "her expected return"), ("b", "the benchmark’s"), ("T", "the tracking error")],
                "I = frac { x − b } { T }",
            ),
        Page::new("But nobody asked her to watch the total risk. The benchmark’s volatility is {benchmark volatility}, and hers {volatility}. On the [efficient frontier], her return comes with a volatility of {efficient volatility}."),
    ],
    task: "Tighten the limit, and then loosen it. Does the manager ever choose less volatility than the benchmark has?",
    question: Question {
        ask: "A fund expects 7.2%, and its benchmark 6%. Its tracking error is 3%. What is its information ratio?",
        key: AnswerKey::Number(0.4, ""),
        why: "It is (7.2 − 6) / 3 = 0.4: a Sharpe ratio, with the benchmark in the place of cash.",
    },
};

pub const VIEWS: Lesson = Lesson {
    slug: "views",
    title: "Views: start from the market",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, confidence| {
        let rate = scenario.risk_free();
        let mut view = MarketView::default();
        view.set_subjects("European shares".into(), Some("US shares".into()));
        scenario.estimates[0].set_mean(MeanMethod::BlackLitterman, rate);
        scenario.estimates[0].views = vec![MarketView { mean: 0.008, confidence: Some(confidence), ..view }];
        scenario.view.layers = vec![Layer::NoMarketLine];
    },
    parameter: Parameter::new("How sure you are", ParameterUnit::Percent, [0.01, 1.0], 0.5),
    figure: Figure::Plane(&[Part::Comparisons], "Best Sharpe ratio"),
    pages: &[
        Page::new("Black and Litterman do without past means. They start from the [implied returns]: those that would make the market’s own weights the best. With no view, you hold the market."),
        Page::new("By those returns, European shares lead US shares by {implied lead}. You believe in {believed lead}, and are {setting} sure. The blend is {blended lead}.")
            .with_formula(
                &[("b", "the blend"), ("i", "the implied lead"), ("q", "your view"), ("c", "how sure you are")],
                "b = i + c ( q − i )",
            ),
        Page::new("Assets that move with those two shift as well. The best portfolio has {European weight} in European shares, where the market has {market weight}."),
    ],
    task: "Slide from barely sure to certain. Which weights move, and which stay at the market’s?",
    question: Question {
        ask: "The market implies that A beats B by 1%. You say 5%, and are 25% sure. What lead does the blend have?",
        key: AnswerKey::Number(2.0, "%"),
        why: "It goes a quarter of the way from the market’s figure to yours: 1 + 0.25 × (5 − 1) = 2%.",
    },
};
