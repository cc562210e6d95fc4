//! A teacher's course in a URL's fragment: a title, and the fragments of its entries. docs/formats.md has the layout.

use super::link::WITH_HISTORY;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use frontier_data::names::short_name;

pub const MAX_COURSE_ENTRIES: usize = 100;
const PREFIX: &str = "s2.course.";
/// Without it, a link that is cut short between two entries would pass for a shorter course.
const END: &str = "end";
/// Stands for the history of the last entry that has one.
const SAME_HISTORY: &str = "same";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct CourseLink {
    pub title: String,
    pub entries: Vec<String>,
    /// Whether there was more after these entries.
    pub is_cut: bool,
}

impl CourseLink {
    pub fn to_fragment(&self) -> String {
        let mut parts = vec![format!("{PREFIX}{}", BASE64_URL_SAFE_NO_PAD.encode(&self.title))];
        let mut last_history = "";
        for entry in &self.entries {
            match split_history(entry) {
                Some((settings, history)) if history == last_history => {
                    parts.push(format!("{settings}.{SAME_HISTORY}"))
                }
                split => {
                    last_history = split.map_or(last_history, |(_, history)| history);
                    parts.push(entry.clone());
                }
            }
        }
        parts.push(if self.is_cut { String::new() } else { END.into() });
        parts.join("~")
    }

    /// None if the fragment is not a course's at all.
    pub fn parse(fragment: &str) -> Option<Self> {
        // Some mail programs escape a tilde.
        let payload = fragment.strip_prefix(PREFIX)?.replace("%7E", "~").replace("%7e", "~");
        let mut parts: Vec<&str> = payload.split('~').collect();
        let title = BASE64_URL_SAFE_NO_PAD.decode(parts.remove(0)).unwrap_or_default();
        // The last part of a link that is cut short may be the start of one name, and the whole of another.
        let is_cut = parts.pop() != Some(END) || parts.len() > MAX_COURSE_ENTRIES;
        let mut entries = Vec::new();
        let mut last_history = "";
        for part in parts.into_iter().take(MAX_COURSE_ENTRIES) {
            match split_history(part) {
                Some((settings, SAME_HISTORY)) => entries.push(format!("{settings}.{last_history}")),
                split => {
                    last_history = split.map_or(last_history, |(_, history)| history);
                    entries.push(part.to_owned());
                }
            }
        }
        Some(Self { title: short_name(&String::from_utf8_lossy(&title)), entries, is_cut })
    }
}

/// An entry that has a history, as all before that and the history.
fn split_history(entry: &str) -> Option<(&str, &str)> {
    entry.rsplit_once('.').filter(|_| entry.starts_with(WITH_HISTORY))
}
