//! From two assets to the choice of one portfolio.

use crate::chart::plane::Part;
use crate::lessons::lesson::{Figure, Lesson, Page, Parameter, ParameterUnit};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Added, CashSpec, Example, Kind, Layer, PairStatistic, Shorts, simulated_names};
use std::f64::consts::SQRT_2;

pub const TWO_ASSETS: Lesson = Lesson {
    slug: "two-assets",
    title: "Two assets and correlation",
    market: Example::Blank,
    is_general: false,
    set_up: |scenario, correlation| {
        scenario.added = vec![Added::new("Bonds", 0.04, 0.1), Added::new("Shares", 0.09, 0.2)];
        scenario.estimates[0].set_pair("Bonds", "Shares", PairStatistic::Correlation, Some(correlation));
        scenario.set_objective(Kind::MinVariance.with(0.0));
        scenario.view.layers = vec![Layer::Origin, Layer::NoMarketLine];
    },
    parameter: Parameter::new("Correlation", ParameterUnit::Plain, [-1.0, 1.0], 0.1),
    figure: Figure::Plane(&[Part::LowerBranch], "Calmest portfolio"),
    pages: &[
        Page::new("Each asset is a dot: higher means more [expected return], further right more [volatility]. The curve is every mix of the two. A mix earns exactly the mix of their returns.")
            .with_formula(
                &[("x", "the mix’s expected return"), ("w", "an asset’s weight"), ("μ", "its expected return")],
                "x = w_1 μ_1 + w_2 μ_2",
            ),
        Page::new("Risk does not mix like that. Unless the two move in perfect step, some of their swings cancel. The lower their [correlation], now {setting}, the more cancels.")
            .with_formula(
                &[("y", "the mix’s volatility squared"), ("σ", "an asset’s volatility"), ("ρ", "the correlation")],
                "y = w_1^2 σ_1^2 + w_2^2 σ_2^2 + 2 w_1 w_2 ρ σ_1 σ_2",
            ),
        Page::new("Bonds alone have a volatility of {calmest asset}. The calmest portfolio {calmest mix}. Where the curve bends left of both dots, adding the riskier asset lowers the risk."),
    ],
    task: "Slide the correlation down to its lowest. Can two risky assets make a portfolio with no risk?",
    question: Question {
        ask: "Two assets each have a volatility of 20%, and a correlation of 0. What is the volatility of half and half?",
        key: AnswerKey::Number(20.0 / SQRT_2, "%"),
        why: "The variance is ¼ × 0.04 + ¼ × 0.04 = 0.02, and its root is 14.1%. Variances add; volatilities do not.",
    },
};

pub const DIVERSIFICATION: Lesson = Lesson {
    slug: "diversification",
    title: "Diversification",
    market: Example::Simulated,
    is_general: false,
    set_up: |scenario, assets| {
        scenario.data.assets = Some(simulated_names(assets as usize));
        scenario.set_objective(Kind::MinVariance.with(0.0));
        scenario.view.layers = vec![Layer::Origin, Layer::NoMarketLine];
    },
    parameter: Parameter::new("Number of assets", ParameterUnit::Count, [2.0, 200.0], 5.0).logarithmic(),
    figure: Figure::Plane(&[Part::EqualWeights], "Minimum variance"),
    pages: &[
        Page::new("These {assets} are simulated. Their average [volatility] is {average volatility}. Equal weights in all of them, the ring on the chart, have only {equal volatility}."),
        Page::new("Each asset’s own [variance] fades as the holdings grow in number. The average [covariance] stays: it is the market’s risk, which everyone shares.")
            .with_formula(
                &[("y", "the variance of equal weights"), ("N", "the number of assets"), ("v", "their average variance"), ("c", "their average covariance")],
                "y = frac { v } { N } + frac { N − 1 } { N } c",
            ),
        Page::new("Choosing the weights does better still: the [minimum-variance portfolio], the large dot, gets down to {volatility}, with {held}."),
    ],
    task: "Add assets. Where does the ring of equal weights stop moving left?",
    question: Question {
        ask: "Every asset has a volatility of 30%, and every pair a correlation of 0.25. What volatility is left with equal weights in very many?",
        key: AnswerKey::Number(15.0, "%"),
        why: "Only the covariance is left: 0.25 × 0.3 × 0.3 = 0.0225. Its root is 15%.",
    },
};

pub const SHORT_SELLING: Lesson = Lesson {
    slug: "short-selling",
    title: "Short selling and two funds",
    market: Example::Industries,
    is_general: false,
    set_up: |scenario, target| {
        scenario.set_shorts(Shorts::Unlimited);
        scenario.set_objective(Kind::TargetReturn.with(target));
        scenario.objective.exact = true;
        scenario.view.layers = vec![Layer::NoMarketLine];
    },
    parameter: Parameter::new("Target return", ParameterUnit::Percent, [0.08, 0.18], 0.16),
    figure: Figure::Plane(&[Part::LowerBranch, Part::Comparisons, Part::TwoFunds], "Least risk at the target"),
    pages: &[
        Page::new("[Short selling] is selling a borrowed asset to buy more of the others, which makes its weight negative. The least risk for a return of {return} is {volatility}, and this portfolio {shorts}."),
        Page::new("Without it, the [efficient frontier] ends at the best asset. With it, the frontier goes on without end, and never lies to the right of the grey [long only] one."),
        Page::new("Now any two portfolios on the curve make all the rest, so two funds would serve every investor. This one is {share of A} of fund A and {share of B} of fund B.")
            .with_formula(&[("w", "a portfolio’s weights"), ("a", "the share in fund A")], "w = a w_A + ( 1 − a ) w_B"),
    ],
    task: "Take the target to fund A, to fund B, and beyond. How large do the short positions grow?",
    question: Question {
        ask: "Two frontier funds earn 5% and 9%. What weight in the second gives a return of 11%?",
        key: AnswerKey::Number(150.0, "%"),
        why: "Returns mix in proportion: (11 − 5) / (9 − 5) = 150%. The first fund is sold short to pay for it.",
    },
};

pub const TANGENCY: Lesson = Lesson {
    slug: "tangency",
    title: "The risk-free asset and tangency",
    market: Example::Textbook,
    is_general: true,
    set_up: |scenario, rate| {
        scenario.set_objective(Kind::Sharpe.with(rate));
        scenario.view.layers = vec![Layer::Origin];
    },
    parameter: Parameter::new("Risk-free rate", ParameterUnit::Percent, [0.0, 0.08], 0.02),
    figure: Figure::Plane(&[], "Tangency portfolio"),
    pages: &[
        Page::new("Cash earns the [risk-free rate], here {rate}, with no volatility. Mixing cash with any portfolio moves along a straight line between the two."),
        Page::new("The best such line is the steepest: the [capital market line]. Its slope is the [Sharpe ratio], {sharpe}, and it touches the frontier at the [tangency portfolio].")
            .with_formula(
                &[("S", "the Sharpe ratio"), ("x", "the expected return"), ("r", "the risk-free rate"), ("σ", "the volatility")],
                "S = frac { x − r } { σ }",
            ),
        Page::new("So all who can lend and borrow at this rate hold the same risky portfolio, with {largest holding}. They differ only in how much cash they keep beside it."),
    ],
    task: "Raise the risk-free rate. Which way does the tangency portfolio move?",
    question: Question {
        ask: "Cash earns 2%. The tangency portfolio earns 8% at a volatility of 15%. What is the most that you can expect at a volatility of 10%?",
        key: AnswerKey::Number(6.0, "%"),
        why: "The Sharpe ratio is (8 − 2) / 15 = 0.4, so the line gives 2 + 0.4 × 10 = 6%. A third of the money stays in cash.",
    },
};

pub const COMPLETE_PORTFOLIO: Lesson = Lesson {
    slug: "complete-portfolio",
    title: "Lending, borrowing and the complete portfolio",
    market: Example::Textbook,
    is_general: true,
    set_up: |scenario, aversion| {
        scenario.set_objective(Kind::Markowitz.with(aversion));
        scenario.set_cash(CashSpec { lend: Some(0.02), borrow: Some(0.035), max_borrow: None });
    },
    parameter: Parameter::new("Risk aversion", ParameterUnit::Plain, [1.0, 20.0], 8.0).logarithmic(),
    figure: Figure::Plane(&[Part::LevelCurve], "Complete portfolio"),
    pages: &[
        Page::new("How much cash? That depends on your [risk aversion], here {setting}. All along the dotted curve you are equally content, and you choose the highest such curve that you can reach.")
            .with_formula(
                &[("U", "how content you are"), ("x", "the expected return"), ("A", "your risk aversion"), ("σ", "the volatility")],
                "U = x − frac { A } { 2 } σ^2",
            ),
        Page::new("The result, cash and assets together, is the complete portfolio. At one rate, doubling the aversion halves the share in risky assets.")
            .with_formula(&[("s", "that share"), ("e", "the tangency portfolio’s return above the rate"), ("v", "its variance")], "s = frac { e } { A v }"),
        Page::new("Here lending earns {rate}, and borrowing costs {dearer rate}. So lenders and borrowers each have their own line, and their own [tangency portfolio]. You {stance}."),
    ],
    task: "Lower the risk aversion until you borrow. Is there a stretch where you neither lend nor borrow?",
    question: Question {
        ask: "The tangency portfolio earns 6 points more than cash, at a volatility of 20%. With a risk aversion of 3, what share of your money goes into it?",
        key: AnswerKey::Number(50.0, "%"),
        why: "The share is 0.06 / (3 × 0.2²) = 50%, and the rest is lent.",
    },
};

pub const PREFERENCES: Lesson = Lesson {
    slug: "preferences",
    title: "Many preferences, one frontier",
    market: Example::Industries,
    is_general: true,
    set_up: |scenario, aversion| {
        scenario.set_objective(Kind::Markowitz.with(aversion));
        scenario.view.layers = vec![Layer::Objectives, Layer::NoMarketLine];
    },
    parameter: Parameter::new("Risk aversion", ParameterUnit::Plain, [0.5, 100.0], 8.0).logarithmic(),
    figure: Figure::Plane(&[], "Your risk aversion"),
    pages: &[
        Page::new("Each ring answers an [objective] of its own. Objectives disagree on where to stand, yet all stand on the [efficient frontier], because none would turn down more return or less risk."),
        Page::new("Close to its answer, any objective acts like a plain trade between return and [variance]. Its slopes there set the terms of the trade.")
            .with_formula(
                &[("F", "the objective, to be minimised"), ("x", "the return"), ("y", "the variance"), ("λ", "the weight on each")],
                "λ_x = − frac { ∂ F } { ∂ x } , λ_y = frac { ∂ F } { ∂ y }",
            ),
        Page::new("So one point has many names. The large dot, at a return of {return}, is also picked by {equivalents}."),
    ],
    task: "Change the risk aversion, and take the large dot to each ring in turn. Which ring needs an aversion without end?",
    question: Question {
        ask: "One investor maximises the Sharpe ratio, and another long-run growth. What must their portfolios share?",
        key: AnswerKey::Choice(&["The same holdings", "The same volatility", "No portfolio beats either on both return and risk"], 2),
        why: "Both like return and dislike variance, so both stand on the frontier. Where on it, and with which assets, may differ.",
    },
};
