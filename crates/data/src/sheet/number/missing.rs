//! How files say that a value is missing.

pub fn is_missing(cell: &str) -> bool {
    const WORDS: [&str; 24] = [
        "", ".", "..", "...", "-", "--", "—", "–", "?", "na", "n/a", "n.a.", "n.a", "nan", "-nan", "null", "none",
        "nil", "<na>", "nd", "n/d", "\\n", "missing", "k.a.",
    ];
    is_error(cell) || WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// A spreadsheet's error, such as #N/A, #NV, #DIV/0! or Err:502. A row of # is a number too wide to show, and is none.
pub fn is_error(cell: &str) -> bool {
    cell.strip_prefix('#').is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || "¡¿".contains(c)))
        || cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok())
}

/// The codes that data libraries use for a missing value.
pub fn is_missing_code(value: f64) -> bool {
    value == -99.99 || value == -999.0 || value == -9999.0
}
