//! What the lessons say, in a textbook's order.

mod equilibrium;
mod frontier;
mod practice;

use super::lesson::Lesson;

pub static LESSONS: [Lesson; 14] = [
    frontier::TWO_ASSETS,
    frontier::DIVERSIFICATION,
    frontier::SHORT_SELLING,
    frontier::TANGENCY,
    frontier::COMPLETE_PORTFOLIO,
    frontier::PREFERENCES,
    equilibrium::BETA,
    equilibrium::BENCHMARKS,
    practice::ESTIMATION_ERROR,
    equilibrium::VIEWS,
    practice::EQUAL_WEIGHTS,
    practice::SPARSITY,
    practice::HOLDINGS_LIMIT,
    practice::SCQP,
];
