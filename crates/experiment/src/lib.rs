#![doc = include_str!("../README.md")]

mod applications;
mod draws;
pub mod kernel;
mod measurement;
mod methods;
mod race_result;
pub mod report;

pub use applications::Application;
pub use draws::{PERIODS_PER_ASSET, SolvedDraw, draw, solvable_draws, time_scqp};
pub use measurement::{Measurement, Plan, exponent};
pub use methods::Method;
pub use race_result::{COMMON_GAP, LEAST_SECONDS, RaceResult, TimedPoint};
