//! Numbers as people and spreadsheets spell them.

mod affixes;
mod missing;
mod parse;
mod votes;

pub use affixes::currency;
pub(crate) use affixes::half_width;
pub use missing::{is_error, is_missing, is_missing_code};
pub use parse::{Number, is_code, parse, parse_plain, parse_short};
pub use votes::Votes;
