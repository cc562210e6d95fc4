//! Small parts that the page is built of. All text goes in as text nodes, never as markup.

mod buttons;
mod chart;
mod fold;
mod input;
mod message;
mod table;
mod term;

pub use buttons::{IconButton, Progress, RemoveButton};
pub use chart::{Chart, Gallery, Picture, Surface, position};
pub use fold::Fold;
pub use input::{Checkbox, Choice, DateField, Notation, NumberField, Range, Select, Slider, TextField, Unit};
pub use message::{FailureIn, Offers, RemarkMessage};
pub use table::{ExactCell, ExactRow, Scroll, Table, TableTools, TextRow};
pub use term::{Glossary, Term, explanation_id};
