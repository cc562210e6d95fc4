//! From a square block and the lines that go with it to means and covariances. Numbers outrank headings.

use super::block::{Block, MOST_UNKNOWN};
use super::lines::{Values, Vector};
use super::matrix::{Matrix, is_same};
use frontier_data::words::Figure;
use frontier_data::{
    Cell, Content, Dataset, Impact, Note, ReadResult, Role, StatedMoments, median, number_repeats, words,
};
use frontier_text::{list, significant};

const LAYOUT: &str = "Lay it out as: asset, mean, volatility, then a column of correlations for each asset.";
/// Bare volatilities are percentages if the middle one is in this range. Beyond it, they are in some unit of their own.
const PERCENTAGES: std::ops::Range<f64> = 1.5..200.0;

/// The dataset and whether it has means, and the islands that were used.
pub fn assemble(matrix: &Matrix, blocks: &[Block]) -> (ReadResult<(Dataset, bool)>, Vec<usize>) {
    let (flipped, others) = (matrix.block.flipped(), blocks.iter().filter(|block| block.island != matrix.block.island));
    let others: Vec<Block> = others.flat_map(|block| [block.clone(), block.flipped()]).collect();
    let mut vectors = Vector::all(matrix.block, &matrix.rows, &matrix.columns);
    vectors.extend(Vector::all(&flipped, &matrix.columns, &matrix.rows));
    let is_history =
        |block: &Block| block.columns.iter().filter(|line| words::figure(&line.label).is_none()).count() > MOST_UNKNOWN;
    for block in others.iter().filter(|block| !is_history(block)) {
        let taken = Matrix::find(block).map(|other| other.columns).unwrap_or_default();
        vectors.extend(Vector::rows_for(block, &matrix.names).iter().flat_map(|rows| Vector::all(block, rows, &taken)));
    }
    (read(matrix, &vectors), vectors.iter().map(|vector| vector.block.island).collect())
}

/// Means and risks with no square block: two assets with one correlation, or else a refusal.
pub fn without_matrix<'a, 'b>(blocks: &'b [Block<'a>]) -> Option<(&'b Block<'a>, ReadResult<Dataset>)> {
    let says = |block: &Block, wanted: &[Figure]| {
        block.columns.iter().any(|line| words::figure(&line.label).is_some_and(|figure| wanted.contains(&figure)))
    };
    let is_figures =
        |block: &Block| says(block, &[Figure::Mean]) && says(block, &[Figure::Volatility, Figure::Variance]);
    let block = blocks.iter().find(|block| is_figures(block) || is_figures(&block.flipped()))?;
    let upright = if is_figures(block) { block.clone() } else { block.flipped() };
    let is_correlation = |label: &str| words::figure(label) == Some(Figure::Correlation);
    let sides = blocks.iter().flat_map(|block| [block.clone(), block.flipped()]);
    let mut stated = sides.flat_map(|side| {
        (0..side.rows.len())
            .filter(|&row| is_correlation(&side.rows[row].label))
            .filter_map(|row| (0..side.columns.len()).find_map(|column| side.get(row, column).value()))
            .collect::<Vec<_>>()
    });
    let rows: Vec<usize> = (0..upright.rows.len()).filter(|&row| !is_correlation(&upright.rows[row].label)).collect();
    let correlation = stated.next().filter(|correlation| rows.len() == 2 && correlation.abs() <= 1.0);
    let refusal = || {
        Note::from(format!(
            "There are means and volatilities, but no square block of correlations for the {}. {LAYOUT}",
            frontier_text::count(rows.len(), "asset")
        ))
    };
    let dataset = correlation.ok_or_else(refusal).and_then(|correlation| {
        let vectors = Vector::all(&upright, &rows, &[]);
        let lines = Lines::choose(&vectors, true);
        let (risk, mean) = (lines.volatilities()?.ok_or_else(refusal)?, lines.means()?);
        let covariance = [1.0, correlation, correlation, 1.0]
            .iter()
            .enumerate()
            .map(|(k, entry)| entry * risk.numbers[k / 2] * risk.numbers[k % 2])
            .collect();
        let names = rows.iter().zip(1..).map(|(&row, k)| {
            Some(upright.rows[row].label.clone()).filter(|label| !label.is_empty()).unwrap_or(format!("Asset {k}"))
        });
        Ok(lines.dataset(names.collect(), mean, covariance, risk.is_marked, &vectors))
    });
    Some((block, dataset))
}

/// Which vectors are the means and the risks.
struct Lines<'a, 'b, 'c> {
    mean: Option<&'c Vector<'a, 'b>>,
    risk: Option<&'c Vector<'a, 'b>>,
}

impl<'a, 'b, 'c> Lines<'a, 'b, 'c> {
    /// By their labels, or else by what is left: correlations need risks, and the means come before those.
    fn choose(vectors: &'c [Vector<'a, 'b>], needs_risk: bool) -> Self {
        let named = |wanted: Figure| vectors.iter().filter(move |vector| vector.figure == Some(wanted));
        let mean = named(Figure::Mean).min_by_key(|vector| words::mean_rank(&vector.label));
        let mut unknown: Vec<&Vector> = vectors.iter().filter(|vector| vector.figure.is_none()).collect();
        let is_last_risk = needs_risk
            && unknown.len() <= 1 + usize::from(mean.is_none())
            && unknown.last().is_some_and(|last| last.could_be_risk());
        let risk = named(Figure::Volatility)
            .chain(named(Figure::Variance))
            .next()
            .or_else(|| unknown.pop_if(|_| is_last_risk));
        Self { mean: mean.or(unknown.first().copied().filter(|_| unknown.len() == 1)), risk }
    }

    fn means(&self) -> ReadResult<Option<Values>> {
        self.mean.map(|mean| mean.read(f64::MIN)).transpose()
    }

    fn volatilities(&self) -> ReadResult<Option<Values>> {
        let read = |risk: &Vector| {
            let Values { numbers, is_marked } = risk.read(0.0)?;
            Ok(Values {
                numbers: if risk.figure == Some(Figure::Variance) {
                    numbers.iter().map(|variance| variance.sqrt()).collect()
                } else {
                    numbers
                },
                is_marked,
            })
        };
        self.risk.map(read).transpose()
    }

    /// Brings means and covariances to one unit, and says what was assumed.
    fn dataset(
        &self,
        names: Vec<String>,
        mean: Option<Values>,
        mut covariance: Vec<f64>,
        is_marked: bool,
        vectors: &[Vector],
    ) -> Dataset {
        let (n, mut notes) = (names.len(), Vec::new());
        let typical = median((0..n).map(|i| covariance[i * n + i].sqrt()).collect());
        let mut seems_percent = !is_marked && PERCENTAGES.contains(&typical);
        let mut mean = mean.unwrap_or_else(|| {
            notes.push(Note::warning("No means were found, so each is 0: only minimum variance makes sense. Head their column “mean”, load them as a second file, or type them under “Market”.").with_impact(Impact::Share(0.9)));
            Values { numbers: vec![0.0; n], is_marked: false }
        });
        let usual = median(mean.numbers.iter().map(|mean| mean.abs()).collect());
        if seems_percent && mean.is_marked {
            covariance.iter_mut().for_each(|entry| *entry /= 1e4);
            seems_percent = false;
        } else if !mean.is_marked && typical < 1.0 && PERCENTAGES.contains(&usual) && usual > 10.0 * typical {
            mean.numbers.iter_mut().for_each(|mean| *mean /= 100.0);
            notes.push(Note::warning("The means are read as percentages, though the risks are fractions."));
        }
        let mut marks = Vec::new();
        for vector in vectors {
            let taken = [(self.mean, "means"), (self.risk, "volatilities")]
                .into_iter()
                .find(|(line, _)| line.is_some_and(|line| std::ptr::eq(line, vector)));
            let guess = taken.filter(|_| vector.figure.is_none());
            notes.extend(guess.map(|(_, what)| {
                Note::warning(format!("The figures under “{}” are taken for the {what}.", vector.label))
            }));
            marks.extend(vector.block.marks.iter().filter(|_| taken.is_some()).cloned());
            marks.push(vector.mark(
                taken.map_or(Role::LeftOut("for being neither the means nor the risks".into()), |_| Role::Values(None)),
            ));
        }
        let read = [self.mean, self.risk].into_iter().flatten().map(|line| format!("“{}”", line.label));
        notes.extend((vectors.len() > read.clone().count()).then(|| {
            Note::info(format!(
                "Of {} lines of figures, those read are: {}.",
                vectors.len(),
                Some(list(read, 2)).filter(|read| !read.is_empty()).unwrap_or("none".into())
            ))
        }));
        Dataset {
            notes,
            marks,
            ..Dataset::new(names, Content::Moments(StatedMoments { mean: mean.numbers, covariance, seems_percent }))
        }
    }
}

fn read(matrix: &Matrix, vectors: &[Vector]) -> ReadResult<(Dataset, bool)> {
    if let Some(name) = number_repeats(&mut matrix.names.clone()).first() {
        return Err(format!("More than one row is named “{name}”. Give each asset a name of its own.").into());
    }
    let (n, mut entries) = (matrix.names.len(), matrix.read()?);
    let diagonal: Vec<f64> = (0..n).map(|i| entries[i * n + i]).collect();
    let is_all = |unit: f64| diagonal.iter().all(|&own| own.is_nan() || is_same(own, unit));
    let (has_ones, has_hundreds) = (is_all(1.0), n > 1 && !is_all(1.0) && is_all(100.0));
    let lines = Lines::choose(vectors, has_ones);
    let (mean, risk) = (lines.means()?, lines.volatilities()?);
    let squares = |risk: &Values, unit: f64| {
        diagonal.iter().zip(&risk.numbers).all(|(own, risk)| (own.sqrt() - unit * risk).abs() <= 0.05 * unit * risk)
    };
    let is_marked = match risk.filter(|risk| has_ones || ![1.0, 100.0, 0.01].iter().any(|&unit| squares(risk, unit))) {
        Some(risk) => {
            scale(matrix, &mut entries, &risk.numbers, if has_hundreds { 100.0 } else { 1.0 })?;
            risk.is_marked
        }
        None if has_ones && (n > 1 || diagonal[0].is_nan()) => {
            return Err(matrix.refusal(
                0,
                0,
                &format!(" starts a block of correlations, but no volatilities go with it. {LAYOUT}"),
            ));
        }
        None => match diagonal.iter().position(|own| own.is_nan() || *own < 0.0) {
            Some(i) => {
                return Err(matrix.refusal(
                    i,
                    i,
                    if diagonal[i] < 0.0 {
                        " is a negative variance. Correct it."
                    } else {
                        " is empty. Fill in the variance."
                    },
                ));
            }
            None => matches!(matrix.get(0, 0), Cell::Percent(_)),
        },
    };
    let is_unnamed = matrix.names.iter().zip(1..).all(|(name, k)| *name == format!("Asset {k}"));
    let labels = lines.mean.map(Vector::row_labels).filter(|labels| is_unnamed && !labels.contains(&String::new()));
    let has_means = mean.is_some();
    let mut dataset = lines.dataset(labels.unwrap_or(matrix.names.clone()), mean, entries, is_marked, vectors);
    dataset.notes.extend(matrix.is_by_order.then(|| {
        Note::info("The columns are not headed by the rows' names, so they are taken in the order of the rows.")
    }));
    let block = matrix.block;
    let span = |lines: &[super::block::Line], used: &[usize]| {
        used.iter().map(|&k| lines[k].at).min().unwrap_or(0)..used.iter().map(|&k| lines[k].at + 1).max().unwrap_or(0)
    };
    let square =
        block.sheet.mark(span(&block.rows, &matrix.rows), span(&block.columns, &matrix.columns), Role::Values(None));
    dataset.marks.splice(..0, block.marks.iter().cloned().chain([square]));
    dataset.decisions.decimal = block.sheet.grid.decimal;
    Ok((dataset, has_means))
}

/// Turns correlations, of which a perfect one is `unit`, into covariances.
fn scale(matrix: &Matrix, entries: &mut [f64], volatility: &[f64], unit: f64) -> ReadResult<()> {
    let n = volatility.len();
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let (entry, product) = (entries[i * n + j] / unit, volatility[i] * volatility[j]);
        if product != 0.0 && (entry.abs() > 1.0 + 1e-9 || (i == j && (entry - 1.0).abs() > 1e-6)) {
            let rule =
                if i == j { "an asset's correlation with itself is 1" } else { "a correlation is between −1 and 1" };
            let rest = format!(
                " is {}, but {rule}. Correct it; or, if these are covariances, remove the volatility column.",
                significant(entry, 6)
            );
            return Err(matrix.refusal(i, j, &rest));
        }
        entries[i * n + j] = if i == j { product } else { product * entry };
        entries[j * n + i] = entries[i * n + j];
    }
    Ok(())
}
