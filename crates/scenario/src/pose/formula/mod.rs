//! A typed objective: its parser, exact derivatives by forward differentiation, and bounds by interval arithmetic.
//!
//! `exmex` would do the arithmetic, but its errors carry no position, and it reads `-x^2` as `(-x)^2`. The tests use it
//! as an independent check of the derivatives.

mod enclosure;
mod interval;
mod operation;
mod parser;

use operation::{Dual, Operation, Unary};
use parser::SyntaxError;
use scqp::{Function, MAX_ESTIMATES, Slope, Stat, Stats};

#[derive(Clone, Debug)]
pub struct Formula {
    /// In postfix order.
    operations: Vec<Operation>,
}

impl Formula {
    /// Its variables may be those of so many estimates.
    pub fn parse(text: &str, estimates: usize) -> Result<Self, SyntaxError> {
        Ok(Self { operations: parser::parse(text, estimates)? })
    }

    /// The paper's λ, if the formula is linear as it is written, and meets Assumption 1.
    pub(crate) fn constant_lambda(&self) -> Option<Stats> {
        if !self.is_linear() {
            return None;
        }
        let Slope { value, lambda, .. } = self.slope(&Stats::default());
        let meets_assumption = Stat::all(MAX_ESTIMATES).all(|stat| (0.0..f64::INFINITY).contains(&lambda[stat]));
        (meets_assumption && value.is_finite() && lambda != Stats::default()).then_some(lambda)
    }

    fn is_linear(&self) -> bool {
        // For each operand, whether it has a variable in it.
        let mut stack: Vec<bool> = Vec::new();
        for &operation in &self.operations {
            let varies = match operation {
                Operation::Number(_) => false,
                Operation::Variable(_) => true,
                Operation::Unary(unary) => {
                    let operand_varies = stack.pop().unwrap_or_default();
                    if operand_varies && unary != Unary::Negate {
                        return false;
                    }
                    operand_varies
                }
                Operation::Binary(binary) => {
                    let right_varies = stack.pop().unwrap_or_default();
                    let left_varies = stack.pop().unwrap_or_default();
                    if !binary.is_linear(left_varies, right_varies) {
                        return false;
                    }
                    left_varies || right_varies
                }
            };
            stack.push(varies);
        }
        true
    }

    /// The value and the gradient.
    pub fn evaluate(&self, at: &Stats) -> (f64, Stats) {
        let mut stack: Vec<Dual> = Vec::with_capacity(8);
        for &operation in &self.operations {
            let result = match operation {
                Operation::Number(value) => Dual { value, gradient: Stats::default() },
                Operation::Variable(stat) => Dual { value: at[stat], gradient: Stats::of([(stat, 1.0)]) },
                Operation::Unary(unary) => unary.apply(&stack.pop().unwrap_or_default()),
                Operation::Binary(binary) => {
                    let right = stack.pop().unwrap_or_default();
                    let left = stack.pop().unwrap_or_default();
                    binary.apply(&left, &right)
                }
            };
            stack.push(result);
        }
        let Dual { value, gradient } = stack.pop().unwrap_or_default();
        (value, gradient)
    }
}

impl Function for Formula {
    fn slope(&self, at: &Stats) -> Slope {
        let (value, gradient) = self.evaluate(at);
        Slope::from_gradient(value, &gradient)
    }

    fn uses(&self, stat: Stat) -> bool {
        self.operations.contains(&Operation::Variable(stat))
    }

    fn enclose(&self, low: &Stats, high: &Stats) -> Option<[Slope; 2]> {
        Some(enclosure::enclose(&self.operations, low, high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use exmex::prelude::*;

    fn point() -> Stats {
        Stats::of(Stat::all(2).zip([0.3, 0.04, 0.2, 0.09]))
    }

    #[test]
    fn values_and_derivatives_match_exmex() {
        for text in ["exp(-x1) + 4*y2", "-(x1 + x2)/2 + sqrt(y1) + 2*sqrt(y2)", "y1^x2 / log(2 + x1*x1) - x2/y2/3"] {
            let (value, gradient) = Formula::parse(text, 2).unwrap().evaluate(&point());
            let theirs = exmex::parse::<f64>(text).unwrap();
            let stat = |name: &String| Stat::all(2).find(|s| &s.to_string() == name).unwrap();
            let stats: Vec<Stat> = theirs.var_names().iter().map(stat).collect();
            let values: Vec<f64> = stats.iter().map(|&s| point()[s]).collect();
            assert!((theirs.eval(&values).unwrap() - value).abs() < 1e-13);
            for (k, &stat) in stats.iter().enumerate() {
                let partial = theirs.clone().partial(k).unwrap().eval(&values).unwrap();
                assert!((partial - gradient[stat]).abs() < 1e-12, "{text} in {stat}");
            }
        }
    }

    #[test]
    fn enclosures_hold_every_value_and_slope_in_their_box() {
        let formulas = [
            "-(x1 - 0.02)/sqrt(y1)",
            "y1/x1 - x1^3 + (x1 - 0.1)^2",
            "-log(x1) + y1^1.5 - x1^-2",
            "exp(-40*x1*y1) - sqrt(x1 - y1) + x1^0",
            "y1^x1 + x1^y1 + 2^(x1/y1)",
        ];
        let means = [-2.0, -0.3, 0.0, 0.05, 0.11, 0.4, 3.0];
        let variances = [0.0, 1e-6, 0.02, 0.05, 1.5];
        let at = |mean: f64, variance: f64| Stats::of(Stat::all(1).zip([mean, variance]));
        let is_within = |low: f64, value: f64, high: f64| {
            let rounding = 1e-12 * value.abs();
            !value.is_finite() || (low - rounding..=high + rounding).contains(&value)
        };
        let mut smooth_boxes = 0;
        for formula in formulas.map(|text| Formula::parse(text, 1).unwrap()) {
            for xs in means.windows(2).chain(means.windows(4)) {
                for ys in variances.windows(2).chain(variances.windows(3)) {
                    let low = at(xs[0], ys[0]);
                    let high = at(xs[xs.len() - 1], ys[ys.len() - 1]);
                    let [least, greatest] = formula.enclose(&low, &high).unwrap();
                    let is_smooth = least.lambda[Stat::mean(0)].is_finite();
                    smooth_boxes += usize::from(is_smooth);
                    for k in 0..121 {
                        let share = at(f64::from(k / 11) / 10.0, f64::from(k % 11) / 10.0);
                        let between = |s: Stat| (s, (low[s] + share[s] * (high[s] - low[s])).min(high[s]));
                        let slope = formula.slope(&Stats::of(Stat::all(1).map(between)));
                        assert!(is_within(least.value, slope.value, greatest.value), "{formula:?} in {xs:?}, {ys:?}");
                        assert!(!is_smooth || !slope.value.is_nan(), "{formula:?} in {xs:?}, {ys:?}");
                        for s in Stat::all(1) {
                            assert!(is_within(least.lambda[s], slope.lambda[s], greatest.lambda[s]), "{formula:?}");
                        }
                    }
                }
            }
        }
        assert!(smooth_boxes > 100, "{smooth_boxes}");
    }

    #[test]
    fn precedence_is_the_textbook_one() {
        for (text, expected) in [("-x1^2", -0.09), ("2^3^2 * x", 153.6), ("x1 - 1 - 1", -1.7), ("2^-1*Y1 + 1e-2", 0.03)]
        {
            assert!((Formula::parse(text, 1).unwrap().evaluate(&point()).0 - expected).abs() < 1e-12, "{text}");
        }
    }

    #[test]
    fn only_a_linear_formula_has_a_constant_lambda() {
        let lambda = |text: &str| Formula::parse(text, 1).unwrap().constant_lambda();
        assert_eq!(
            lambda("3 - (x1 - sqrt(16)*y1)/2"),
            Some(Stats::of([(Stat::mean(0), 0.5), (Stat::variance(0), 2.0)]))
        );
        assert_eq!(["-x1 + y1*y1", "-x1/y1", "y1^2", "2^y1", "sqrt(y1)", "x1 + y1"].map(lambda), [None; 6]);
    }

    #[test]
    fn errors_point_at_their_place() {
        let deep = format!("{}x1", "(".repeat(40));
        let long = "x1+".repeat(200);
        for (text, position, word) in [
            ("-x1 + * y1", 6, "expected"),
            ("-x1 + sqrt(y1", 10, "never closed"),
            ("x1)", 2, "never opened"),
            ("-x1 + y2", 6, "y2"),
            ("2 y1", 2, "before"),
            ("x1 + 1.2.3", 5, "not a number"),
            ("", 0, "ends"),
            ("3", 0, "variable"),
            (&deep, 32, "nest"),
            (&long, 500, "500"),
        ] {
            let error = Formula::parse(text, 1).unwrap_err();
            assert!(error.position == position && error.reason.contains(word), "{text}: {error:?}");
        }
    }
}
