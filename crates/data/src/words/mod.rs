//! The words that headings and dates use, in the languages that data vendors export.

mod currencies;
mod dates;
mod figures;
mod headings;
mod matching;
mod quote_fields;

pub use currencies::{currency_codes, heading_currency, is_currency, is_exchange_rate};
pub(crate) use dates::is_date_filler;
pub use dates::month;
pub use figures::{Figure, figure, is_summary, mean_rank};
pub use headings::{
    is_calculation, is_date, is_factor, is_identifier, is_inflation, is_mix, is_probability, is_rate, is_row_number,
    is_security, ticker_rank,
};
pub use matching::{fold, split, tidy};
pub use quote_fields::{Field, are_quote_fields, field};
