//! From a formula's text to its operations in postfix order, by recursive descent.

use super::operation::{Binary, Operation, Unary};
use scqp::Stat;

const MAX_LENGTH: usize = 500;
const MAX_NESTING: usize = 32;

#[derive(Debug, PartialEq)]
pub struct SyntaxError {
    /// Counted in characters, from 0.
    pub position: usize,
    pub reason: String,
}

fn error(position: usize, reason: impl Into<String>) -> SyntaxError {
    SyntaxError { position, reason: reason.into() }
}

pub fn parse(text: &str, estimates: usize) -> Result<Vec<Operation>, SyntaxError> {
    let text: Vec<char> = text.chars().take(MAX_LENGTH + 1).map(plain_character).collect();
    if text.len() > MAX_LENGTH {
        return Err(error(MAX_LENGTH, format!("a formula may have at most {MAX_LENGTH} characters; shorten it")));
    }
    let mut parser = Parser { text, position: 0, depth: 0, estimates, operations: Vec::new() };
    parser.sum()?;
    match parser.peek() {
        Some(')') => return Err(error(parser.position, "this bracket was never opened")),
        Some(other) => return Err(error(parser.position, format!("expected one of + - * / ^ before “{other}”"))),
        None => {}
    }
    if !parser.operations.iter().any(|operation| matches!(operation, Operation::Variable(_))) {
        return Err(error(0, "use at least one variable, such as the return x1 or the variance y1"));
    }
    Ok(parser.operations)
}

/// Typeset signs and capitals stand for the plain ones.
fn plain_character(character: char) -> char {
    match character {
        '−' | '–' => '-',
        '×' | '·' => '*',
        other => other.to_ascii_lowercase(),
    }
}

struct Parser {
    text: Vec<char>,
    position: usize,
    depth: usize,
    estimates: usize,
    operations: Vec<Operation>,
}

impl Parser {
    /// Skips white space, and looks at the next character.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.text.get(self.position).copied()
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> String {
        let taken: String = self.text[self.position..].iter().take_while(|&&c| keep(c)).collect();
        self.position += taken.chars().count();
        taken
    }

    /// Takes the next character if it is `symbol`, and says whether it was.
    fn accept(&mut self, symbol: char) -> bool {
        if self.peek() != Some(symbol) {
            return false;
        }
        self.position += 1;
        true
    }

    /// Products, joined by + and -.
    fn sum(&mut self) -> Result<(), SyntaxError> {
        self.product()?;
        loop {
            let operator = match self.peek() {
                Some('+') => Binary::Add,
                Some('-') => Binary::Subtract,
                _ => return Ok(()),
            };
            self.position += 1;
            self.product()?;
            self.operations.push(Operation::Binary(operator));
        }
    }

    /// Factors, joined by * and /.
    fn product(&mut self) -> Result<(), SyntaxError> {
        self.factor()?;
        loop {
            let operator = match self.peek() {
                Some('*') => Binary::Multiply,
                Some('/') => Binary::Divide,
                _ => return Ok(()),
            };
            self.position += 1;
            self.factor()?;
            self.operations.push(Operation::Binary(operator));
        }
    }

    /// An atom, with any signs before it and any power after it. All recursion passes through here, so it counts depth.
    fn factor(&mut self) -> Result<(), SyntaxError> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(error(self.position, format!("a formula may nest at most {MAX_NESTING} deep; flatten it")));
        }
        if self.accept('+') {
            self.factor()?;
        } else if self.accept('-') {
            self.factor()?;
            self.operations.push(Operation::Unary(Unary::Negate));
        } else {
            self.atom()?;
            if self.accept('^') {
                self.factor()?;
                self.operations.push(Operation::Binary(Binary::Power));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// A sum in brackets, a number, a variable or a call of a function.
    fn atom(&mut self) -> Result<(), SyntaxError> {
        let operation = match self.peek() {
            Some('(') => return self.bracketed_sum(),
            Some('0'..='9' | '.') => self.number()?,
            Some('a'..='z') => self.variable_or_call()?,
            Some(other) => return Err(error(self.position, format!("expected a number or a variable, not “{other}”"))),
            None => return Err(error(self.position, "the formula ends where a number or a variable should follow")),
        };
        self.operations.push(operation);
        Ok(())
    }

    fn bracketed_sum(&mut self) -> Result<(), SyntaxError> {
        if !self.accept('(') {
            return Err(error(self.position, "expected “(”"));
        }
        let opened_at = self.position - 1;
        self.sum()?;
        if self.accept(')') {
            return Ok(());
        }
        match self.peek() {
            Some(other) => Err(error(self.position, format!("expected an operator or “)” before “{other}”"))),
            None => Err(error(opened_at, "this bracket is never closed")),
        }
    }

    fn number(&mut self) -> Result<Operation, SyntaxError> {
        let start = self.position;
        let mut digits = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if let ['e', next @ ('+' | '-' | '0'..='9'), ..] = self.text[self.position..] {
            self.position += 2;
            let rest_of_exponent = self.take_while(|c| c.is_ascii_digit());
            digits = format!("{digits}e{next}{rest_of_exponent}");
        }
        match digits.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Operation::Number(value)),
            _ => Err(error(start, format!("“{digits}” is not a number"))),
        }
    }

    fn variable_or_call(&mut self) -> Result<Operation, SyntaxError> {
        let start = self.position;
        let word = self.take_while(|c| c.is_ascii_alphanumeric());
        let function = match word.as_str() {
            "sqrt" => Unary::Sqrt,
            "exp" => Unary::Exp,
            "log" | "ln" => Unary::Log,
            _ => return self.variable(&word, start).map(Operation::Variable),
        };
        self.bracketed_sum()?;
        Ok(Operation::Unary(function))
    }

    /// The statistic that `word`, which began at `start`, names.
    fn variable(&self, word: &str, start: usize) -> Result<Stat, SyntaxError> {
        match word {
            "x" => return Ok(Stat::mean(0)),
            "y" => return Ok(Stat::variance(0)),
            _ => {}
        }
        if let Some(stat) = Stat::all(self.estimates).find(|stat| stat.to_string() == word) {
            return Ok(stat);
        }
        let names: Vec<String> = Stat::all(self.estimates).map(|stat| stat.to_string()).collect();
        let names = names.join(", ");
        Err(error(start, format!("“{word}” is unknown; use {names}, sqrt, exp or log, or add an estimate")))
    }
}
