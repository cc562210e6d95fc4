//! The question that ends a lesson.

pub struct Question {
    pub ask: &'static str,
    pub key: AnswerKey,
    /// Shown after a first wrong reply.
    pub hint: &'static str,
    /// Shown after the right reply, or a second wrong one.
    pub why: &'static str,
}

#[derive(Clone, Copy)]
pub enum AnswerKey {
    /// In the unit that follows it.
    Number(f64, &'static str),
    /// The options, and the index of the right one.
    Choice(&'static [&'static str], usize),
}

/// A number is right within this share of itself, which allows for rounding.
const RELATIVE_TOLERANCE: f64 = 0.01;

impl AnswerKey {
    /// An option is given by its index.
    pub fn accepts(self, given: f64) -> bool {
        match self {
            Self::Number(right, _) => (given - right).abs() <= RELATIVE_TOLERANCE * right.abs(),
            Self::Choice(_, right) => given == right as f64,
        }
    }
}
