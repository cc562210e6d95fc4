//! The key for a class, as CSV. Its figures are written as each student's page writes them.

use super::given::GivenTable;
use super::problem::{Prepared, Solved};
use super::rounding::{Setting, settings};
use crate::export::{Csv, LINE_END, text_cell};
use frontier_text::significant;
use serde::{Deserialize, Serialize};
use web_time::Instant;

const SLICE_SECONDS: f64 = 0.1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Student {
    /// As the class list has it.
    pub listed: String,
    pub understood: String,
}

#[derive(Serialize, Deserialize)]
pub struct KeyRows {
    /// The start of the file.
    pub head: String,
    /// One for each of the first students, with its line's end.
    pub rows: Vec<String>,
}

/// The headings, and one student's figure under each.
#[derive(Default)]
struct Columns {
    headings: Vec<String>,
    figures: Vec<String>,
}

impl KeyRows {
    pub(super) fn of(prepared: &Prepared, students: &[Student]) -> Result<Self, String> {
        let start = Instant::now();
        let head = Csv::new("Student,Understood as", &Columns::of(&prepared.common).headings).finish();
        let mut rows = Vec::new();
        for Student { listed, understood } in students {
            let figures = Columns::of(&prepared.for_student(understood)?).figures.join(",");
            rows.push(format!("{},{},{figures}{LINE_END}", text_cell(listed), text_cell(understood)));
            if start.elapsed().as_secs_f64() > SLICE_SECONDS {
                break;
            }
        }
        Ok(Self { head, rows })
    }
}

impl Columns {
    fn of(solved: &Solved) -> Self {
        let units = solved.problem.scenario.view.units;
        let mut columns = Self::default();
        columns.push_market(&GivenTable::of(solved));
        for (index, (part, answers)) in solved.problem.parts.iter().zip(&solved.answers).enumerate() {
            let number = index + 1;
            for Setting { name, family, value } in settings(&mut part.clone()) {
                let written = family.measure().map_or(significant(*value, 3), |measure| units.short(measure, *value));
                columns.push(format!("Part {number} given: {name}"), &written);
            }
            for (asked, expected) in part.find.iter().zip(&answers.figures) {
                let written = expected.as_ref().map_or("", |expected| &expected.written);
                columns.push(format!("Part {number} answer: {}", asked.label()), written);
            }
        }
        columns
    }

    /// Each correlation comes once.
    fn push_market(&mut self, table: &GivenTable) {
        let first_correlation = table.headings.len() - table.correlation_columns;
        for (index, row) in table.rows.iter().enumerate() {
            for (column, (heading, cell)) in table.headings.iter().zip(row).enumerate().skip(1) {
                if column < first_correlation && !cell.is_empty() {
                    self.push(format!("{heading} of {}", row[0]), cell);
                } else if (first_correlation..first_correlation + index).contains(&column) {
                    self.push(format!("Correlation of {heading} and {}", row[0]), cell);
                }
            }
        }
    }

    /// A spreadsheet takes only a hyphen for a minus sign.
    fn push(&mut self, heading: String, figure: &str) {
        self.headings.push(heading);
        self.figures.push(figure.replace('−', "-"));
    }
}
