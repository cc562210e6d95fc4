#![doc = include_str!("../README.md")]

pub mod calendar;
mod dataset;
mod history;
mod limits;
mod median;
pub mod names;
mod note;
mod returns;
mod selection;
mod sheet;
pub mod statement;
pub mod words;

pub use calendar::{Timestamp, date_text, period_name, timestamp};
pub use dataset::{Content, Dataset, Decisions, Mark, Panel, Role, SeriesKind, Spare, StatedMoments, number_repeats};
pub use history::align::{Coverage, History, align, align_with};
pub use history::date_range::rows_between;
pub use history::meaning;
pub use history::spans::{Span, short_histories, spans, wild_histories};
pub use limits::{MAX_ASSETS, MAX_BYTES, MAX_CELLS, check_shape, check_size};
pub use median::median;
pub use note::{CellAddress, Impact, Note, ReadResult};
pub use returns::Returns;
pub use selection::{Adjustment, DateOrder, Decimal, Override, Selection, Values};
pub use sheet::area::{Area, column_name, overlap};
pub use sheet::builder::{GridBuilder, StoredCell, too_large};
pub use sheet::cell::Cell;
pub use sheet::grid::{CellKind, Grid};
pub use sheet::number::{Number, parse as parse_number};
pub use sheet::oriented::Sheet;
pub use sheet::sheet_view::SheetView;
pub use sheet::{date, number};
