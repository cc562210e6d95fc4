//! Reading a pasted block of cells, as it comes from a spreadsheet or a book's page.

use crate::ui::widgets::Unit;
use frontier_scenario::Units;
use frontier_service::FigureTable;

/// A longer block is a history, and is opened as a file.
const MAX_ROWS: usize = 60;
/// No shorter text is taken for a date.
const MIN_DATE_LENGTH: usize = 6;
/// A copied figure keeps so many digits after its first, which leaves out the rounding of a change of units.
const RANGE_DECIMALS: usize = 11;
/// How a row of means is labelled, where the assets go across.
const MEAN_LABELS: [&str; 6] = ["mean", "expected", "return", "e(", "e[", "μ"];

#[derive(Debug)]
pub struct PastedBlock {
    /// One for each row, or none.
    pub names: Vec<String>,
    /// The cells of each asset, without its name.
    pub rows: Vec<Vec<String>>,
}

impl PastedBlock {
    /// None for the text of one cell. And for a history or a headed table of betas, which are opened as files.
    pub fn read(text: &str) -> Option<Self> {
        let mut rows = split_rows(text);
        if rows.is_empty() || is_one_cell(text, &rows) || is_history(&rows) || has_betas(&rows) {
            return None;
        }
        if !rows.iter().any(|row| has_numbers(row)) {
            return Some(Self { names: rows.concat(), rows: Vec::new() });
        }
        let headings = if has_numbers(&rows[0]) { Vec::new() } else { rows.remove(0) };
        let labels = take_labels(&mut rows);
        if labels.first().is_some_and(|label| is_mean_label(label)) {
            return Some(Self::from_columns(&headings, &rows));
        }
        pad_upper_triangle(&mut rows);
        Some(Self { names: labels, rows })
    }

    /// A range of the grid itself: each line is a name, which may be empty, and then its figures.
    pub fn write_range(table: &FigureTable) -> String {
        let mut text = String::new();
        for row in &table.rows {
            text += &row.name.replace(['\t', '\r', '\n'], " ");
            for figure in &row.figures {
                text.push('\t');
                if !figure.is_nan() {
                    text += &format!("{figure:.RANGE_DECIMALS$e}").parse().unwrap_or(*figure).to_string();
                }
            }
            text.push('\n');
        }
        text
    }

    /// The reverse of [`Self::write_range`]. None for no text.
    pub fn read_range(text: &str) -> Option<Self> {
        let mut block = Self { names: Vec::new(), rows: Vec::new() };
        for line in text.lines() {
            let mut cells = line.split('\t').map(str::to_owned);
            block.names.extend(cells.next());
            block.rows.push(cells.collect());
        }
        (!block.rows.is_empty()).then_some(block)
    }

    /// From a block whose assets go across. Their names are the last of the headings.
    fn from_columns(headings: &[String], rows: &[Vec<String>]) -> Self {
        let width = rows[0].len();
        let names = match headings.len().checked_sub(width) {
            Some(first) => headings[first..].to_vec(),
            None => Vec::new(),
        };
        let column = |index: usize| rows.iter().map(|row| row.get(index).cloned().unwrap_or_default()).collect();
        Self { names, rows: (0..width).map(column).collect() }
    }

    pub fn is_correlation_matrix(&self) -> bool {
        let size = self.rows.len();
        let has_unit_diagonal = (0..size).all(|k| self.rows[k].get(k).and_then(|cell| number(cell)) == Some(1.0));
        size > 1 && has_unit_diagonal && self.rows.iter().all(|row| row.len() <= size)
    }
}

pub fn number(text: &str) -> Option<f64> {
    Unit::Plain.notation(Units::default()).parse(text)
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && number(text).is_none()
}

fn has_numbers(row: &[String]) -> bool {
    row.iter().any(|cell| number(cell).is_some())
}

fn is_mean_label(label: &str) -> bool {
    let label = label.to_lowercase();
    MEAN_LABELS.iter().any(|start| label.starts_with(start))
}

/// A name with a number in it, such as "Fund 2", splits into two cells and is still one.
fn is_one_cell(text: &str, rows: &[Vec<String>]) -> bool {
    let [row] = rows else { return false };
    row.len() == 1 || (row.len() == 2 && !text.contains('\t') && is_word(&row[0]))
}

/// Beside a heading for residual risk or a row for the market, since an asset may be called Beta.
fn has_betas(rows: &[Vec<String>]) -> bool {
    let cells: Vec<String> = rows.iter().flatten().map(|cell| cell.to_lowercase()).collect();
    let has = |parts: &[&str]| cells.iter().any(|cell| parts.iter().any(|part| cell.contains(part)));
    let has_market = cells.iter().any(|cell| cell.starts_with("market"));
    has(&["beta", "β"]) && (has_market || has(&["resid", "specific", "idiosyn", "systematic", "(e)"]))
}

fn is_history(rows: &[Vec<String>]) -> bool {
    let is_date = |cell: &str| cell.len() >= MIN_DATE_LENGTH && cell.starts_with(char::is_numeric) && is_word(cell);
    rows.len() > MAX_ROWS || rows.iter().skip(1).any(|row| is_date(&row[0]))
}

/// Removes the first cell of each row, if all of those are words.
fn take_labels(rows: &mut [Vec<String>]) -> Vec<String> {
    if !rows.iter().all(|row| is_word(&row[0])) {
        return Vec::new();
    }
    rows.iter_mut().map(|row| row.remove(0)).collect()
}

/// An upper triangle has lost the blanks that its rows start with.
fn pad_upper_triangle(rows: &mut [Vec<String>]) {
    let width = rows[0].len();
    let is_upper_triangle = rows.iter().enumerate().all(|(index, row)| row.len() + index == width);
    if is_upper_triangle {
        for (index, row) in rows.iter_mut().enumerate() {
            row.splice(..0, vec![String::new(); index]);
        }
    }
}

fn split_rows(text: &str) -> Vec<Vec<String>> {
    let delimiter = find_delimiter(text);
    let split_line = |line: &str| match delimiter {
        Some(delimiter) => line.split(delimiter).map(|cell| unguarded(cell.trim()).to_owned()).collect(),
        None => split_at_spaces(line),
    };
    text.lines().filter(|line| !line.trim().is_empty()).map(split_line).collect()
}

/// Without the apostrophe that keeps a copied name from being run as a formula.
fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}

fn find_delimiter(text: &str) -> Option<char> {
    for delimiter in ['\t', ';'] {
        if text.contains(delimiter) {
            return Some(delimiter);
        }
    }
    // A comma inside a number is a decimal mark.
    let has_commas = text.split_whitespace().any(|cell| cell.contains(',') && (is_word(cell) || cell.ends_with(',')));
    has_commas.then_some(',')
}

/// The words that a line of numbers starts with are one name.
fn split_at_spaces(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = line.split_whitespace().map(str::to_owned).collect();
    let word_count = cells.iter().take_while(|cell| is_word(cell)).count();
    if word_count > 1 {
        let name = cells[..word_count].join(" ");
        cells.splice(..word_count, [name]);
    }
    cells
}
