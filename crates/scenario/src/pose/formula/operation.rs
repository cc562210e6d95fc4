//! The operations that a formula is made of, and the derivative of each.

use scqp::{Stat, Stats};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Number(f64),
    Variable(Stat),
    Unary(Unary),
    Binary(Binary),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Sqrt,
    Exp,
    Log,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// A dual number: a value, with its gradient in the statistics.
#[derive(Clone, Copy, Default)]
pub struct Dual {
    pub value: f64,
    pub gradient: Stats,
}

impl Dual {
    /// The chain rule: the gradient of something that has this partial derivative in `self`.
    fn chain(&self, partial: f64) -> Stats {
        // An infinite factor must not turn the partials of absent variables into NaN.
        self.gradient.map(|own| if own == 0.0 { 0.0 } else { own * partial })
    }
}

impl Unary {
    pub fn apply(self, operand: &Dual) -> Dual {
        let a = operand.value;
        let (value, derivative) = match self {
            Self::Negate => (-a, -1.0),
            Self::Sqrt => (a.sqrt(), 0.5 / a.sqrt()),
            Self::Exp => (a.exp(), a.exp()),
            Self::Log => (a.ln(), 1.0 / a),
        };
        Dual { value, gradient: operand.chain(derivative) }
    }
}

impl Binary {
    pub fn apply(self, left: &Dual, right: &Dual) -> Dual {
        let a = left.value;
        let b = right.value;
        let (value, [partial_in_a, partial_in_b]) = match self {
            Self::Add => (a + b, [1.0, 1.0]),
            Self::Subtract => (a - b, [1.0, -1.0]),
            Self::Multiply => (a * b, [b, a]),
            Self::Divide => (a / b, [1.0 / b, -a / (b * b)]),
            Self::Power => (a.powf(b), [b * a.powf(b - 1.0), a.powf(b) * a.ln()]),
        };
        Dual { value, gradient: left.chain(partial_in_a) + right.chain(partial_in_b) }
    }

    /// Whether it is linear in the variables, given which of its linear operands have any.
    pub fn is_linear(self, left_varies: bool, right_varies: bool) -> bool {
        match self {
            Self::Add | Self::Subtract => true,
            Self::Multiply => !(left_varies && right_varies),
            Self::Divide => !right_varies,
            Self::Power => !left_varies && !right_varies,
        }
    }
}
