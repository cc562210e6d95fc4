//! Which vectors are the means and the risks, and the dataset that they make with the covariances.

use super::vector::{Vector, VectorValues};
use frontier_data::words::{self, Figure};
use frontier_data::{Content, Dataset, Impact, Note, ReadResult, Role, StatedMoments, median};
use frontier_text::list;
use std::ops::Range;

pub const LAYOUT_ADVICE: &str = "Lay it out as: asset, mean, volatility, then a column of correlations for each asset.";
const NO_MEANS: &str = "No means were found, so each is 0: only minimum variance makes sense. \
    Head their column “mean”, load them as a second file, or type them under “Market”.";
/// Bare numbers are percentages if the middle one is in this range. Beyond it, they are in some unit of their own.
const PERCENTAGES: Range<f64> = 1.5..200.0;
/// Means that are more than so many times the volatilities are in another unit.
const MOST_MEAN_TO_VOLATILITY: f64 = 10.0;

pub struct Covariance {
    /// Row after row.
    pub entries: Vec<f64>,
    /// Whether a percent sign has settled their unit.
    pub has_percent_sign: bool,
}

pub struct MeanAndRisk<'a> {
    /// All that they were chosen from.
    vectors: &'a [Vector<'a>],
    pub mean: Option<&'a Vector<'a>>,
    risk: Option<&'a Vector<'a>>,
}

impl<'a> MeanAndRisk<'a> {
    /// By their labels, or else by what is left: correlations need risks, and the means come before those.
    pub fn choose(vectors: &'a [Vector<'a>], needs_risk: bool) -> Self {
        let labelled = |wanted: Figure| vectors.iter().filter(move |vector| vector.figure == Some(wanted));
        let mut mean = labelled(Figure::Mean).min_by_key(|vector| words::mean_rank(&vector.label));
        let mut risk = labelled(Figure::Volatility).chain(labelled(Figure::Variance)).next();
        let mut unknown: Vec<&Vector> = vectors.iter().filter(|vector| vector.figure.is_none()).collect();
        let still_wanted = if mean.is_none() { 2 } else { 1 };
        if needs_risk && risk.is_none() && unknown.len() <= still_wanted {
            risk = unknown.pop_if(|last| last.could_be_risk());
        }
        if mean.is_none() && unknown.len() == 1 {
            mean = Some(unknown[0]);
        }
        Self { vectors, mean, risk }
    }

    pub fn means(&self) -> ReadResult<Option<VectorValues>> {
        self.mean.map(Vector::read).transpose()
    }

    pub fn volatilities(&self) -> ReadResult<Option<VectorValues>> {
        let Some(risk) = self.risk else { return Ok(None) };
        let mut values = risk.read_non_negative()?;
        if risk.figure == Some(Figure::Variance) {
            for number in &mut values.numbers {
                *number = number.sqrt();
            }
        }
        Ok(Some(values))
    }

    /// Brings means and covariances to one unit, and says what was assumed.
    pub fn dataset(&self, names: Vec<String>, means: Option<VectorValues>, covariance: Covariance) -> Dataset {
        let mut notes = Vec::new();
        if means.is_none() {
            notes.push(Note::warning(NO_MEANS).with_impact(Impact::Share(0.9)));
        }
        let means = means.unwrap_or_else(|| VectorValues { numbers: vec![0.0; names.len()], has_percent_sign: false });
        let moments = in_one_unit(means, covariance, &mut notes);
        let mut dataset = Dataset::new(names, Content::Moments(moments));
        dataset.notes = notes;
        for vector in self.vectors {
            self.record_use(vector, &mut dataset);
        }
        dataset.notes.extend(self.choice_note());
        dataset
    }

    /// Marks a vector as used or left out, and warns if its use is a guess.
    fn record_use(&self, vector: &Vector, dataset: &mut Dataset) {
        let is_chosen_as = |chosen: Option<&Vector>| chosen.is_some_and(|chosen| std::ptr::addr_eq(chosen, vector));
        let taken_for = if is_chosen_as(self.mean) {
            "means"
        } else if is_chosen_as(self.risk) {
            "volatilities"
        } else {
            dataset.marks.push(vector.mark(Role::LeftOut("for being neither the means nor the risks".into())));
            return;
        };
        if vector.figure.is_none() {
            let text = format!("The figures under “{}” are taken for the {taken_for}.", vector.label);
            dataset.notes.push(Note::warning(text));
        }
        dataset.marks.extend_from_slice(&vector.block.marks);
        dataset.marks.push(vector.mark(Role::Values(None)));
    }

    /// Says which vectors are read, unless all are.
    fn choice_note(&self) -> Option<Note> {
        let chosen = [self.mean, self.risk].into_iter().flatten();
        let labels: Vec<String> = chosen.map(|vector| format!("“{}”", vector.label)).collect();
        if labels.len() == self.vectors.len() {
            return None;
        }
        let read = if labels.is_empty() { "none".into() } else { list(labels, 2) };
        Some(Note::info(format!("Of {} lines of figures, those read are: {read}.", self.vectors.len())))
    }
}

/// Where one of the two is in fractions and the other in bare percentages, both become fractions.
fn in_one_unit(mut means: VectorValues, mut covariance: Covariance, notes: &mut Vec<Note>) -> StatedMoments {
    let n = means.numbers.len();
    let typical_volatility = median((0..n).map(|i| covariance.entries[i * n + i].sqrt()).collect());
    let typical_mean = median(means.numbers.iter().map(|mean| mean.abs()).collect());
    let mut seems_percent = !covariance.has_percent_sign && PERCENTAGES.contains(&typical_volatility);
    let only_means_seem_percent = !means.has_percent_sign
        && typical_volatility < 1.0
        && PERCENTAGES.contains(&typical_mean)
        && typical_mean > MOST_MEAN_TO_VOLATILITY * typical_volatility;
    if seems_percent && means.has_percent_sign {
        for entry in &mut covariance.entries {
            *entry /= 1e4;
        }
        seems_percent = false;
    } else if only_means_seem_percent {
        for mean in &mut means.numbers {
            *mean /= 100.0;
        }
        notes.push(Note::warning("The means are read as percentages, though the risks are fractions."));
    }
    StatedMoments { mean: means.numbers, covariance: covariance.entries, seems_percent }
}
