//! Where the data comes from, and what there is to know about it.

mod files;
mod histories;
mod messages;
mod overrides;
mod section;

pub use histories::SpanBars;
pub use messages::Refusal;
pub use overrides::Overrides;
pub use section::{DataName, DataSection, data_summary};
