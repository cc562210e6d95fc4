//! Finding whether the numbers of a text have a decimal point or a decimal comma.

use super::records::Records;
use super::separator::trim;
use frontier_data::number::Votes;
use frontier_data::{Decimal, Impact, Note, Override};

/// So many cells vote on the decimal mark, unless none of them proves it.
const SAMPLE_CELLS: usize = 2_000;
/// The columns that may have a mark of their own.
const MOST_COLUMNS: usize = 100_000;

pub struct DecimalMarks {
    /// For the columns that do not prove their own.
    pub default: Decimal,
    by_column: Vec<Decimal>,
    /// A warning, if the default is a guess that matters.
    pub doubt: Option<Note>,
}

impl DecimalMarks {
    pub fn given(mark: Decimal) -> Self {
        Self { default: mark, by_column: Vec::new(), doubt: None }
    }

    pub fn detect(text: &str, separator: u8) -> Self {
        let votes = votes_by_column(text, separator);
        let (default, doubt) = match most_proved(&votes) {
            Some(mark) => (mark, None),
            None => guess(&votes, separator),
        };
        let by_column = votes.iter().map(|votes| votes.verdict().unwrap_or(default)).collect();
        Self { default, by_column, doubt }
    }

    #[inline]
    pub fn of_column(&self, column: usize) -> Decimal {
        self.by_column.get(column).copied().unwrap_or(self.default)
    }
}

fn votes_by_column(text: &str, separator: u8) -> Vec<Votes> {
    let mut votes: Vec<Votes> = Vec::new();
    let mut records = Records::new(text, separator);
    let mut counted = 0;
    let mut is_proved = false;
    while (counted < SAMPLE_CELLS || !is_proved) && records.advance() {
        for (column, cell) in records.cells().take(MOST_COLUMNS).enumerate() {
            if !may_vote(cell) {
                continue;
            }
            votes.resize(votes.len().max(column + 1), Votes::default());
            votes[column].count(trim(cell));
            counted += 1;
            is_proved = is_proved || votes[column].verdict().is_some();
        }
    }
    votes
}

/// Whether a cell has digits, and either a mark or the length of one group of thousands.
fn may_vote(cell: &[u8]) -> bool {
    cell.iter().any(u8::is_ascii_digit) && (cell.len() == 3 || cell.iter().any(|byte| matches!(byte, b'.' | b',')))
}

/// The mark that more columns prove, and the point if as many prove each. None if no column proves one.
fn most_proved(votes: &[Votes]) -> Option<Decimal> {
    let commas = votes.iter().filter(|votes| votes.verdict() == Some(Decimal::Comma)).count();
    let points = votes.iter().filter(|votes| votes.verdict() == Some(Decimal::Point)).count();
    if commas > points {
        Some(Decimal::Comma)
    } else if points > 0 {
        Some(Decimal::Point)
    } else {
        None
    }
}

/// The likelier mark where none is proved, and any doubt about it.
fn guess(votes: &[Votes], separator: u8) -> (Decimal, Option<Note>) {
    let Some(unclear) = votes.iter().find_map(Votes::unclear) else { return (Decimal::Point, None) };
    // A comma that could group thousands does so in a comma-separated file, and is a decimal comma elsewhere.
    let assumed = if separator == b',' { Decimal::Point } else { unclear };
    if unclear == Decimal::Point && separator != b';' {
        return (assumed, None);
    }
    let text = format!(
        "Every mark in the numbers is followed by three digits, so it could group thousands. A {} is assumed.",
        assumed.name()
    );
    let doubt = Note::warning(text)
        .with_impact(Impact::Share(0.3))
        .offering(format!("Use a {}", assumed.other().name()), Override::Decimal(assumed.other()));
    (assumed, Some(doubt))
}
