//! With constraints: which bind, and the linear system that is left for the other weights.

use super::{Figures, WorkingRow, WorkingStep};
use frontier_scenario::{Posed, Scenario, Side, row_name};
use frontier_text::{list, significant};
use scqp::{Row, Solution, Stat, Terms};

/// A multiplier below this is rounding.
const NEGLIGIBLE: f64 = 1e-9;

/// A constraint that holds with equality: its slope in each weight, and its multiplier.
struct Equation {
    name: String,
    slopes: Vec<f64>,
    multiplier: f64,
}

fn slopes(row: &Row, weights: &[f64]) -> Vec<f64> {
    match &row.terms {
        Terms::Linear(coefficients) => coefficients.clone(),
        Terms::Distance(centre) => weights.iter().zip(centre).map(|(weight, kink)| (weight - kink).signum()).collect(),
        _ => vec![f64::NAN; weights.len()],
    }
}

/// None if nothing binds but the budget.
pub fn step(scenario: &Scenario, figures: &Figures, posed: &Posed, solution: &Solution) -> Option<WorkingStep> {
    let (set, weights, multipliers) = (posed.problem.weights(), &solution.weights, &solution.multipliers);
    let binding: Vec<usize> = (0..set.rows.len()).filter(|&r| multipliers.rows[r].abs() > NEGLIGIBLE).collect();
    let is_at_kink = |i: usize| {
        binding.iter().any(|&r| matches!(&set.rows[r].terms, Terms::Distance(centre) if centre[i] == weights[i]))
    };
    let fixed_at = |i: usize| match weights[i] {
        weight if weight == set.lower[i] => Some("its floor of"),
        weight if weight == set.upper[i] => Some("its cap of"),
        _ => is_at_kink(i).then_some("the kink at"),
    };
    let (fixed, free): (Vec<usize>, Vec<usize>) = (0..weights.len()).partition(|&i| fixed_at(i).is_some());
    if fixed.is_empty() && binding.is_empty() {
        return None;
    }
    let row = |&r: &usize| Equation {
        name: row_name(scenario, posed, r, Some(if multipliers.rows[r] > 0.0 { Side::Cap } else { Side::Floor })),
        slopes: slopes(&set.rows[r], weights),
        multiplier: multipliers.rows[r],
    };
    let budget =
        Equation { name: "the budget".into(), slopes: vec![1.0; weights.len()], multiplier: multipliers.budget };
    let equations: Vec<Equation> = std::iter::once(budget).chain(binding.iter().map(row)).collect();
    let held = fixed
        .iter()
        .filter_map(|&i| Some(format!("{} at {} {}", figures.names[i], fixed_at(i)?, significant(weights[i], 6))));
    let binds = list(held.chain(equations[1..].iter().map(|equation| equation.name.clone())), usize::MAX - 1);
    let mut step = WorkingStep {
        title: "With your constraints".into(),
        text: format!("What binds: {binds}."),
        headings: Vec::new(),
        rows: Vec::new(),
    };

    let prices = posed.problem.limits().iter().zip(&multipliers.limits);
    let pressure = prices.fold(solution.lambda, |mut pressure, (limit, eta)| {
        pressure[limit.stat] += eta;
        pressure
    });
    let (x, y) = (Stat::mean(scenario.viewed()), Stat::variance(scenario.viewed()));
    if posed.problem.stats().any(|stat| stat != x && stat != y && pressure[stat] != 0.0) {
        step.text += " The answer depends on another estimate too, so its system is not shown.";
    } else if free.is_empty() || pressure[y] == 0.0 || posed.problem.is_riskless(y, &solution.stats) {
        step.text += " No system with this Σ is left to solve.";
    } else {
        let tolerance = pressure[x] / (2.0 * pressure[y]);
        step.text += &format!(
            " The other weights solve Σw + γ1 a1 + … = tμ, where each a holds one constraint’s coefficients, and t = {} is the objective’s trade-off at the answer. The fixed weights and any cash have moved to the right side.",
            significant(tolerance, 6)
        );
        let unknowns =
            free.iter().map(|&i| figures.names[i].clone()).chain((1..=equations.len()).map(|k| format!("γ{k}")));
        step.headings = unknowns.chain(["Right side".into()]).collect();
        step.rows = system(figures, weights, [&free, &fixed], &equations, tolerance);
        let gammas = equations.iter().map(|equation| equation.multiplier / (2.0 * pressure[y] * figures.periods));
        step.rows.push(WorkingRow::new(
            "Solution".into(),
            free.iter().map(|&i| weights[i]).chain(gammas).chain([f64::NAN]).collect(),
        ));
    }
    Some(step)
}

fn system(
    figures: &Figures,
    weights: &[f64],
    [free, fixed]: [&[usize]; 2],
    equations: &[Equation],
    tolerance: f64,
) -> Vec<WorkingRow> {
    let (mean, sigma) = (&figures.moments.mean, &figures.moments.covariance);
    let of_asset = |&i: &usize| {
        let right = tolerance * mean[i] - fixed.iter().map(|&j| sigma[(i, j)] * weights[j]).sum::<f64>();
        let left = free.iter().map(|&j| sigma[(i, j)]).chain(equations.iter().map(|equation| equation.slopes[i]));
        WorkingRow::new(figures.names[i].clone(), left.chain([right]).collect())
    };
    let of_equation = |equation: &Equation| {
        let right = free.iter().map(|&j| equation.slopes[j] * weights[j]).sum();
        let left = free.iter().map(|&j| equation.slopes[j]).chain(equations.iter().map(|_| 0.0));
        WorkingRow::new(frontier_text::capitalised(&equation.name), left.chain([right]).collect())
    };
    free.iter().map(of_asset).chain(equations.iter().map(of_equation)).collect()
}
