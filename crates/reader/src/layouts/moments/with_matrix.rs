//! From a square block and the vectors that go with it to means and covariances. Numbers outrank headings.

use super::block::{Block, MOST_UNKNOWN_LINES, are_default_names};
use super::matrix::{Matrix, is_close};
use super::mean_and_risk::{Covariance, LAYOUT_ADVICE, MeanAndRisk};
use super::vector::{Vector, VectorValues};
use frontier_data::{Cell, Dataset, Note, ReadResult, Role, number_repeats};
use frontier_text::significant;

/// How far a volatility may be from the root of its variance, as a share of it.
const VOLATILITY_TOLERANCE: f64 = 0.05;
/// How far a correlation may be beyond ±1, and one on the diagonal from 1.
const CORRELATION_TOLERANCE: f64 = 1e-9;
const DIAGONAL_TOLERANCE: f64 = 1e-6;

/// What came of reading one matrix.
pub struct Attempt {
    pub dataset: ReadResult<Dataset>,
    /// False too if it is refused.
    pub has_means: bool,
    /// The indices of the regions that have vectors for its assets.
    pub used_regions: Vec<usize>,
}

/// The vectors may be in any of the `blocks`, either way up.
pub fn read(matrix: &Matrix, blocks: &[Block]) -> Attempt {
    let flipped = matrix.block.flipped();
    let others = blocks.iter().filter(|block| block.region != matrix.block.region);
    let others: Vec<Block> = others.flat_map(|block| [block.clone(), block.flipped()]).collect();
    let mut vectors = Vector::all(matrix.block, &matrix.rows, &matrix.columns);
    vectors.extend(Vector::all(&flipped, &matrix.columns, &matrix.rows));
    for block in &others {
        vectors.extend(vectors_in_other_block(block, &matrix.names));
    }
    let used_regions = vectors.iter().map(|vector| vector.block.region).collect();
    match read_dataset(matrix, &vectors) {
        Ok((dataset, has_means)) => Attempt { dataset: Ok(dataset), has_means, used_regions },
        Err(refusal) => Attempt { dataset: Err(refusal), has_means: false, used_regions },
    }
}

/// Its columns for these assets, but for those of a history or of a matrix of its own.
fn vectors_in_other_block<'a>(block: &'a Block<'a>, names: &[String]) -> Vec<Vector<'a>> {
    if block.columns.iter().filter(|line| line.figure().is_none()).count() > MOST_UNKNOWN_LINES {
        return Vec::new();
    }
    let Some(rows) = Vector::rows_for(block, names) else { return Vec::new() };
    let matrix_columns = Matrix::find(block).map(|matrix| matrix.columns).unwrap_or_default();
    Vector::all(block, &rows, &matrix_columns)
}

/// The dataset, and whether it has means.
fn read_dataset(matrix: &Matrix, vectors: &[Vector]) -> ReadResult<(Dataset, bool)> {
    if let Some(name) = number_repeats(&mut matrix.names.clone()).first() {
        return Err(format!("More than one row is named “{name}”. Give each asset a name of its own.").into());
    }
    let n = matrix.names.len();
    let entries = matrix.read()?;
    let diagonal: Vec<f64> = (0..n).map(|i| entries[i * n + i]).collect();
    let chosen = MeanAndRisk::choose(vectors, is_all(&diagonal, 1.0));
    let means = chosen.means()?;
    let volatilities = chosen.volatilities()?;
    let covariance = to_covariance(matrix, entries, &diagonal, volatilities)?;

    let has_means = means.is_some();
    let mut dataset = chosen.dataset(asset_names(matrix, chosen.mean), means, covariance);
    if matrix.is_by_order {
        let text = "The columns are not headed by the rows' names, so they are taken in the order of the rows.";
        dataset.notes.push(Note::info(text));
    }
    let block = matrix.block;
    let mut marks = block.marks.clone();
    marks.push(block.mark(&matrix.rows, &matrix.columns, Role::Values(None)));
    marks.append(&mut dataset.marks);
    dataset.marks = marks;
    dataset.decisions.decimal = block.sheet.grid.decimal;
    Ok((dataset, has_means))
}

/// The matrix's own, or where it has none those beside the means.
fn asset_names(matrix: &Matrix, means: Option<&Vector>) -> Vec<String> {
    if are_default_names(&matrix.names)
        && let Some(labels) = means.map(Vector::row_labels)
        && !labels.iter().any(String::is_empty)
    {
        return labels;
    }
    matrix.names.clone()
}

/// Blanks aside.
fn is_all(diagonal: &[f64], value: f64) -> bool {
    diagonal.iter().all(|&entry| entry.is_nan() || is_close(entry, value))
}

/// The entries are correlations if their diagonal is of ones, or if volatilities are given that it does not square.
fn to_covariance(
    matrix: &Matrix,
    mut entries: Vec<f64>,
    diagonal: &[f64],
    volatilities: Option<VectorValues>,
) -> ReadResult<Covariance> {
    let n = diagonal.len();
    let has_ones = is_all(diagonal, 1.0);
    if let Some(volatilities) = volatilities
        && (has_ones || !are_variances_of(diagonal, &volatilities.numbers))
    {
        let has_hundreds = n > 1 && !has_ones && is_all(diagonal, 100.0);
        let unit = if has_hundreds { 100.0 } else { 1.0 };
        scale_correlations(matrix, &mut entries, &volatilities.numbers, unit)?;
        return Ok(Covariance { entries, has_percent_sign: volatilities.has_percent_sign });
    }
    if has_ones && (n > 1 || diagonal[0].is_nan()) {
        let rest = format!(" starts a block of correlations, but no volatilities go with it. {LAYOUT_ADVICE}");
        return Err(matrix.refusal(0, 0, &rest));
    }
    for (i, &variance) in diagonal.iter().enumerate() {
        if variance.is_nan() {
            return Err(matrix.refusal(i, i, " is empty. Fill in the variance."));
        }
        if variance < 0.0 {
            return Err(matrix.refusal(i, i, " is a negative variance. Correct it."));
        }
    }
    Ok(Covariance { entries, has_percent_sign: matches!(matrix.get(0, 0), Cell::Percent(_)) })
}

/// Either of the two may be in percent, and the other in fractions.
fn are_variances_of(diagonal: &[f64], volatilities: &[f64]) -> bool {
    [1.0, 100.0, 0.01].into_iter().any(|unit| {
        diagonal.iter().zip(volatilities).all(|(variance, volatility)| {
            (variance.sqrt() - unit * volatility).abs() <= VOLATILITY_TOLERANCE * unit * volatility
        })
    })
}

/// Turns correlations, of which a perfect one is `unit`, into covariances.
fn scale_correlations(matrix: &Matrix, entries: &mut [f64], volatilities: &[f64], unit: f64) -> ReadResult<()> {
    let n = volatilities.len();
    for i in 0..n {
        for j in 0..=i {
            let correlation = entries[i * n + j] / unit;
            let product = volatilities[i] * volatilities[j];
            let is_out_of_range = correlation.abs() > 1.0 + CORRELATION_TOLERANCE;
            let is_bad_diagonal = i == j && (correlation - 1.0).abs() > DIAGONAL_TOLERANCE;
            // The correlations of a riskless asset count for nothing.
            if product != 0.0 && (is_out_of_range || is_bad_diagonal) {
                return Err(bad_correlation(matrix, i, j, correlation));
            }
            entries[i * n + j] = if i == j { product } else { product * correlation };
            entries[j * n + i] = entries[i * n + j];
        }
    }
    Ok(())
}

fn bad_correlation(matrix: &Matrix, i: usize, j: usize, correlation: f64) -> Note {
    let value = significant(correlation, 6);
    let rule = if i == j { "an asset's correlation with itself is 1" } else { "a correlation is between −1 and 1" };
    let rest =
        format!(" is {value}, but {rule}. Correct it; or, if these are covariances, remove the volatility column.");
    matrix.refusal(i, j, &rest)
}
