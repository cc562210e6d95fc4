//! The objective and its parameters.

mod parameter;
mod ranges;
mod section;
mod select;

pub use parameter::ParameterSlider;
pub use section::ObjectiveSection;
