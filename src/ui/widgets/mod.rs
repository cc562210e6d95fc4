//! Small parts that the page is built of. All text goes in as text nodes, never as markup.

mod buttons;
mod chart;
mod fields;
mod fold;
mod message;
mod number;
mod picture;
mod slider;
mod table;
mod term;
mod unit;

pub use buttons::{IconButton, Progress, RemoveButton};
pub use chart::{Chart, position};
pub use fields::{Checkbox, Choice, DateField, Select, TextField};
pub use fold::Fold;
pub use message::{FailureIn, Offers, RemarkMessage};
pub use number::NumberField;
pub use picture::{Gallery, Picture, Surface};
pub use slider::{Range, Slider};
pub use table::{Scroll, Table, TextRow};
pub use term::{Glossary, Term};
pub use unit::{Notation, Unit};
