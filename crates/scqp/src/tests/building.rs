//! A malformed problem is refused, and never panics.

use super::market;
use crate::{Error, Limit, MAX_ESTIMATES, Moments, Objective, Problem, Row, Stat, WeightSet};

#[test]
fn impossible_moments_are_refused() {
    assert!(Moments::new(&[0.1, 0.2], &[0.04, 0.01, 0.01, 0.09]).is_ok());
    for (covariance, word) in [
        (&[0.04, 0.01, 0.01][..], "N × N"),
        (&[0.04, f64::NAN, f64::NAN, 0.09], "finite"),
        (&[0.04, 0.01, 0.02, 0.09], "symmetric"),
        (&[0.04, 0.07, 0.07, 0.09], "semidefinite"),
        (&[-0.04, 0.0, 0.0, 0.09], "semidefinite"),
    ] {
        assert!(Moments::new(&[0.1, 0.2], covariance).unwrap_err().to_string().contains(word), "{covariance:?}");
    }
}

#[test]
fn parts_that_do_not_fit_are_refused() {
    let start = || Problem::builder(market(0, 3));
    let with_row = |row| WeightSet { rows: vec![row], ..WeightSet::long_only(3) };
    for builder in [
        Problem::builder(Moments::new(&[], &[]).unwrap()),
        start().estimates([market(1, 4)]),
        start().estimates(vec![market(1, 3); MAX_ESTIMATES]),
        start().objective(Objective::markowitz(-1.0)),
        start().objective(Objective::sharpe(f64::NAN)),
        start().objective(Objective::best(Stat::mean(1))),
        start().objective(Objective::Robust { estimate: 99, alpha: 1.0 }),
        start().limits([Limit::new(Stat::mean(99), 0.1)]),
        start().weights(WeightSet::long_only(2)),
        start().weights(WeightSet::between(3, 0.5, 0.4)),
        start().weights(with_row(Row::linear(vec![1.0], 0.0, 1.0))),
        start().weights(with_row(Row::distance(vec![0.0; 3], f64::NAN))),
    ] {
        assert!(matches!(builder.clone().build(), Err(Error::Malformed(_))), "{builder:?}");
    }
    assert!(matches!(start().build().unwrap().frontier(1), Err(Error::Malformed(_))));
}
