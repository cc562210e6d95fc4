//! A typed objective: its parser, and exact derivatives by forward differentiation.
//!
//! `exmex` would do the arithmetic, but its errors carry no position, and it reads `-x^2` as `(-x)^2`. The tests use it
//! as an independent check of the derivatives.

use scqp::{Function, MAX_ESTIMATES, Slope, Stat, Stats};

const MAX_LENGTH: usize = 500;
const MAX_NESTING: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Op {
    Number(f64),
    Variable(Stat),
    Negate,
    Sqrt,
    Exp,
    Log,
    Binary(char),
}

/// The operations of a formula, in postfix order.
#[derive(Clone, Debug)]
pub struct Formula(Vec<Op>);

#[derive(Debug, PartialEq)]
pub struct SyntaxError {
    /// Counted in characters, from 0.
    pub position: usize,
    pub reason: String,
}

impl Formula {
    pub fn parse(text: &str, estimates: usize) -> Result<Self, SyntaxError> {
        let plain = |c: char| match c {
            '−' | '–' => '-',
            '×' | '·' => '*',
            other => other.to_ascii_lowercase(),
        };
        let text: Vec<char> = text.chars().take(MAX_LENGTH + 1).map(plain).collect();
        let mut parser = Parser { text, position: 0, depth: 0, estimates, ops: Vec::new() };
        if parser.text.len() > MAX_LENGTH {
            return Err(error(MAX_LENGTH, format!("a formula may have at most {MAX_LENGTH} characters; shorten it")));
        }
        parser.sum()?;
        match parser.peek() {
            Some(')') => Err(error(parser.position, "this bracket was never opened")),
            Some(other) => Err(error(parser.position, format!("expected one of + - * / ^ before “{other}”"))),
            None if !parser.ops.iter().any(|op| matches!(op, Op::Variable(_))) => {
                Err(error(0, "use at least one variable, such as the return x1 or the variance y1"))
            }
            None => Ok(Self(parser.ops)),
        }
    }

    /// The paper's λ, if the formula is linear as it is written, and meets Assumption 1.
    pub fn constant_lambda(&self) -> Option<Stats> {
        // For each operand, whether it has a variable in it.
        let mut stack: Vec<bool> = Vec::new();
        for &op in &self.0 {
            let varies = match op {
                Op::Number(_) => false,
                Op::Variable(_) => true,
                Op::Negate => stack.pop()?,
                Op::Sqrt | Op::Exp | Op::Log => stack.pop().filter(|varies| !varies)?,
                Op::Binary(symbol) => match (symbol, stack.pop()?, stack.pop()?) {
                    ('*', true, true) | ('/' | '^', true, _) | ('^', _, true) => return None,
                    (_, right, left) => left || right,
                },
            };
            stack.push(varies);
        }
        let Slope { value, lambda, .. } = self.slope(&Stats::default());
        let is_sound = Stat::all(MAX_ESTIMATES).all(|stat| (0.0..f64::INFINITY).contains(&lambda[stat]));
        (is_sound && value.is_finite() && lambda != Stats::default()).then_some(lambda)
    }

    /// The value and the gradient.
    pub fn evaluate(&self, at: &Stats) -> (f64, Stats) {
        // An infinite factor must not turn the partials of absent variables into NaN.
        let times = |d: Stats, factor: f64| d.map(|d| if d == 0.0 { 0.0 } else { d * factor });
        let mut stack: Vec<(f64, Stats)> = Vec::with_capacity(8);
        for &op in &self.0 {
            let mut pop = || stack.pop().unwrap_or_default();
            let mut unary = |rule: fn(f64) -> (f64, f64)| {
                let (a, da) = pop();
                let (value, slope) = rule(a);
                (value, times(da, slope))
            };
            let result = match op {
                Op::Number(value) => (value, Stats::default()),
                Op::Variable(stat) => (at[stat], Stats::of([(stat, 1.0)])),
                Op::Negate => unary(|a| (-a, -1.0)),
                Op::Sqrt => unary(|a| (a.sqrt(), 0.5 / a.sqrt())),
                Op::Exp => unary(|a| (a.exp(), a.exp())),
                Op::Log => unary(|a| (a.ln(), 1.0 / a)),
                Op::Binary(symbol) => {
                    let ((b, db), (a, da)) = (pop(), pop());
                    let (value, by_a, by_b) = match symbol {
                        '+' => (a + b, 1.0, 1.0),
                        '-' => (a - b, 1.0, -1.0),
                        '*' => (a * b, b, a),
                        '/' => (a / b, 1.0 / b, -a / (b * b)),
                        _ => (a.powf(b), b * a.powf(b - 1.0), a.powf(b) * a.ln()),
                    };
                    (value, times(da, by_a) + times(db, by_b))
                }
            };
            stack.push(result);
        }
        stack.pop().unwrap_or_default()
    }
}

impl Function for Formula {
    fn slope(&self, at: &Stats) -> Slope {
        let (value, gradient) = self.evaluate(at);
        Slope::from_gradient(value, &gradient)
    }

    fn uses(&self, stat: Stat) -> bool {
        self.0.contains(&Op::Variable(stat))
    }
}

fn error(position: usize, reason: impl Into<String>) -> SyntaxError {
    SyntaxError { position, reason: reason.into() }
}

struct Parser {
    text: Vec<char>,
    position: usize,
    depth: usize,
    estimates: usize,
    ops: Vec<Op>,
}

type Parsed = Result<(), SyntaxError>;

impl Parser {
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.text.get(self.position).copied()
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> String {
        let taken: String = self.text[self.position..].iter().take_while(|&&c| keep(c)).collect();
        self.position += taken.chars().count();
        taken
    }

    fn eat(&mut self, symbols: &str) -> Option<char> {
        let symbol = self.peek().filter(|&c| symbols.contains(c))?;
        self.position += 1;
        Some(symbol)
    }

    fn chain(&mut self, symbols: &str, operand: fn(&mut Self) -> Parsed) -> Parsed {
        operand(self)?;
        while let Some(symbol) = self.eat(symbols) {
            operand(self)?;
            self.ops.push(Op::Binary(symbol));
        }
        Ok(())
    }

    fn sum(&mut self) -> Parsed {
        self.chain("+-", |parser| parser.chain("*/", Self::signed))
    }

    fn signed(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(error(self.position, format!("a formula may nest at most {MAX_NESTING} deep; flatten it")));
        }
        if let Some(sign) = self.eat("+-") {
            self.signed()?;
            self.ops.extend((sign == '-').then_some(Op::Negate));
        } else {
            self.atom()?;
            if self.eat("^").is_some() {
                self.signed()?;
                self.ops.push(Op::Binary('^'));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn bracket(&mut self) -> Parsed {
        let opened = self.eat("(").map(|_| self.position - 1).ok_or_else(|| error(self.position, "expected “(”"))?;
        self.sum()?;
        match (self.eat(")"), self.peek()) {
            (Some(_), _) => Ok(()),
            (None, None) => Err(error(opened, "this bracket is never closed")),
            (None, Some(other)) => Err(error(self.position, format!("expected an operator or “)” before “{other}”"))),
        }
    }

    fn atom(&mut self) -> Parsed {
        let op = match self.peek() {
            Some('(') => return self.bracket(),
            Some('0'..='9' | '.') => self.number()?,
            Some('a'..='z') => self.word()?,
            Some(other) => return Err(error(self.position, format!("expected a number or a variable, not “{other}”"))),
            None => return Err(error(self.position, "the formula ends where a number or a variable should follow")),
        };
        self.ops.push(op);
        Ok(())
    }

    fn number(&mut self) -> Result<Op, SyntaxError> {
        let start = self.position;
        let mut digits = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if let ['e', next @ ('+' | '-' | '0'..='9'), ..] = self.text[self.position..] {
            self.position += 2;
            digits = format!("{digits}e{next}{}", self.take_while(|c| c.is_ascii_digit()));
        }
        let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
        value.map(Op::Number).ok_or_else(|| error(start, format!("“{digits}” is not a number")))
    }

    fn word(&mut self) -> Result<Op, SyntaxError> {
        let start = self.position;
        let word = self.take_while(|c| c.is_ascii_alphanumeric());
        let function = match word.as_str() {
            "sqrt" => Op::Sqrt,
            "exp" => Op::Exp,
            "log" | "ln" => Op::Log,
            "x" => return Ok(Op::Variable(Stat::mean(0))),
            "y" => return Ok(Op::Variable(Stat::variance(0))),
            _ => {
                let known = || Stat::all(self.estimates);
                return known().find(|stat| stat.to_string() == word).map(Op::Variable).ok_or_else(|| {
                    let names = known().map(|stat| stat.to_string()).collect::<Vec<_>>().join(", ");
                    error(start, format!("“{word}” is unknown; use {names}, sqrt, exp or log, or add an estimate"))
                });
            }
        };
        self.bracket().map(|()| function)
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
        let (deep, long) = (format!("{}x1", "(".repeat(40)), "x1+".repeat(200));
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
