//! What a cell holds.

use super::date::Date;
use crate::calendar::Timestamp;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    Empty,
    Number(f64),
    /// Written or formatted with a percent sign; already divided by 100.
    Percent(f64),
    Date(Date),
    /// Seconds into a day.
    Time(Timestamp),
    /// Such as NA. In a heading it is a name.
    Missing(&'a str),
    Word(&'a str),
}

impl<'a> Cell<'a> {
    pub fn is_empty(self) -> bool {
        matches!(self, Self::Empty)
    }

    pub fn value(self) -> Option<f64> {
        if let Self::Number(value) | Self::Percent(value) = self { Some(value) } else { None }
    }

    pub fn is_number(self) -> bool {
        self.value().is_some()
    }

    pub fn word(self) -> Option<&'a str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    pub fn text(self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Number(value) => value.to_string(),
            Self::Percent(value) => frontier_text::short_percent(value),
            Self::Date(date) => date.to_string(),
            Self::Time(time) => format!("{:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60),
            Self::Missing(text) | Self::Word(text) => text.into(),
        }
    }
}
