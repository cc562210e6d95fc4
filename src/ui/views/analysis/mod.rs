//! Views of the answer: what it holds, where its risk comes from, how it was found, and how it compares.

mod betas;
mod changed_holdings;
mod compare;
mod composition;
mod correlations;
mod holdings_study;
mod orders;
mod risk;
mod solver;
mod steps;
mod trades;
mod working;

pub use compare::CompareView;
pub use composition::CompositionView;
pub use risk::RiskView;
pub use solver::SolverView;
pub use steps::StepsView;
pub use trades::TradesView;
pub use working::WorkingView;
