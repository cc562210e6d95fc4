//! The objective and its parameters.

mod parameter;
mod ranges;
mod rate;
mod section;
mod select;

pub use parameter::ParameterSlider;
pub use rate::is_rate_with_objective;
pub use section::ObjectiveSection;
