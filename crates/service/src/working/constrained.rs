//! With constraints: which bind, and the linear system that is left for the other weights.

use super::step::{BLANK, DIGITS, PeriodMarket, WorkingRow, WorkingStep};
use frontier_scenario::{Posed, Scenario, Side, row_name};
use frontier_text::{capitalised, list, significant};
use scqp::{Problem, Row, Solution, Stat, Stats, Terms, WeightSet};

/// A multiplier below this is rounding.
const NEGLIGIBLE_MULTIPLIER: f64 = 1e-9;
/// A limit on the length of a list that no list reaches.
const LIST_ALL: usize = usize::MAX - 1;

/// A constraint that holds with equality: its slope in each weight, and its multiplier.
struct Equation {
    name: String,
    slopes: Vec<f64>,
    multiplier: f64,
}

/// What binds at the answer.
struct ActiveSet {
    /// The assets whose weights are at a bound or a kink, and the others.
    fixed: Vec<usize>,
    free: Vec<usize>,
    /// The budget, and then each row that binds.
    equations: Vec<Equation>,
    /// Each fixed weight, and each row that binds, in words.
    descriptions: Vec<String>,
}

impl ActiveSet {
    fn of(scenario: &Scenario, assets: &[String], posed: &Posed, solution: &Solution) -> Self {
        let set = posed.problem.weights();
        let Solution { weights, multipliers, .. } = solution;
        let binding_rows: Vec<usize> =
            (0..set.rows.len()).filter(|&row| multipliers.rows[row].abs() > NEGLIGIBLE_MULTIPLIER).collect();

        let mut fixed = Vec::new();
        let mut free = Vec::new();
        let mut descriptions = Vec::new();
        for (asset, &weight) in weights.iter().enumerate() {
            match where_fixed(set, &binding_rows, asset, weight) {
                Some(place) => {
                    fixed.push(asset);
                    descriptions.push(format!("{} at {place} {}", assets[asset], significant(weight, DIGITS)));
                }
                None => free.push(asset),
            }
        }

        let budget =
            Equation { name: "the budget".into(), slopes: vec![1.0; weights.len()], multiplier: multipliers.budget };
        let mut equations = vec![budget];
        for row in binding_rows {
            let multiplier = multipliers.rows[row];
            let side = if multiplier > 0.0 { Side::Cap } else { Side::Floor };
            let name = row_name(scenario, posed, row, Some(side));
            descriptions.push(name.clone());
            equations.push(Equation { name, slopes: slopes(&set.rows[row], weights), multiplier });
        }
        Self { fixed, free, equations, descriptions }
    }
}

/// In words. None if the weight is free.
fn where_fixed(set: &WeightSet, binding_rows: &[usize], asset: usize, weight: f64) -> Option<&'static str> {
    let has_kink_here = |row: &Row| matches!(&row.terms, Terms::Distance(centre) if centre[asset] == weight);
    if weight == set.lower[asset] {
        Some("its floor of")
    } else if weight == set.upper[asset] {
        Some("its cap of")
    } else if binding_rows.iter().any(|&row| has_kink_here(&set.rows[row])) {
        Some("the kink at")
    } else {
        None
    }
}

fn slopes(row: &Row, weights: &[f64]) -> Vec<f64> {
    match &row.terms {
        Terms::Linear(coefficients) => coefficients.clone(),
        Terms::Distance(centre) => weights.iter().zip(centre).map(|(weight, kink)| (weight - kink).signum()).collect(),
        _ => vec![BLANK; weights.len()],
    }
}

/// None if nothing binds but the budget.
pub fn step(scenario: &Scenario, market: &PeriodMarket, posed: &Posed, solution: &Solution) -> Option<WorkingStep> {
    let active = ActiveSet::of(scenario, market.assets, posed, solution);
    if active.descriptions.is_empty() {
        return None;
    }
    let text = format!("What binds: {}.", list(&active.descriptions, LIST_ALL));
    let mut step = WorkingStep::without_table("With your constraints", text);

    let problem = &posed.problem;
    let lambda = lambda_with_limits(problem, solution);
    let mean = Stat::mean(scenario.viewed());
    let variance = Stat::variance(scenario.viewed());
    if problem.stats().any(|stat| stat != mean && stat != variance && lambda[stat] != 0.0) {
        step.text += " The answer depends on another estimate too, so its system is not shown.";
        return Some(step);
    }
    if active.free.is_empty() || lambda[variance] == 0.0 || problem.is_riskless(variance, &solution.stats) {
        step.text += " No system with this Σ is left to solve.";
        return Some(step);
    }

    let risk_tolerance = lambda[mean] / (2.0 * lambda[variance]);
    step.text += &format!(
        " The other weights solve Σw + γ1 a1 + … = tμ, where each a holds one constraint’s coefficients, and t = {} is the objective’s trade-off at the answer. The fixed weights and any cash have moved to the right side.",
        significant(risk_tolerance, DIGITS)
    );
    step.headings = system_headings(market, &active);
    step.rows = system_rows(market, &active, &solution.weights, risk_tolerance);
    let multiplier_unit = 2.0 * lambda[variance] * market.periods_per_year;
    step.rows.push(solution_row(&active, &solution.weights, multiplier_unit));
    Some(step)
}

/// The weight of each statistic in the last QP: the objective's λ, and the η of each limit on it.
fn lambda_with_limits(problem: &Problem, solution: &Solution) -> Stats {
    let mut lambda = solution.lambda;
    for (limit, eta) in problem.limits().iter().zip(&solution.multipliers.limits) {
        lambda[limit.stat] += eta;
    }
    lambda
}

fn system_headings(market: &PeriodMarket, active: &ActiveSet) -> Vec<String> {
    let mut headings: Vec<String> = active.free.iter().map(|&asset| market.assets[asset].clone()).collect();
    headings.extend((1..=active.equations.len()).map(|number| format!("γ{number}")));
    headings.push("Right side".into());
    headings
}

/// The optimality condition of each free weight, and then each equation.
fn system_rows(market: &PeriodMarket, active: &ActiveSet, weights: &[f64], risk_tolerance: f64) -> Vec<WorkingRow> {
    let ActiveSet { fixed, free, equations, .. } = active;
    let covariance = &market.moments.covariance;
    let mut rows = Vec::new();
    for &i in free {
        let from_fixed: f64 = fixed.iter().map(|&j| covariance[(i, j)] * weights[j]).sum();
        let mut figures: Vec<f64> = free.iter().map(|&j| covariance[(i, j)]).collect();
        figures.extend(equations.iter().map(|equation| equation.slopes[i]));
        figures.push(risk_tolerance * market.moments.mean[i] - from_fixed);
        rows.push(WorkingRow::new(&market.assets[i], figures));
    }
    for equation in equations {
        let mut figures: Vec<f64> = free.iter().map(|&j| equation.slopes[j]).collect();
        figures.resize(free.len() + equations.len(), 0.0);
        figures.push(free.iter().map(|&j| equation.slopes[j] * weights[j]).sum());
        rows.push(WorkingRow::new(&capitalised(&equation.name), figures));
    }
    rows
}

/// Each γ is the solver's multiplier over `multiplier_unit`.
fn solution_row(active: &ActiveSet, weights: &[f64], multiplier_unit: f64) -> WorkingRow {
    let mut figures: Vec<f64> = active.free.iter().map(|&asset| weights[asset]).collect();
    figures.extend(active.equations.iter().map(|equation| equation.multiplier / multiplier_unit));
    figures.push(BLANK);
    WorkingRow::new("Solution", figures)
}
