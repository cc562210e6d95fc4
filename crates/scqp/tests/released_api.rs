//! The API of version 0.1.0, used as an outside program could use it. A change that needs this file edited is breaking.
//!
//! Struct literals and patterns are complete wherever a type allows it, and results are bound with their types.

use scqp::nalgebra::{DMatrix, DVector};
use scqp::{
    Builder, Cash, Certificate, Conflict, Corner, Costs, Curve, EmptySet, Error, Function, Holdings, Improvement,
    Limit, MAX_ESTIMATES, Moments, Move, Multipliers, Objective, Place, Problem, Row, Search, Settings, Slope,
    Solution, Sparsity, Stat, Stats, Step, Terms, Trace, WeightSet, scatter,
};
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::time::Duration;

/// Two uncorrelated assets. With w in the second, x = 0.05 + 0.05w and y = 0.01(1 − w)² + 0.04w².
fn market() -> Moments {
    Moments {
        mean: DVector::from_vec(vec![0.05, 0.1]),
        covariance: DMatrix::from_row_slice(2, 2, &[0.01, 0.0, 0.0, 0.04]),
    }
}

fn builder() -> Builder {
    Problem::builder(market())
}

fn solve(builder: Builder) -> Result<Solution, Error> {
    builder.build()?.solve()
}

fn point(mean: f64, variance: f64) -> Stats {
    Stats::of([(Stat::mean(0), mean), (Stat::variance(0), variance)])
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-8, "{found} is not {expected}");
}

/// F = `on_mean`·x + y.
struct Plane {
    on_mean: f64,
}

impl Function for Plane {
    fn slope(&self, at: &Stats) -> Slope {
        let gradient = point(self.on_mean, 1.0);
        Slope::from_gradient(gradient.dot(at), &gradient)
    }

    fn uses(&self, stat: Stat) -> bool {
        stat.estimate() == 0
    }
}

macro_rules! assert_implements {
    ([$($bound:tt)+] for $($type:ty),+) => {{
        fn check<T: $($bound)+>() {}
        $(check::<$type>();)+
    }};
}

#[test]
fn types_keep_their_traits() {
    assert_implements!([Clone + Debug + Send + Sync + Unpin + 'static] for Builder, Objective, Problem);
    assert_implements!([Send + Sync + Unpin + 'static] for Search);
    assert_implements!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static] for
        Cash, Certificate, Conflict, Corner, Costs, Curve, EmptySet, Error, Holdings, Improvement, Limit, Moments, Move,
        Multipliers, Place, Row, Settings, Slope, Solution, Sparsity, Stat, Stats, Step, Terms, Trace, WeightSet);
    assert_implements!([Copy] for Cash, Certificate, Limit, Move, Place, Settings, Slope, Sparsity, Stat, Stats);
    assert_implements!([PartialEq] for
        Cash, Certificate, Corner, Costs, Curve, EmptySet, Error, Holdings, Limit, Moments, Place, Row, Sparsity, Stats,
        Terms, WeightSet);
    assert_implements!([Eq] for Move, Stat);
    assert_implements!([Default] for Cash, Holdings, Multipliers, Settings, Sparsity, Stats, Trace);
    assert_implements!([Display] for Stat);
    assert_implements!([std::error::Error] for EmptySet, Error);
    assert_implements!([From<EmptySet>] for Error);
}

#[test]
fn statistics() {
    let estimates: usize = MAX_ESTIMATES;
    assert_eq!(estimates, 8);
    let all = Stat::all(2);
    assert_eq!(all.clone().map(|stat| stat.to_string()).collect::<Vec<_>>(), ["x1", "y1", "x2", "y2"]);
    assert_eq!(all.map(Stat::sign).collect::<Vec<f64>>(), [-1.0, 1.0, -1.0, 1.0]);
    assert!(Stat::variance(1).is_variance());
    assert_eq!(Stat::mean(1).estimate(), 1);

    let mut stats = point(1.0, 2.0) + point(3.0, 4.0) - point(1.0, 1.0);
    stats[Stat::mean(0)] += 1.0;
    assert_eq!(stats.map(|entry| 2.0 * entry), point(8.0, 10.0));
    assert_eq!(stats.dot(&point(1.0, 2.0)), 14.0);
}

#[test]
fn moments() {
    let checked: Result<Moments, Error> = Moments::new(&[0.05, 0.1], &[0.01, 0.0, 0.0, 0.04]);
    let moments = checked.unwrap();
    assert_eq!(moments, market());
    assert_eq!(moments.assets(), 2);
    assert_near(moments.volatility(1), 0.2);
    assert_near(moments.correlation(0, 1), 0.0);
    assert_near(moments.covariance_with(1, &[0.5, 0.5]), 0.02);
    let (mean, variance): (f64, f64) = moments.of_portfolio(&[0.5, 0.5]);
    assert_near(mean, 0.075);
    assert_near(variance, 0.0125);

    let Moments { mean, mut covariance } = moments;
    covariance[(0, 1)] = 1.0;
    covariance[(1, 0)] = 1.0;
    let involved: Option<Vec<usize>> = Moments { mean, covariance }.contradiction();
    assert_eq!(involved, Some(vec![0, 1]));

    let sample: DMatrix<f64> = scatter(&[1.0, 0.0, 3.0, 4.0], &[2.0, 2.0], &[1.0, 1.0]);
    assert_eq!(sample.as_slice(), [2.0, 4.0, 4.0, 8.0]);
}

#[test]
fn objectives() {
    let function: Arc<dyn Function> = Arc::new(Plane { on_mean: -0.6 });
    assert_eq!(format!("{function:?}"), "F");
    for (objective, second_weight) in [
        (Objective::best(Stat::variance(0)), 0.2),
        (Objective::markowitz(2.0), 0.7),
        (Objective::sharpe(0.0), 1.0 / 3.0),
        (Objective::custom(Plane { on_mean: -0.6 }), 0.5),
        (Objective::Custom(function), 0.5),
        (Objective::Linear(point(0.6, 1.0)), 0.5),
        (Objective::Ratio { estimate: 0, risk_free: 0.025, beta: 0.5 }, 3.0 / 7.0),
        (Objective::Robust { estimate: 0, alpha: 0.1 }, 1.0),
        (Objective::Exponential { estimate: 0, aversion: 0.5, periods: 12.0 }, 1.0),
        (Objective::Power { estimate: 0, aversion: 1.0, periods: 12.0 }, 1.0),
    ] {
        assert!(objective.uses(Stat::variance(0)) && !objective.uses(Stat::variance(1)));
        assert_near(solve(builder().objective(objective)).unwrap().weights[1], second_weight);
    }
}

#[test]
fn weight_sets() {
    let mut set = WeightSet::between(2, 0.0, 1.0);
    assert_eq!(set, WeightSet::long_only(2));
    set.lower = vec![0.1, 0.0];
    set.upper = vec![1.0, 0.9];
    set.budget = 1.0;
    set.cash = Cash::default();
    set.costs = Some(Costs::new(vec![1.0, 0.0], vec![0.01, 0.01]));
    set.rows = vec![Row::linear(vec![0.0, 1.0], 0.0, 0.6), Row::distance(vec![1.0, 0.0], 0.8)];

    let Row { terms: Terms::Linear(coefficients), min, max, .. } = &set.rows[0] else { panic!("it is linear") };
    assert_eq!((coefficients, *min, *max), (&vec![0.0, 1.0], 0.0, 0.6));
    assert_eq!(set.rows[1].terms, Terms::Distance(vec![1.0, 0.0]));
    let costs: &Costs = set.costs.as_ref().unwrap();
    let Costs { current, rates, .. } = costs;
    assert_eq!((current, rates), (&vec![1.0, 0.0], &vec![0.01, 0.01]));

    let solution = solve(builder().weights(set.clone()).objective(Objective::best(Stat::mean(0)))).unwrap();
    assert_near(solution.weights[1], 0.4);
    assert_near(set.rows[1].value(&solution.weights), 0.8);
    assert_near(costs.of(&solution.weights), 0.008);
    assert_near(solution.cost, 0.008);
}

#[test]
fn cash() {
    let mut cash = Cash::new(Some(0.01), Some(0.02));
    cash.max_borrow = Some(0.5);
    assert!(cash.is_allowed());
    assert_near(cash.interest(-2.0), -0.04);
    let regimes: Vec<Cash> = cash.regimes();
    assert!(matches!(
        regimes[..],
        [Cash { lend: Some(_), borrow: None, .. }, Cash { lend: None, borrow: Some(_), .. }]
    ));

    let mut set = WeightSet::long_only(2);
    set.cash = cash;
    let solution = solve(builder().weights(Arc::new(set)).objective(Objective::best(Stat::mean(0)))).unwrap();
    assert_near(solution.cash, -0.5);
    assert!(solution.multipliers.cash < 0.0);
}

#[test]
fn problems() {
    let cap = Limit::new(Stat::variance(0), 0.01);
    let problem: Problem = Problem::builder(Arc::new(market()))
        .estimates([market()])
        .tracking(0, vec![0.5, 0.5])
        .limits(vec![cap])
        .build()
        .unwrap();
    let estimates: &[Arc<Moments>] = problem.estimates();
    let benchmark: Option<&[f64]> = problem.benchmark(2);
    let limits: &[Limit] = problem.limits();
    let set: &WeightSet = problem.weights();
    let objective: &Objective = problem.objective();
    let scale: &Stats = problem.scale();
    assert_eq!(problem.assets(), 2);
    assert_eq!(estimates.len(), 3);
    assert_eq!(benchmark, Some(&[0.5, 0.5][..]));
    assert_eq!(limits, [cap]);
    assert_eq!(*set, WeightSet::long_only(2));
    assert!(matches!(objective, Objective::Linear(_)));
    assert_near(scale[Stat::mean(0)], 0.1);
    assert!(problem.involves(Stat::variance(0)) && !problem.involves(Stat::mean(1)));

    let stats: Stats = problem.stats_of(&[0.5, 0.5]);
    assert!(problem.is_riskless(Stat::variance(2), &stats));
    assert_near(problem.limit_scale(cap), 0.01);
    assert_near(problem.excess(cap, &stats), 0.25);
    assert_near(problem.violation(&[0.5, 0.5], &stats), 0.25);
    let Slope { value, lambda, .. } = problem.slope(&stats);
    assert_near(value, 0.0125);
    assert_eq!(lambda, point(0.0, 1.0));

    let exact = Limit::exact_mean(0, 0.055);
    assert!(matches!(exact, Limit { stat, bound: 0.055, is_exact: true, .. } if stat == Stat::mean(0)));
    assert_near(solve(problem.to_builder().limits([exact])).unwrap().weights[1], 0.1);

    // The iterator does not borrow the problem.
    let all = problem.stats();
    drop(problem);
    assert_eq!(all.clone().count() + all.count(), 12);
}

#[test]
fn solutions() {
    let problem = builder().limits([Limit::new(Stat::mean(0), 0.075)]).build().unwrap();
    let Solution { weights, cash, cost, stats, value, is_global, lambda, multipliers, certificate, trace, .. } =
        problem.solve().unwrap();
    let weights: Vec<f64> = weights;
    assert_near(weights[1], 0.5);
    assert_eq!([cash, cost], [0.0, 0.0]);
    assert_near(stats[Stat::mean(0)], 0.075);
    assert_near(value, 0.0125);
    assert!(is_global);
    assert_near(lambda.dot(problem.scale()), 1.0);

    let Multipliers { budget, bounds, cash, rows, limits, .. } = multipliers;
    let price = lambda[Stat::variance(0)];
    assert_near(budget / price, 0.02);
    assert_near(limits[0] / price, 0.6);
    assert_eq!((bounds, cash, rows), (vec![0.0; 2], 0.0, Vec::<f64>::new()));
    let Certificate { feasibility, stationarity, complementarity, .. } = certificate;
    assert!(feasibility.max(stationarity).max(complementarity) <= 1e-9);

    assert!(trace.qps() >= trace.steps.len());
    let Trace { origin, steps, .. } = trace;
    assert_eq!(origin.held(), [(0, 1.0)]);
    assert_eq!(steps[0].kind, Move::Start);
    let Step { kind, lambda: last_lambda, eta, step, iterate, free, rounds, seconds, .. } =
        steps.last().unwrap().clone();
    assert!(kind.is_inner() && eta[Stat::mean(0)] > 0.0 && step > 0.0 && rounds > 0 && seconds >= 0.0);
    assert_eq!((last_lambda, free), (lambda, 2));
    assert_near(iterate.weights(2)[1], 0.5);
    assert_near(iterate.cash(), 0.0);
    let moves = [Move::Start, Move::Outer, Move::Leap, Move::Inner, Move::Probe, Move::Polish];
    assert_eq!(moves.map(Move::is_inner), [false, false, false, true, true, false]);
    assert_eq!(moves.map(|kind| kind as usize), [0, 1, 2, 3, 4, 5]);

    let mut settings = Settings::default();
    settings.warm_start = false;
    settings.working_set = false;
    settings.adaptive_steps = false;
    assert_near(problem.solve_with(settings).unwrap().weights[1], 0.5);
}

#[test]
fn frontiers() {
    let problem = builder().build().unwrap();
    let curve: Curve = problem.frontier(0).unwrap();
    let corners: &[Corner] = curve.corners();
    let [Corner { mean, variance, holdings, .. }, _] = corners else { panic!("{corners:?}") };
    assert_near(*mean, 0.06);
    assert_near(*variance, 0.008);
    assert_near(holdings.weights(2)[1], 0.2);

    let Place { corner, share } = curve.at_mean(0.075);
    assert_eq!(corner, 0);
    assert_near(share, 0.375);
    let place = Place { corner, share };
    let (mean, variance): (f64, f64) = curve.point(place);
    assert_near(mean, 0.075);
    assert_near(curve.at_variance(variance).share, share);
    assert_near(curve.tradeoff(place), 0.6);
    assert_near(curve.weights(place)[1], 0.5);
    assert_near(curve.cash(place), 0.0);
    assert_near(curve.weights(curve.tangency(0.0).unwrap())[1], 1.0 / 3.0);
    let (lowest, highest): (f64, f64) = curve.up_to(0.08).span();
    assert_near(lowest, 0.06);
    assert_near(highest, 0.08);
    assert_near(problem.lower_branch(0).unwrap().span().0, 0.05);
    let vertices: Vec<Vec<f64>> = problem.vertices(&[vec![1.0, 0.0], vec![0.0, 1.0]]).unwrap();
    assert_eq!(vertices, [[1.0, 0.0], [0.0, 1.0]]);

    let unbounded = builder().weights(WeightSet::unbounded(2)).build().unwrap().frontier(0).unwrap();
    let ray: Option<&Holdings> = unbounded.ray();
    assert_near(ray.unwrap().weights(2)[1], 20.0);
    assert_near(unbounded.intercept().unwrap(), 0.06);
    assert_near(unbounded.final_slope().unwrap(), 0.05_f64.sqrt());
}

#[test]
fn searches() {
    let rule = Sparsity::new(Some(1), 0.1);
    assert!(matches!(rule, Sparsity { max_holdings: Some(1), min_holding: 0.1, .. }));
    let mut search: Search = builder().build().unwrap().search(rule).unwrap();
    assert_eq!(search.gap(), f64::INFINITY);
    while !search.is_over() {
        search.advance(Duration::from_millis(10));
    }
    let relaxation: &Solution = search.relaxation();
    assert_near(relaxation.value, 0.008);
    let improvements: &[Improvement] = search.improvements();
    let Improvement { holdings, stats, value, branches, .. } = improvements.last().unwrap();
    assert_eq!(holdings.held(), [(0, 1.0)]);
    assert_near(stats[Stat::mean(0)], 0.05);
    assert_near(*value, 0.01);
    assert!(*branches <= search.branches());
    assert_eq!(search.gap(), 0.0);
    let choice: Option<Problem> = search.best_choice();
    assert_eq!(choice.unwrap().weights().upper, [1.0, 0.0]);
    assert_eq!(search.solution().unwrap().weights, [1.0, 0.0]);
}

#[test]
fn malformed_input_keeps_its_variant() {
    let mut crossed = WeightSet::long_only(2);
    crossed.lower[1] = 2.0;
    let Err(Error::Malformed(text)) = builder().weights(crossed).build() else { panic!("it is malformed") };
    let text: &'static str = text;
    assert!(text.starts_with("a floor is above its cap"));
    assert!(matches!(Moments::new(&[f64::NAN], &[0.01]), Err(Error::Malformed(_))));
    assert!(matches!(Moments::new(&[0.1], &[-0.01]), Err(Error::Malformed(_))));
    assert!(matches!(builder().tracking(0, vec![f64::NAN, 1.0]).build(), Err(Error::Malformed(_))));
    assert_eq!(Error::Malformed("mine").to_string(), "the problem is malformed: mine");
}

#[test]
fn empty_sets() {
    let between = |lower, upper| builder().weights(WeightSet::between(2, lower, upper));
    assert_eq!(solve(between(0.75, 1.0)).unwrap_err(), Error::EmptySet(EmptySet::Floors(1.5)));
    assert_eq!(solve(between(0.0, 0.25)).unwrap_err(), Error::from(EmptySet::Caps(0.5)));

    let search = |builder: Builder, rule| builder.build().unwrap().search(rule).err().unwrap();
    let too_few = search(between(0.0, 0.75), Sparsity::new(Some(1), 0.0));
    assert!(matches!(too_few, Error::EmptySet(EmptySet::HoldingsCaps { holdings: 1, reach: 0.75, .. })));
    assert_eq!(search(between(0.1, 0.6), Sparsity::new(None, 0.7)), Error::EmptySet(EmptySet::Holdings));

    let mut set = WeightSet::long_only(2);
    set.rows = vec![Row::linear(vec![1.0, 0.0], 0.0, 0.25), Row::linear(vec![0.0, 1.0], 0.0, 0.5)];
    let Err(Error::EmptySet(EmptySet::Row { row, nearest, against, against_bounds, .. })) =
        solve(builder().weights(set))
    else {
        panic!("the rows conflict")
    };
    assert_eq!((row, against, against_bounds), (1, vec![0], false));
    assert_near(nearest, 0.75);
}

#[test]
fn problems_without_a_solution() {
    let too_high = builder().limits([Limit::new(Stat::mean(0), 0.2)]).build().unwrap();
    assert_eq!(too_high.solve().unwrap_err(), Error::Limits);
    let Conflict { limit, nearest, against, .. } = too_high.conflict().unwrap();
    assert_eq!((limit, against), (0, Vec::<usize>::new()));
    assert_near(nearest, 0.1);

    let Err(Error::OutsideDomain(at)) = solve(builder().objective(Objective::sharpe(0.5))) else { panic!() };
    let at: Box<Stats> = at;
    assert_near(at[Stat::mean(0)], 0.1);
    let wrong_sign = solve(builder().objective(Objective::custom(Plane { on_mean: 1.0 })));
    assert!(matches!(wrong_sign, Err(Error::WrongSign(stat, _)) if stat == Stat::mean(0)));

    let unbounded = builder().weights(WeightSet::unbounded(2)).objective(Objective::best(Stat::mean(0)));
    assert_eq!(solve(unbounded).unwrap_err(), Error::Runaway);
    let hedged = Moments::new(&[0.05, 0.1], &[0.01, -0.02, -0.02, 0.04]).unwrap();
    assert!(matches!(solve(Problem::builder(hedged).objective(Objective::sharpe(0.0))), Err(Error::RisklessGain(_))));
    let same_risk = Problem::builder(Moments::new(&[0.05, 0.1], &[0.04; 4]).unwrap()).weights(WeightSet::unbounded(2));
    assert_eq!(solve(same_risk.objective(Objective::markowitz(1.0))).unwrap_err(), Error::Arbitrage);
    assert!(Error::Local.to_string().contains("several optima"));
    assert!(Error::NotConverged.to_string().contains("certified"));
}

/// Reads each type from a value that spells out its stored form.
#[cfg(feature = "serde")]
mod stored_forms {
    use super::*;
    use serde::de::value::{Error as ReadError, MapDeserializer, SeqDeserializer};
    use serde::de::{DeserializeOwned, Deserializer, IntoDeserializer, Visitor};

    enum Value {
        Integer(u64),
        Number(f64),
        List(Vec<Value>),
        Record(Vec<(&'static str, Value)>),
    }
    use Value::{Integer, List, Number, Record};

    impl IntoDeserializer<'_, ReadError> for Value {
        type Deserializer = Self;

        fn into_deserializer(self) -> Self {
            self
        }
    }

    impl<'de> Deserializer<'de> for Value {
        type Error = ReadError;

        fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ReadError> {
            match self {
                Integer(value) => visitor.visit_u64(value),
                Number(value) => visitor.visit_f64(value),
                List(items) => visitor.visit_seq(SeqDeserializer::new(items.into_iter())),
                Record(fields) => visitor.visit_map(MapDeserializer::new(fields.into_iter())),
            }
        }

        fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ReadError> {
            visitor.visit_some(self)
        }

        fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, ReadError> {
            visitor.visit_newtype_struct(self)
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct seq tuple
            tuple_struct map struct enum identifier ignored_any
        }
    }

    fn read<T: DeserializeOwned + serde::Serialize>(value: impl IntoDeserializer<'static, ReadError>) -> T {
        T::deserialize(value.into_deserializer()).unwrap()
    }

    /// Some formats store fields by name, and some by their order.
    fn by_name(fields: Vec<(&'static str, Value)>) -> Value {
        Record(fields)
    }

    fn by_order(fields: Vec<(&'static str, Value)>) -> Value {
        List(fields.into_iter().map(|(_, value)| value).collect())
    }

    #[test]
    fn statistics_and_moves() {
        assert_eq!(read::<Stat>(Integer(3)), Stat::variance(1));
        let stats: Stats = read(List((0..16).map(|k| Number(f64::from(k))).collect()));
        assert_eq!(stats[Stat::variance(7)], 15.0);
        let moves = ["start", "outer", "leap", "inner", "probe", "polish"].map(read::<Move>);
        assert_eq!(moves, [Move::Start, Move::Outer, Move::Leap, Move::Inner, Move::Probe, Move::Polish]);
    }

    #[test]
    fn certificates_and_curves() {
        for record in [by_name, by_order] {
            let residuals =
                vec![("feasibility", Number(1.0)), ("stationarity", Number(2.0)), ("complementarity", Number(3.0))];
            let Certificate { feasibility, stationarity, complementarity, .. } = read(record(residuals));
            assert_eq!([feasibility, stationarity, complementarity], [1.0, 2.0, 3.0]);

            let holdings = |weight: f64| {
                record(vec![("held", List(vec![List(vec![Integer(1), Number(weight)])])), ("cash", Number(0.5))])
            };
            assert_eq!(read::<Holdings>(holdings(0.25)).weights(2), [0.0, 0.25]);
            let corner = |mean: f64, variance: f64| {
                record(vec![
                    ("mean", Number(mean)),
                    ("variance", Number(variance)),
                    ("holdings", holdings(mean)),
                    ("link", Number(3.0)),
                ])
            };
            assert_eq!(read::<Corner>(corner(1.0, 2.0)).variance, 2.0);
            let ray = record(vec![
                ("direction", holdings(1.0)),
                ("sense", Number(1.0)),
                ("half_slope", Number(5.0)),
                ("bend", Number(4.0)),
            ]);
            let corners = List(vec![corner(1.0, 2.0), corner(2.0, 8.0)]);
            let curve: Curve = read(record(vec![("assets", Integer(2)), ("corners", corners), ("ray", ray)]));
            assert_eq!(curve.point(Place { corner: 0, share: 0.5 }), (1.5, 4.0));
            assert_eq!(curve.point(Place { corner: 1, share: 1.0 }), (3.0, 22.0));
        }
    }
}
