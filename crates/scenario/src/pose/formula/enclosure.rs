//! Bounds on a formula and on its derivatives over a box of statistics, from which a global optimum is proved.

use super::interval::Interval;
use super::operation::{Binary, Operation, Unary};
use scqp::{MAX_ESTIMATES, Slope, Stat, Stats};

/// Bounds on a part of the formula, and on its derivative in one statistic.
#[derive(Clone, Copy)]
struct Enclosure {
    /// Over the points at which it is defined.
    value: Interval,
    derivative: Interval,
    /// Whether it is defined and smooth throughout the box. If not, its derivative says nothing.
    is_smooth: bool,
}

/// What [`scqp::Function::enclose`] asks for.
pub fn enclose(operations: &[Operation], low: &Stats, high: &Stats) -> [Slope; 2] {
    // These stay if the formula is undefined throughout the box.
    let mut least = Slope::from_gradient(f64::INFINITY, &Stats::default());
    let mut greatest = Slope::from_gradient(f64::NEG_INFINITY, &Stats::default());
    let mut is_smooth = false;
    for stat in Stat::all(MAX_ESTIMATES).filter(|&stat| operations.contains(&Operation::Variable(stat))) {
        let Some(whole) = evaluate(operations, low, high, stat) else { break };
        let lambda = Interval::point(stat.sign()) * whole.derivative;
        least.value = whole.value.low;
        greatest.value = whole.value.high;
        least.lambda[stat] = lambda.low;
        greatest.lambda[stat] = lambda.high;
        is_smooth = whole.is_smooth;
    }
    if !is_smooth {
        least.lambda = least.lambda.map(|_| f64::NEG_INFINITY);
        greatest.lambda = greatest.lambda.map(|_| f64::INFINITY);
    }
    [least, greatest]
}

/// With the derivative in `variable`. None if the formula is undefined throughout the box.
fn evaluate(operations: &[Operation], low: &Stats, high: &Stats, variable: Stat) -> Option<Enclosure> {
    let mut stack: Vec<Enclosure> = Vec::with_capacity(8);
    for &operation in operations {
        let result = match operation {
            Operation::Number(value) => {
                Enclosure { value: Interval::point(value), derivative: Interval::ZERO, is_smooth: true }
            }
            Operation::Variable(stat) => Enclosure {
                value: Interval::between(low[stat], high[stat]),
                derivative: Interval::point(f64::from(stat == variable)),
                is_smooth: true,
            },
            Operation::Unary(unary) => stack.pop()?.unary(unary)?,
            Operation::Binary(binary) => {
                let right = stack.pop()?;
                let left = stack.pop()?;
                left.binary(binary, right)?
            }
        };
        stack.push(result);
    }
    stack.pop()
}

impl Enclosure {
    /// A function of this one, from that function's value and derivative, and whether it is smooth here.
    fn chain(self, value: Interval, derivative: Interval, is_smooth: bool) -> Self {
        Self { value, derivative: self.derivative * derivative, is_smooth: self.is_smooth && is_smooth }
    }

    fn unary(self, unary: Unary) -> Option<Self> {
        match unary {
            Unary::Negate => Some(self.chain(-self.value, Interval::point(-1.0), true)),
            Unary::Sqrt => self.constant_power(0.5),
            Unary::Exp => {
                let value = self.value.map_monotone(f64::exp);
                Some(self.chain(value, value, true))
            }
            Unary::Log => {
                let operand = self.value.non_negative_part()?;
                Some(self.chain(operand.map_monotone(f64::ln), operand.reciprocal(), self.value.low > 0.0))
            }
        }
    }

    fn binary(self, binary: Binary, right: Self) -> Option<Self> {
        let (value, derivative) = match binary {
            Binary::Add => (self.value + right.value, self.derivative + right.derivative),
            Binary::Subtract => (self.value - right.value, self.derivative - right.derivative),
            Binary::Multiply => {
                (self.value * right.value, self.derivative * right.value + self.value * right.derivative)
            }
            Binary::Divide => return self.binary(Binary::Multiply, right.constant_power(-1.0)?),
            Binary::Power => return self.power(right),
        };
        Some(Self { value, derivative, is_smooth: self.is_smooth && right.is_smooth })
    }

    fn power(self, exponent: Self) -> Option<Self> {
        let is_constant = exponent.value.low == exponent.value.high && exponent.derivative == Interval::ZERO;
        if is_constant && exponent.is_smooth {
            return self.constant_power(exponent.value.low);
        }
        if self.value.low < 0.0 {
            // A negative base has a power wherever the exponent happens to be whole.
            return Some(Self { value: Interval::ALL, derivative: Interval::ALL, is_smooth: false });
        }
        self.unary(Unary::Log)?.binary(Binary::Multiply, exponent)?.unary(Unary::Exp)
    }

    fn constant_power(self, exponent: f64) -> Option<Self> {
        let is_whole = exponent.fract() == 0.0;
        let base = if is_whole { self.value } else { self.value.non_negative_part()? };
        let is_polynomial = is_whole && exponent >= 0.0;
        let derivative = Interval::point(exponent) * base.power(exponent - 1.0);
        Some(self.chain(base.power(exponent), derivative, is_polynomial || !base.contains(0.0)))
    }
}
