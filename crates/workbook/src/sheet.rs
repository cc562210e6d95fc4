//! A worksheet in the workbook's style, and the addresses of cells. Rows and columns count from 0.

use frontier_scenario::Units;
use rust_xlsxwriter::utility::column_number_to_name;
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Formula, Worksheet, XlsxError};

/// In characters.
const NAME_WIDTHS: [usize; 2] = [18, 40];
const FIGURE_WIDTH: f64 = 14.0;
/// In points: room for two lines.
const HEADING_HEIGHT: f64 = 32.0;
/// Financial models write their inputs in blue.
const INPUT_COLOUR: Color = Color::RGB(0x1560C4);
const HEADING_GROUND: Color = Color::RGB(0xE8F0FB);
const NOTE_COLOUR: Color = Color::RGB(0x5D6777);

pub const WEIGHT: &str = "0.00%";
pub const RATIO: &str = "0.0000";
pub const COVARIANCE: &str = "0.000000";

pub type Written = Result<(), XlsxError>;

/// The number format of a return or a volatility.
pub fn rate_format(units: Units) -> &'static str {
    if units.fractions { "0.00000" } else { "0.000%" }
}

/// "B3".
pub fn cell(row: usize, column: usize) -> String {
    format!("{}{}", column_number_to_name(column as u16), row + 1)
}

/// "$B$3".
pub fn fixed_cell(row: usize, column: usize) -> String {
    format!("${}${}", column_number_to_name(column as u16), row + 1)
}

/// "$B$3:$C$4", from its first cell and its size.
pub fn fixed_range([row, column]: [usize; 2], [rows, columns]: [usize; 2]) -> String {
    format!("{}:{}", fixed_cell(row, column), fixed_cell(row + rows - 1, column + columns - 1))
}

pub struct Sheet(pub Worksheet);

impl Sheet {
    /// Its first column is wide enough for the `names`, and the others for figures.
    pub fn new(title: &str, names: &[String], columns: usize) -> Result<Self, XlsxError> {
        let longest_name = names.iter().map(|name| name.chars().count() + 2).max().unwrap_or(0);
        let mut sheet = Worksheet::new();
        sheet.set_name(title)?;
        sheet.set_column_width(0, longest_name.clamp(NAME_WIDTHS[0], NAME_WIDTHS[1]) as f64)?;
        sheet.set_column_range_width(1, columns as u16, FIGURE_WIDTH)?;
        Ok(Self(sheet))
    }

    pub fn headings<'a>(&mut self, row: usize, headings: impl IntoIterator<Item = &'a str>) -> Written {
        let format = Format::new().set_bold().set_text_wrap().set_background_color(HEADING_GROUND);
        let first = format.set_border_bottom(FormatBorder::Thin);
        let others = first.clone().set_align(FormatAlign::Right);
        for (column, heading) in headings.into_iter().enumerate() {
            let format = if column == 0 { &first } else { &others };
            self.0.write_string_with_format(row as u32, column as u16, heading, format)?;
        }
        self.0.set_row_height(row as u32, HEADING_HEIGHT)?;
        Ok(())
    }

    /// The first row and the first column stay in view.
    pub fn freeze_headings(&mut self) -> Written {
        self.0.set_freeze_panes(1, 1).map(drop)
    }

    pub fn name(&mut self, row: usize, name: &str) -> Written {
        self.0.write_string(row as u32, 0, name).map(drop)
    }

    pub fn bold_name(&mut self, row: usize, name: &str) -> Written {
        self.0.write_string_with_format(row as u32, 0, name, &Format::new().set_bold()).map(drop)
    }

    pub fn note(&mut self, row: usize, column: usize, note: &str) -> Written {
        let format = Format::new().set_font_color(NOTE_COLOUR).set_indent(u8::from(column > 0));
        self.0.write_string_with_format(row as u32, column as u16, note, &format).map(drop)
    }

    pub fn input(&mut self, row: usize, column: usize, value: f64, number_format: &str) -> Written {
        let format = Format::new().set_num_format(number_format).set_font_color(INPUT_COLOUR);
        self.0.write_number_with_format(row as u32, column as u16, value, &format).map(drop)
    }

    /// A figure that no formula reads.
    pub fn figure(&mut self, row: usize, column: usize, value: f64, number_format: &str) -> Written {
        let format = Format::new().set_num_format(number_format);
        self.0.write_number_with_format(row as u32, column as u16, value, &format).map(drop)
    }

    /// The `result` is stored for viewers that do not calculate.
    pub fn formula(
        &mut self,
        row: usize,
        column: usize,
        formula: &str,
        result: impl ToString,
        number_format: &str,
    ) -> Written {
        let format = Format::new().set_num_format(number_format).set_align(FormatAlign::Right);
        let formula = Formula::new(formula).set_result(result.to_string());
        self.0.write_formula_with_format(row as u32, column as u16, formula, &format).map(drop)
    }
}
