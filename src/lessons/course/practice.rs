//! What happens in practice: estimation error, few holdings, and the solver itself.

use crate::lessons::lesson::{Figure, Lesson, Page, Parameter, ParameterUnit};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind, Layer, Schedule, Side};

pub const ESTIMATION_ERROR: Lesson = Lesson {
    slug: "estimation-error",
    title: "Why the estimated frontier flatters",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, _| scenario.set_objective(Kind::Markowitz.with(4.0)),
    parameter: Parameter::new("Years of history", ParameterUnit::Count, [5.0, 500.0], 20.0).logarithmic(),
    figure: Figure::Simulated,
    pages: &[
        Page::new("Means are estimated, and badly: their [standard error] shrinks only with the root of the years observed. After {setting} years it is {standard error} for the first asset here, US shares.")
            .with_formula(&[("e", "the standard error"), ("σ", "the volatility"), ("T", "the years")], "e = frac { σ } { sqrt { T } }"),
        Page::new("Take the blue frontier as the truth, and simulate {draws} histories from it. In each, an investor who knows the risks estimates the means, and optimises. The optimiser cannot tell luck from merit."),
        Page::new("Each portfolio is drawn twice. By its own history it promises {promised} on average. By the true means it earns {earned}, and never lies beyond the true frontier."),
    ],
    task: "Lengthen the history. How many years does it take to bring promise and truth within half a point?",
    question: Question {
        ask: "An asset has a volatility of 20%. How many years of data give its mean a standard error of 1 point?",
        key: AnswerKey::Number(400.0, "years"),
        why: "20 / √T = 1 needs T = 400 years. Daily rows do not help: only the length of the history counts.",
    },
};

pub const EQUAL_WEIGHTS: Lesson = Lesson {
    slug: "equal-weights",
    title: "Does optimising beat equal weights?",
    market: Example::Industries,
    is_general: true,
    set_up: |scenario, rows| scenario.backtest = Some(Schedule { window: Some(rows as usize), every: Some(12) }),
    parameter: Parameter::new("Rows to estimate from", ParameterUnit::Count, [24.0, 360.0], 60.0).logarithmic(),
    figure: Figure::Backtest,
    pages: &[
        Page::new(
            "Equal weights estimate nothing, so they make no error of estimation. Test the optimiser against them [out of sample]: fit on the last {setting} rows, hold for 12, and repeat.",
        ),
        Page::new(
            "Aiming for the best [Sharpe ratio], the optimiser promised a return of {backtest promised} on average, and delivered {backtest delivered}. Equal weights delivered {equal delivered}.",
        ),
        Page::new(
            "Its Sharpe ratio came to {own sharpe}, against {equal sharpe} for equal weights. The difference is {verdict} the [standard error] of its own ratio.",
        ),
    ],
    task: "Try short and long windows. Does the winner stay the same? Do the two bars of error ever part?",
    question: Question {
        ask: "Over ten years, one rule has a Sharpe ratio of 0.55 ± 0.3, and another 0.50 ± 0.3. What follows?",
        key: AnswerKey::Choice(
            &["The first is the better rule", "These figures alone cannot tell them apart", "Both rules are useless"],
            1,
        ),
        why: "The lead is a sixth of a standard error. Another ten years could easily turn it round.",
    },
};

pub const SPARSITY: Lesson = Lesson {
    slug: "sparsity",
    title: "Why optimal portfolios are sparse",
    market: Example::Simulated,
    is_general: true,
    set_up: |scenario, cap| {
        scenario.weights.max = if cap < 1.0 { Some(cap) } else { None };
        scenario.view.layers = vec![Layer::NoMarketLine];
    },
    parameter: Parameter::new("Cap on each weight", ParameterUnit::Percent, [0.005, 1.0], 1.0).logarithmic(),
    figure: Figure::Plane(&[], "Best Sharpe ratio"),
    pages: &[
        Page::new(
            "Out of {assets}, the best [Sharpe ratio] holds {held}. An asset that is left out does not get a small weight: it gets exactly zero.",
        ),
        Page::new(
            "An asset gets in only if its return pays for the risk that it adds. Where it does not, the optimiser would sell it short, and [long only] stops it at zero.",
        ),
        Page::new(
            "A cap on each weight stops the favourites, and makes room for the next best. With a cap of {setting}, {at the cap}, and the Sharpe ratio is {sharpe}.",
        ),
    ],
    task: "Lower the cap. How many assets does it force in, and what does that cost in Sharpe ratio?",
    question: Question {
        ask: "With no short selling and a cap of 4% on each weight, how many assets must be held at least?",
        key: AnswerKey::Number(25.0, ""),
        why: "The weights add up to 100%, and 100 / 4 = 25. The optimiser seldom holds many more than it must.",
    },
};

pub const HOLDINGS_LIMIT: Lesson = Lesson {
    slug: "holdings-limit",
    title: "What a limit on holdings costs",
    market: Example::Industries,
    is_general: true,
    set_up: |scenario, most| {
        scenario.weights.max_holdings = Some(most as usize);
        scenario.view.layers = vec![Layer::NoMarketLine];
    },
    parameter: Parameter::new("Holdings at most", ParameterUnit::Count, [1.0, 8.0], 2.0),
    figure: Figure::Plane(&[], "Best within the limit"),
    pages: &[
        Page::new(
            "Every holding takes time and fees. Allow at most {most holdings}, and each choice of assets has a frontier of its own. The pink curve is the best of them, and never lies beyond the blue.",
        ),
        Page::new(
            "Within the limit, the best [Sharpe ratio] is {best sharpe}. With no limit it is {unlimited sharpe}.",
        ),
        Page::new(
            "Keeping the largest weights need not give the best choice, and in a large market there are too many to try. So a search splits them into families, and drops each family that cannot beat the best so far.",
        ),
    ],
    task: "Raise the limit from 1. Which holding adds the most? From where on does the limit cost nothing?",
    question: Question {
        ask: "In how many ways can 3 assets be chosen from 12?",
        key: AnswerKey::Number(220.0, ""),
        why: "12 × 11 × 10 / 6 = 220. For 10 out of 500 it is over 10²⁰, so the search must rule out whole families at once.",
    },
};

pub const SCQP: Lesson = Lesson {
    slug: "scqp",
    title: "How SCQP walks",
    market: Example::Industries,
    is_general: false,
    set_up: |scenario, cap| {
        scenario.objective.risk_free = Some(0.08);
        scenario.set_limit(0, Side::Cap, Some(cap));
        scenario.view.layers = vec![Layer::NoMarketLine];
    },
    parameter: Parameter::new("Volatility cap", ParameterUnit::Percent, [0.118, 0.15], 0.125),
    figure: Figure::SolverSteps,
    pages: &[
        Page::new("SCQP only ever solves one kind of problem, a [QP] that trades return against variance. Every solution of it lies on the frontier.")
            .with_formula(
                &[("x", "the return"), ("y", "the variance"), ("λ", "the objective’s weight on each"), ("η", "a limit’s price")],
                "min − ( λ_x + η_x ) x + ( λ_y + η_y ) y",
            ),
        Page::new("The outer loop (round dots) sets [λ] from the objective’s slope. Whenever a limit is broken, the inner loop (diamonds) adjusts its price [η] until it is met."),
        Page::new("It stops when λ and η no longer change. Here that takes {qps}, with {inner steps}. Each is quick, since its [working set] lets at most {most free} of the weights move."),
    ],
    task: "Step through the walk with the buttons under the chart. Then loosen the cap until the inner steps vanish.",
    question: Question {
        ask: "At the answer, the volatility is well below its cap. What is the cap’s price η?",
        key: AnswerKey::Choice(&["Zero", "The Sharpe ratio", "As large as λ"], 0),
        why: "A limit that does not bind costs nothing: easing it would not change the answer.",
    },
};
