//! The lessons, in a textbook's order. Each file has one lesson's words, its figure, and the numbers that it quotes.

mod benchmarks;
mod beta;
mod complete_portfolio;
mod compounding;
mod diversification;
mod equal_weights;
mod estimation_error;
mod flat_optimum;
mod holdings_limit;
mod inner_loop;
mod outer_loop;
mod preferences;
mod returns;
mod short_selling;
mod sparsity;
mod tangency;
mod two_assets;
mod views;
mod walk_figure;
mod working_set;

pub use walk_figure::GAP_MARK;

use super::lesson::Lesson;
use std::ops::Range;

pub static LESSONS: [Lesson; 19] = [
    returns::LESSON,
    two_assets::LESSON,
    diversification::LESSON,
    short_selling::LESSON,
    tangency::LESSON,
    complete_portfolio::LESSON,
    preferences::LESSON,
    beta::LESSON,
    benchmarks::LESSON,
    compounding::LESSON,
    estimation_error::LESSON,
    flat_optimum::LESSON,
    views::LESSON,
    equal_weights::LESSON,
    sparsity::LESSON,
    holdings_limit::LESSON,
    outer_loop::LESSON,
    inner_loop::LESSON,
    working_set::LESSON,
];

/// Each has a heading, and the indices of its lessons.
pub const PARTS: [(&str, Range<usize>); 4] = [
    ("Risk and return", 0..4),
    ("Choosing a portfolio", 4..9),
    ("In practice", 9..16),
    ("How SCQP finds the answer", 16..19),
];
