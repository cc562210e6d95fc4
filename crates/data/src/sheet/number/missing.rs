//! How files say that a value is missing.

pub fn is_missing(cell: &str) -> bool {
    const WORDS: [&str; 24] = [
        "", ".", "..", "...", "-", "--", "—", "–", "?", "na", "n/a", "n.a.", "n.a", "nan", "-nan", "null", "none",
        "nil", "<na>", "nd", "n/d", "\\n", "missing", "k.a.",
    ];
    // Spreadsheet errors such as #N/A, #NV and #DIV/0!; a row of # is a number too wide to show, and is not missing.
    let is_error = cell.strip_prefix('#').is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '¡'));
    is_error || WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// The codes that data libraries use for a missing value.
pub fn is_missing_code(value: f64) -> bool {
    value == -99.99 || value == -999.0 || value == -9999.0
}
