//! The constructors of moments and objectives, a solution's named figures, and errors about one asset.

use scqp::nalgebra::{DMatrix, DVector};
use scqp::{Builder, Cash, Costs, Error, Moments, Objective, Problem, Row, Stat, Stats, WeightSet};

const MEANS: [f64; 3] = [0.035, 0.06, 0.09];
const COVARIANCES: [f64; 9] = [0.0049, 0.002, 0.0, 0.002, 0.0196, 0.012, 0.0, 0.012, 0.0361];

fn market() -> Moments {
    Moments::new(&MEANS, &COVARIANCES).unwrap()
}

/// The market after a change, through the checked constructor.
fn checked(change: impl FnOnce(&mut Moments)) -> Result<Moments, Error> {
    let mut moments = market();
    change(&mut moments);
    Moments::from_nalgebra(moments.mean, moments.covariance)
}

fn set_covariance(moments: &mut Moments, a: usize, b: usize, value: f64) {
    moments.covariance[(a, b)] = value;
    moments.covariance[(b, a)] = value;
}

fn with_weights(change: impl FnOnce(&mut WeightSet)) -> Builder {
    let mut set = WeightSet::long_only(3);
    change(&mut set);
    Problem::builder(market()).weights(set)
}

#[track_caller]
fn assert_malformed<T: std::fmt::Debug>(outcome: Result<T, Error>, words: &str, asset: Option<usize>) {
    let error = outcome.unwrap_err();
    let message = error.to_string();
    assert!(matches!(error, Error::Malformed(_)) && message.contains(words), "{message}");
    assert_eq!(error.asset(), asset, "{message}");
    if let Some(asset) = asset {
        assert!(message.ends_with(&format!("asset {asset}")), "{message}");
    }
}

#[test]
fn nalgebras_types_give_the_same_moments_as_slices() {
    let moments = Moments::from_nalgebra(DVector::from_row_slice(&MEANS), DMatrix::from_row_slice(3, 3, &COVARIANCES));
    assert_eq!(moments.unwrap(), market());
}

#[test]
fn rounding_and_singular_matrices_are_accepted() {
    let rounded = checked(|moments| moments.covariance[(0, 1)] += 1e-15).unwrap();
    assert_eq!(rounded.covariance, rounded.covariance.transpose());
    checked(|moments| moments.covariance.fill(0.04)).unwrap();
    checked(|moments| moments.covariance.fill(0.0)).unwrap();
}

#[test]
fn impossible_moments_are_refused_with_the_asset_at_fault() {
    assert_malformed(checked(|moments| moments.covariance = DMatrix::identity(2, 2)), "N × N", None);
    assert_malformed(checked(|moments| moments.covariance = DMatrix::zeros(1, 9)), "N × N", None);
    assert_malformed(checked(|moments| moments.covariance[(0, 1)] = 0.003), "symmetric", None);
    assert_malformed(checked(|moments| set_covariance(moments, 0, 2, f64::NAN)), "finite", None);
    assert_malformed(checked(|moments| set_covariance(moments, 0, 2, 0.5)), "semidefinite", None);

    assert_malformed(checked(|moments| moments.mean[0] = f64::INFINITY), "finite", Some(0));
    assert_malformed(checked(|moments| moments.covariance[(2, 2)] = -0.01), "semidefinite", Some(2));
    assert_malformed(checked(|moments| moments.covariance[(1, 1)] = 0.0), "semidefinite", Some(1));
    let missing_data = checked(|moments| {
        for other in 0..3 {
            set_covariance(moments, other, 2, f64::NAN);
        }
    });
    assert_malformed(missing_data, "finite", Some(2));
}

#[test]
fn a_malformed_problem_names_the_asset_at_fault() {
    assert_malformed(with_weights(|set| set.lower[2] = 1.5).build(), "floor", Some(2));
    assert_malformed(with_weights(|set| set.upper[1] = f64::NAN).build(), "cap", Some(1));
    let negative_rate = Costs::new(vec![0.0; 3], vec![0.01, -0.01, 0.01]);
    assert_malformed(with_weights(|set| set.costs = Some(negative_rate)).build(), "costs", Some(1));
    let unknown_holding = Costs::new(vec![f64::NAN, 0.0, 0.0], vec![0.01; 3]);
    assert_malformed(with_weights(|set| set.costs = Some(unknown_holding)).build(), "costs", Some(0));
    let row = Row::linear(vec![1.0, 1.0, f64::NAN], 0.0, 1.0);
    assert_malformed(with_weights(|set| set.rows.push(row)).build(), "row", Some(2));
    let tracking = Problem::builder(market()).tracking(0, vec![0.5, f64::NAN, 0.5]);
    assert_malformed(tracking.build(), "benchmark", Some(1));
    let mut unchecked = market();
    unchecked.covariance[(1, 1)] = -0.01;
    assert_malformed(Problem::builder(unchecked).build(), "variance", Some(1));
}

#[test]
fn other_errors_name_no_asset() {
    assert_malformed(with_weights(|set| set.lower.push(0.0)).build(), "each asset", None);
    assert_malformed(with_weights(|set| set.rows.push(Row::linear(vec![1.0; 3], 1.0, 0.0))).build(), "row", None);
    assert_malformed(Problem::builder(market()).tracking(0, vec![1.0]).build(), "benchmark", None);
    let empty = with_weights(|set| set.upper.fill(0.1)).build().unwrap().solve();
    assert_eq!(empty.unwrap_err().asset(), None);
}

#[test]
fn a_repeated_error_keeps_no_more_memory() {
    let text = || match with_weights(|set| set.lower[0] = 2.0).build() {
        Err(Error::Malformed(text)) => text,
        other => panic!("{other:?}"),
    };
    assert!(std::ptr::eq(text(), text()));
}

#[test]
fn each_constructor_gives_the_objective_that_it_names() {
    let x: f64 = 0.06;
    let y: f64 = 0.02;
    let at = Stats::of([(Stat::mean(0), x), (Stat::variance(0), y)]);
    let wealth = 1.0 + x / 12.0;
    for (objective, expected) in [
        (Objective::min_variance(), y),
        (Objective::max_return(), -x),
        (Objective::ratio(0.02, 0.75), -(x - 0.02) / y.powf(0.75)),
        (Objective::robust(1.5), -x + 1.5 * y.sqrt()),
        (Objective::exponential(4.0, 12.0), -4.0 * x / 12.0 + (1.0 + 8.0 * y / 12.0).ln()),
        (Objective::power(3.0, 12.0), wealth.powi(-2) / 2.0 + 1.5 * wealth.powi(-4) * y / 12.0),
        (Objective::kelly(12.0), -wealth.ln() + 0.5 * wealth.powi(-2) * y / 12.0),
    ] {
        let problem = Problem::builder(market()).objective(objective.clone()).build().unwrap();
        assert!((problem.slope(&at).value - expected).abs() < 1e-14, "{objective:?}");
        assert!(problem.solve().unwrap().is_global, "{objective:?}");
    }
}

#[test]
fn a_solutions_mean_and_volatility_are_its_portfolios() {
    let builder = with_weights(|set| set.cash = Cash::new(Some(0.02), None));
    let solution = builder.objective(Objective::markowitz(20.0)).build().unwrap().solve().unwrap();
    let (mean, variance) = market().of_portfolio(&solution.weights);
    assert!(solution.cash > 0.1);
    assert!((solution.mean() - (mean + 0.02 * solution.cash)).abs() < 1e-15);
    assert!((solution.volatility() - variance.sqrt()).abs() < 1e-15);
}
