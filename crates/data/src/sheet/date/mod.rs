//! Dates as people and spreadsheets spell them. A cell is parsed alone; its order is decided from the whole column.

mod column;
mod numeric;
mod period;
#[cfg(test)]
mod tests;
mod time;
mod value;
mod written;

pub use column::{days, possible_orders};
pub use numeric::{Spelling, of_number, of_unix_time, unix_spelling};
pub use period::period;
pub use time::parse_time;
pub use value::Date;
pub use written::parse;
