//! The formulas that hold with unlimited short selling and a budget of 1.

use super::{Figures, WorkingRow, WorkingStep};
use frontier_scenario::{Kind, Scenario};
use frontier_text::significant;
use nalgebra::{DMatrix, DVector};
use scqp::{Solution, Stat};

/// A pivot below this share of its variance is rounding.
const SINGULAR: f64 = 1e-12;

pub fn steps(scenario: &Scenario, figures: &Figures, solution: Option<&Solution>) -> Vec<WorkingStep> {
    let (names, mean, sigma) = (figures.names, &figures.moments.mean, &figures.moments.covariance);
    let matrix = |title: &str, text: String, matrix: &DMatrix<f64>| WorkingStep {
        title: title.into(),
        text,
        headings: names.to_vec(),
        rows: by_asset(names, |i| matrix.row(i).iter().copied().collect()),
    };
    let text = format!("Each entry is ρ σᵢ σⱼ. All figures here are fractions, for {}.", scenario.view.units.period());
    let covariances = matrix("The covariance matrix Σ", text, sigma);
    let is_regular = |pivots: DVector<f64>| (0..names.len()).all(|i| pivots[i] * pivots[i] > SINGULAR * sigma[(i, i)]);
    let Some(factor) = sigma.clone().cholesky().filter(|factor| is_regular(factor.l_dirty().diagonal())) else {
        let text = "Σ has no inverse, because some asset or mix has no risk. The closed formulas do not apply.".into();
        return vec![
            covariances,
            WorkingStep { title: "Its inverse".into(), text, headings: Vec::new(), rows: Vec::new() },
        ];
    };
    let (inverse, rate) = (factor.inverse(), scenario.risk_free() / figures.periods);
    let (of_ones, of_means) = (inverse.column_sum(), &inverse * mean);
    let of_excess = &of_means - &of_ones * rate;
    let (a, b, c) = (of_ones.sum(), of_means.sum(), of_means.dot(mean));
    let mut solved = by_asset(names, |i| vec![mean[i], mean[i] - rate, of_ones[i], of_means[i], of_excess[i]]);
    solved.push(WorkingRow::new("Sum".into(), vec![f64::NAN, f64::NAN, a, b, of_excess.sum()]));
    let constants = [("A = 1ᵀΣ⁻¹1", a), ("B = 1ᵀΣ⁻¹μ", b), ("C = μᵀΣ⁻¹μ", c), ("D = AC − B²", a * c - b * b)];
    vec![
        covariances,
        matrix("Its inverse Σ⁻¹", "A spreadsheet’s MINVERSE gives it.".into(), &inverse),
        WorkingStep {
            title: "Σ⁻¹ times the means".into(),
            text: format!("The risk-free rate r is {}.", significant(rate, 6)),
            headings: ["μ", "μ − r", "Σ⁻¹1", "Σ⁻¹μ", "Σ⁻¹(μ − r)"].map(String::from).into(),
            rows: solved,
        },
        WorkingStep {
            title: "The hyperbola".into(),
            text: "With unlimited short selling, the least variance at a return x is (Ax² − 2Bx + C)/D. Its nose is at x = B/A, with variance 1/A. Books letter these differently.".into(),
            headings: vec!["Value".into()],
            rows: constants.map(|(name, value)| WorkingRow::new(name.into(), vec![value])).into(),
        },
        portfolios(scenario, figures, [of_ones, of_excess], solution),
    ]
}

fn by_asset(names: &[String], row: impl Fn(usize) -> Vec<f64>) -> Vec<WorkingRow> {
    names.iter().enumerate().map(|(i, name)| WorkingRow::new(name.clone(), row(i))).collect()
}

fn portfolios(
    scenario: &Scenario,
    figures: &Figures,
    [of_ones, of_excess]: [DVector<f64>; 2],
    solution: Option<&Solution>,
) -> WorkingStep {
    let (rate, n) = (scenario.risk_free() / figures.periods, figures.names.len());
    let column = |weights: &[f64], cash: f64, mean: f64, variance: f64| -> Vec<f64> {
        let sharpe = if variance > 0.0 { (mean - rate) / variance.sqrt() } else { f64::NAN };
        weights.iter().copied().chain([cash, mean, variance.sqrt(), sharpe]).collect()
    };
    let worked = |weights: DVector<f64>, cash: f64| {
        let (mean, variance) = figures.moments.of_portfolio(weights.as_slice());
        column(weights.as_slice(), cash, mean + cash * rate, variance)
    };
    let mut text = "With unlimited short selling, minimum variance is Σ⁻¹1 over its sum".to_owned();
    let mut columns = vec![("Minimum variance", worked(&of_ones / of_ones.sum(), 0.0))];
    if of_excess.sum() > 0.0 {
        text += ", and the tangency portfolio is Σ⁻¹(μ − r) over its sum.";
        columns.push(("Tangency", worked(&of_excess / of_excess.sum(), 0.0)));
    } else {
        text += ". There is no tangency portfolio, because the sum of Σ⁻¹(μ − r) is not positive.";
    }
    if let Some(alpha) =
        scenario.objective.alpha.filter(|&alpha| scenario.objective.kind == Kind::Markowitz && alpha > 0.0)
    {
        text += &format!(
            " With cash at r, the complete portfolio is Σ⁻¹(μ − r)/α for α = {}, and the rest is cash.",
            significant(alpha, 6)
        );
        columns.push(("Complete", worked(&of_excess / alpha, 1.0 - of_excess.sum() / alpha)));
    }
    columns.extend(solution.map(|solution| {
        let [mean, variance] =
            [Stat::mean, Stat::variance].map(|stat| solution.stats[stat(scenario.viewed())] / figures.periods);
        ("Your answer", column(&solution.weights, solution.cash, mean, variance))
    }));
    let names = [figures.names, &["Cash", "Return", "Volatility", "Sharpe ratio"].map(String::from)].concat();
    let mut rows = by_asset(&names, |i| columns.iter().map(|(_, column)| column[i]).collect());
    if rows[n].figures.iter().all(|&cash| cash == 0.0) {
        rows.remove(n);
    }
    WorkingStep {
        title: "The weights".into(),
        text,
        headings: columns.iter().map(|(name, _)| (*name).into()).collect(),
        rows,
    }
}
