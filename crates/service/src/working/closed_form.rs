//! The formulas that hold with unlimited short selling and a budget of 1.

use super::step::{BLANK, DIGITS, PeriodMarket, WorkingRow, WorkingStep};
use frontier_scenario::{COMPLETE_AVERSION, Kind, Scenario};
use frontier_text::significant;
use nalgebra::{DMatrix, DVector};
use scqp::{Solution, Stat};

/// A squared pivot below this share of its variance is rounding.
const SINGULAR_PIVOT: f64 = 1e-12;
/// So is a figure below this share of the largest in its column.
const ROUNDING: f64 = 1e-14;

/// Σ⁻¹ times each of three vectors.
struct InverseProducts {
    ones: DVector<f64>,
    means: DVector<f64>,
    /// The means less the risk-free rate.
    excess_means: DVector<f64>,
}

impl InverseProducts {
    fn of(market: &PeriodMarket, inverse: &DMatrix<f64>) -> Self {
        let ones = inverse.column_sum();
        let means = inverse * &market.moments.mean;
        let excess_means = &means - &ones * market.risk_free;
        Self { ones, means, excess_means }
    }
}

pub fn steps(scenario: &Scenario, market: &PeriodMarket, solution: Option<&Solution>) -> Vec<WorkingStep> {
    let covariance = &market.moments.covariance;
    let text = format!("Each entry is ρ σᵢ σⱼ. All figures here are fractions, for {}.", scenario.view.units.period());
    let covariance_step = matrix_step("The covariance matrix Σ", &text, market.assets, covariance);
    let Some(inverse) = inverse(covariance) else {
        let text = "Σ has no inverse, because some asset or mix has no risk. The closed formulas do not apply.";
        return vec![covariance_step, WorkingStep::without_table("Its inverse", text.into())];
    };
    let products = InverseProducts::of(market, &inverse);
    let mut steps = vec![
        covariance_step,
        matrix_step("Its inverse Σ⁻¹", "A spreadsheet’s MINVERSE gives it.", market.assets, &inverse),
        products_step(market, &products),
        hyperbola_step(market, &products),
        weights_step(scenario, market, &products, solution),
    ];
    for step in &mut steps {
        clear_rounding(step);
    }
    steps
}

/// The inverse of an index model's Σ is mostly zeros, which would show as 6.7e−16.
fn clear_rounding(step: &mut WorkingStep) {
    for column in 0..step.headings.len() {
        let largest = step.rows.iter().map(|row| row.figures[column].abs()).fold(0.0, f64::max);
        for row in &mut step.rows {
            if row.figures[column].abs() < ROUNDING * largest {
                row.figures[column] = 0.0;
            }
        }
    }
}

/// None if the covariance is singular, to within rounding.
fn inverse(covariance: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    let cholesky = covariance.clone().cholesky()?;
    let pivots = cholesky.l_dirty().diagonal();
    let is_regular = (0..pivots.len()).all(|i| pivots[i] * pivots[i] > SINGULAR_PIVOT * covariance[(i, i)]);
    is_regular.then(|| cholesky.inverse())
}

fn matrix_step(title: &str, text: &str, assets: &[String], matrix: &DMatrix<f64>) -> WorkingStep {
    let mut rows = Vec::new();
    for (name, row) in assets.iter().zip(matrix.row_iter()) {
        rows.push(WorkingRow::new(name, row.iter().copied().collect()));
    }
    WorkingStep { title: title.into(), text: text.into(), headings: assets.to_vec(), rows }
}

fn products_step(market: &PeriodMarket, products: &InverseProducts) -> WorkingStep {
    let InverseProducts { ones, means, excess_means } = products;
    let mut rows = Vec::new();
    for (i, name) in market.assets.iter().enumerate() {
        let mean = market.moments.mean[i];
        rows.push(WorkingRow::new(name, vec![mean, mean - market.risk_free, ones[i], means[i], excess_means[i]]));
    }
    rows.push(WorkingRow::new("Sum", vec![BLANK, BLANK, ones.sum(), means.sum(), excess_means.sum()]));
    WorkingStep {
        title: "Σ⁻¹ times the means".into(),
        text: format!("The risk-free rate r is {}.", significant(market.risk_free, DIGITS)),
        headings: ["μ", "μ − r", "Σ⁻¹1", "Σ⁻¹μ", "Σ⁻¹(μ − r)"].map(String::from).into(),
        rows,
    }
}

fn hyperbola_step(market: &PeriodMarket, products: &InverseProducts) -> WorkingStep {
    let a = products.ones.sum();
    let b = products.means.sum();
    let c = products.means.dot(&market.moments.mean);
    WorkingStep {
        title: "The hyperbola".into(),
        text: "With unlimited short selling, the least variance at a return x is (Ax² − 2Bx + C)/D. Its nose is at x = B/A, with variance 1/A. Books letter these differently.".into(),
        headings: vec!["Value".into()],
        rows: vec![
            WorkingRow::new("A = 1ᵀΣ⁻¹1", vec![a]),
            WorkingRow::new("B = 1ᵀΣ⁻¹μ", vec![b]),
            WorkingRow::new("C = μᵀΣ⁻¹μ", vec![c]),
            WorkingRow::new("D = AC − B²", vec![a * c - b * b]),
        ],
    }
}

/// A column of the table of weights.
struct Portfolio {
    name: &'static str,
    weights: Vec<f64>,
    cash: f64,
    mean: f64,
    variance: f64,
}

impl Portfolio {
    /// Its cash earns the risk-free rate.
    fn of_weights(name: &'static str, market: &PeriodMarket, weights: DVector<f64>, cash: f64) -> Self {
        let weights = weights.as_slice().to_vec();
        let (risky_mean, variance) = market.moments.of_portfolio(&weights);
        Self { name, weights, cash, mean: risky_mean + cash * market.risk_free, variance }
    }

    fn of_answer(market: &PeriodMarket, solution: &Solution, estimate: usize) -> Self {
        Self {
            name: "Your answer",
            weights: solution.weights.clone(),
            cash: solution.cash,
            mean: solution.stats[Stat::mean(estimate)] / market.periods_per_year,
            variance: solution.stats[Stat::variance(estimate)] / market.periods_per_year,
        }
    }

    fn sharpe_ratio(&self, risk_free: f64) -> f64 {
        if self.variance > 0.0 { (self.mean - risk_free) / self.variance.sqrt() } else { BLANK }
    }
}

fn weights_step(
    scenario: &Scenario,
    market: &PeriodMarket,
    products: &InverseProducts,
    solution: Option<&Solution>,
) -> WorkingStep {
    let InverseProducts { ones, excess_means, .. } = products;
    let mut text = "With unlimited short selling, minimum variance is Σ⁻¹1 over its sum".to_owned();
    let mut portfolios = vec![Portfolio::of_weights("Minimum variance", market, ones / ones.sum(), 0.0)];
    if excess_means.sum() > 0.0 {
        text += ", and the tangency portfolio is Σ⁻¹(μ − r) over its sum.";
        portfolios.push(Portfolio::of_weights("Tangency", market, excess_means / excess_means.sum(), 0.0));
    } else {
        text += ". There is no tangency portfolio, because the sum of Σ⁻¹(μ − r) is not positive.";
    }
    if scenario.objective.kind == Kind::Markowitz
        && let Some(alpha) = scenario.objective.alpha
        && alpha > 0.0
    {
        text += &format!(
            " With cash at r, the complete portfolio is Σ⁻¹(μ − r) over the risk aversion, {} = {}, and the rest is cash.",
            if scenario.cash.is_some() { COMPLETE_AVERSION } else { "α" },
            significant(alpha, DIGITS)
        );
        let cash = 1.0 - excess_means.sum() / alpha;
        portfolios.push(Portfolio::of_weights("Complete", market, excess_means / alpha, cash));
    }
    if let Some(solution) = solution {
        portfolios.push(Portfolio::of_answer(market, solution, scenario.viewed()));
    }
    WorkingStep {
        title: "The weights".into(),
        text,
        headings: portfolios.iter().map(|portfolio| portfolio.name.into()).collect(),
        rows: portfolio_rows(market, &portfolios),
    }
}

fn portfolio_rows(market: &PeriodMarket, portfolios: &[Portfolio]) -> Vec<WorkingRow> {
    let mut rows = Vec::new();
    for (asset, name) in market.assets.iter().enumerate() {
        rows.push(row_across(name, portfolios, |portfolio| portfolio.weights[asset]));
    }
    if portfolios.iter().any(|portfolio| portfolio.cash != 0.0) {
        rows.push(row_across("Cash", portfolios, |portfolio| portfolio.cash));
    }
    rows.push(row_across("Return", portfolios, |portfolio| portfolio.mean));
    rows.push(row_across("Volatility", portfolios, |portfolio| portfolio.variance.sqrt()));
    rows.push(row_across("Sharpe ratio", portfolios, |portfolio| portfolio.sharpe_ratio(market.risk_free)));
    rows
}

fn row_across(name: &str, portfolios: &[Portfolio], figure: impl Fn(&Portfolio) -> f64) -> WorkingRow {
    WorkingRow::new(name, portfolios.iter().map(figure).collect())
}
