//! The paper's problem P: minimise F(x(w), y(w)) over the weight set W, within limits on means and variances.

mod benchmark;
mod builder;
mod cash;
mod costs;
mod definition;
mod evaluation;
mod holdings;
mod limit;
mod moments;
mod objective;
mod polytope;
mod settings;
mod weight_set;

pub use builder::Builder;
pub use cash::Cash;
pub use costs::Costs;
pub use definition::Problem;
pub use holdings::{Holdings, nonzero};
pub use limit::Limit;
pub use moments::Moments;
pub use objective::{Function, Objective, Slope};
pub use settings::Settings;
pub use weight_set::{Row, Terms, WeightSet};
