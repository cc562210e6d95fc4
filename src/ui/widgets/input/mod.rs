//! Inputs that are bound to a value: lists, tick boxes, text, dates, numbers and sliders.

mod fields;
mod number;
mod slider;
mod unit;

pub use fields::{Checkbox, Choice, DateField, Select, TextField};
pub use number::NumberField;
pub use slider::{Range, Slider};
pub use unit::{Notation, Unit};
