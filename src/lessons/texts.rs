//! What the lessons say.

use super::{Control, Lesson};
use crate::scenario::{Added, Example, Kind, Layer, Pairing, Scenario, Side, simulated_names};

fn with(example: Example, change: impl FnOnce(&mut Scenario)) -> Scenario {
    let mut scenario = Scenario::of(example);
    change(&mut scenario);
    scenario
}

fn two_assets() -> Scenario {
    with(Example::Blank, |scenario| {
        scenario.added = [("Bonds", 0.04, 0.1), ("Shares", 0.09, 0.2)]
            .map(|(name, mean, volatility)| Added::new(name, mean, volatility))
            .into();
        scenario.estimates[0].set_pair("Bonds", "Shares", Pairing::Correlation, Some(0.1));
        scenario.set_objective(Kind::MinVariance.with(0.0));
        scenario.view.layers = vec![Layer::Origin, Layer::NoMarketLine];
    })
}

pub const LESSONS: [Lesson; 7] = [
    Lesson {
        slug: "two-assets",
        title: "Two assets and correlation",
        scenario: two_assets,
        pages: &[
            (
                "Each dot is an asset: higher means more [expected return], further right more [volatility]. A mix of the two earns exactly the mix of their returns.",
                "x = w μ_1 + ( 1 − w ) μ_2",
            ),
            (
                "Risk does not mix like that. Unless the two move in perfect step, some of their swings cancel. The lower their [correlation], now {correlation}, the more cancels.",
                "y = w^2 σ_1^2 + v^2 σ_2^2 + 2 w v ρ σ_1 σ_2 ; v = 1 − w",
            ),
            (
                "The calmer asset alone has a volatility of {calmest asset}. The calmest mix has {volatility}, with {largest holding}. The more the line bends left, the more mixing gives you.",
                "",
            ),
        ],
        task: "Slide the correlation down to its lowest. Can two risky assets make a portfolio with no risk?",
        control: Control::Correlation,
    },
    Lesson {
        slug: "diversification",
        title: "Diversification",
        scenario: || {
            with(Example::Simulated, |scenario| {
                scenario.data.assets = Some(simulated_names(5));
                scenario.set_objective(Kind::MinVariance.with(0.0));
                scenario.view.layers = vec![Layer::Origin, Layer::NoMarketLine];
            })
        },
        pages: &[
            (
                "These {assets} simulated assets have an average [volatility] of {average volatility}. Equal weights in all of them have only {equal volatility}.",
                "",
            ),
            (
                "Each asset’s own [variance] is divided among the holdings, and fades as they grow in number. The average [covariance] stays: it is the market’s risk, which everyone shares.",
                "y = frac { variance } { N } + frac { N − 1 } { N } covariance",
            ),
            (
                "Choosing the weights does better still: the [minimum-variance portfolio] gets down to {volatility}, with {held} assets.",
                "",
            ),
        ],
        task: "Add assets. Where does the leftmost point stop moving?",
        control: Control::AssetCount,
    },
    Lesson {
        slug: "tangency",
        title: "The risk-free asset and tangency",
        scenario: || with(Example::Textbook, |scenario| scenario.view.cash = Some(0.4)),
        pages: &[
            (
                "Cash earns the [risk-free rate], here {rate}, with no volatility. Mixing cash with any portfolio moves along a straight line between the two.",
                "",
            ),
            (
                "The best such line is the steepest: the [capital market line]. Its slope is the [Sharpe ratio], {sharpe}, and it touches the frontier at the [tangency portfolio].",
                "S = frac { x − r } { sqrt { y } }",
            ),
            (
                "So every investor holds the same risky mix, led by {largest holding}, and chooses only how much cash to keep beside it.",
                "",
            ),
        ],
        task: "Raise the risk-free rate, or drag its dot. Which way does the tangency portfolio move?",
        control: Control::RiskFree,
    },
    Lesson {
        slug: "preferences",
        title: "Many preferences, one frontier",
        scenario: || {
            with(Example::Industries, |scenario| {
                scenario.set_objective(Kind::Markowitz.with(6.0));
                scenario.view.layers = vec![Layer::Objectives, Layer::NoMarketLine];
            })
        },
        pages: &[
            (
                "Each ring is the answer to a different [objective]. They disagree on where to stand, yet all stand on the [efficient frontier], because all like return and dislike risk.",
                "",
            ),
            (
                "Close to its answer, any objective acts like a plain trade between return x and [variance] y. Its slopes there are the weights [λ].",
                "λ_x = − frac { ∂ F } { ∂ x } , λ_y = frac { ∂ F } { ∂ y }",
            ),
            ("So one point has many names. This one, at a return of {return}, is also picked by: {equivalents}.", ""),
        ],
        task: "Drag the large dot along the frontier, or change the risk aversion, and land on each ring in turn.",
        control: Control::RiskAversion,
    },
    Lesson {
        slug: "sparsity",
        title: "Why optimal portfolios are sparse",
        scenario: || Scenario::of(Example::Simulated),
        pages: &[
            (
                "Out of {assets} simulated assets, the best [Sharpe ratio] holds just {held}. The other weights are not small: they are exactly zero.",
                "",
            ),
            (
                "An asset gets in only if its return pays for the risk that it adds. For most it does not; the optimiser would sell them short, and [long only] stops it at zero.",
                "w_i > 0 ⟹ λ_x μ_i − 2 λ_y Cov ( i , w ) = ν",
            ),
            (
                "SCQP turns this into speed. It keeps a small [working set] of assets in play, never more than {most free} here, and only checks that the others would not help.",
                "",
            ),
        ],
        task: "Lower the cap on each weight. How many assets does it force in, and what does that cost in Sharpe ratio?",
        control: Control::WeightCap,
    },
    Lesson {
        slug: "scqp",
        title: "How SCQP walks",
        scenario: || {
            with(Example::Industries, |scenario| {
                scenario.objective.risk_free = Some(0.08);
                scenario.set_limit(0, Side::Cap, Some(0.125));
                scenario.view.layers.push(Layer::NoMarketLine);
            })
        },
        pages: &[
            (
                "SCQP only ever solves one kind of problem, a [QP] that trades return against variance. Every solution of it lies on the frontier.",
                "min − ( λ_x + η_x ) x + ( λ_y + η_y ) y",
            ),
            (
                "The outer loop (round dots) sets [λ] from the objective’s slope. The inner loop (diamonds) raises [η], the price of a limit, until the limit is met.",
                "",
            ),
            ("It stops when λ and η no longer change. Here that takes {qps}, {inner steps} of them inner steps.", ""),
        ],
        task: "Step through the walk with the buttons under the chart. Then loosen the cap until the inner steps vanish.",
        control: Control::VolatilityCap,
    },
    Lesson {
        slug: "estimation-error",
        title: "Why the estimated frontier flatters",
        scenario: || with(Example::Simulated, |scenario| scenario.data.assets = Some(simulated_names(60))),
        pages: &[
            (
                "Means are estimated, and badly: their [standard error] shrinks only with the root of the years observed.",
                "error = frac { σ } { sqrt { years } }",
            ),
            (
                "The optimiser cannot tell luck from merit, and picks the luckiest. Fitted on the simulated rows before {split}, it promises a return of {promised}.",
                "",
            ),
            (
                "Held through the later rows, [out of sample], the same portfolio returns {delivered}. Equal weights, which estimate nothing, return {equal delivered}.",
                "",
            ),
        ],
        task: "Fit on fewer rows. Does the promise get better or worse? Does the delivery?",
        control: Control::Split,
    },
];
