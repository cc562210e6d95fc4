//! The market of another history: the same rows, drawn again with replacement.

use super::moments::Market;
use super::session::add_estimate;
use super::source::Source;
use crate::failure::{Failure, Section};
use crate::format::Scenario;
use frontier_data::{Coverage, History};
use frontier_text::count;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

/// With fewer rows, resamples repeat each other, and their spread says little.
const MIN_ROWS: usize = 10;
const NO_HISTORY: &str = "Resampling draws the rows of a history again, and this data holds only moments. Load a history of prices or returns.";

/// A history that some estimates use, with its rows in groups. Each row is replaced by one of its own group, so that
/// an estimate stays within its window, and an asset keeps as many returns as it has.
struct Strata {
    history: Rc<History>,
    groups: Vec<Vec<usize>>,
}

impl Strata {
    fn new(history: Rc<History>, windows: &[Range<usize>]) -> Self {
        let mut groups: BTreeMap<(Vec<bool>, Vec<usize>), Vec<usize>> = BTreeMap::new();
        for (row, period) in history.returns().periods().enumerate() {
            let in_windows: Vec<bool> = windows.iter().map(|window| window.contains(&row)).collect();
            if in_windows.contains(&true) {
                let gaps = (0..period.len()).filter(|&asset| period[asset].is_nan()).collect();
                groups.entry((in_windows, gaps)).or_default().push(row);
            }
        }
        Self { history, groups: groups.into_values().collect() }
    }

    /// Whether most rows have no other to be replaced by.
    fn is_too_fine(&self) -> bool {
        let alone = self.groups.iter().filter(|group| group.len() == 1).count();
        2 * alone > self.groups.iter().map(Vec::len).sum()
    }

    /// The drawn rows stay in order of time, so that an estimate that favours recent rows still does.
    fn draw(&self, rng: &mut Pcg64) -> History {
        let mut sources: Vec<usize> = (0..self.history.returns().len()).collect();
        for group in &self.groups {
            let mut times_drawn = vec![0; group.len()];
            for _ in group {
                times_drawn[rng.random_range(0..group.len() as u32) as usize] += 1;
            }
            let drawn = group.iter().zip(times_drawn).flat_map(|(&row, times)| std::iter::repeat_n(row, times));
            for (&row, source) in group.iter().zip(drawn) {
                sources[row] = source;
            }
        }
        self.history.with_returns_of(&sources)
    }
}

pub struct Resampler {
    /// One for each coverage that an estimate has.
    strata: Vec<Strata>,
}

impl Resampler {
    pub fn new(scenario: &Scenario, market: &Market) -> Result<Self, Failure> {
        let Some(histories) = &market.histories else { return Err(Failure::invalid(Section::Data, NO_HISTORY)) };
        let mut strata = Vec::new();
        for coverage in [Coverage::Shared, Coverage::Whole] {
            let mut windows = Vec::new();
            for (index, estimate) in scenario.estimates.iter().enumerate() {
                if estimate.history == coverage {
                    windows.push(window(scenario, market, index)?);
                }
            }
            if !windows.is_empty() {
                strata.push(Strata::new(histories.get(coverage)?, &windows));
            }
        }
        if strata.iter().any(Strata::is_too_fine) {
            let message = "Most rows have gaps that no other row has, so none can stand in for them. To resample, use the rows that all assets share.";
            return Err(Failure::invalid(Section::Estimates, message));
        }
        Ok(Self { strata })
    }

    /// Each estimate is made as it was for `market`, with its typed figures and its models.
    pub fn market(&self, scenario: &Scenario, market: &Market, seed: u64) -> Result<Market, Failure> {
        let scenario = scenario.without_incomplete_assets();
        let mut rng = Pcg64::seed_from_u64(seed);
        let histories: Vec<Rc<History>> = self.strata.iter().map(|strata| Rc::new(strata.draw(&mut rng))).collect();
        let with_coverage = |coverage: Coverage| histories.iter().find(|history| history.coverage == coverage);
        let mut resampled = Market {
            assets: market.assets.clone(),
            periods_per_year: market.periods_per_year,
            estimates: Vec::new(),
            unedited: Vec::new(),
            implied: Vec::new(),
            history: with_coverage(scenario.coverage()).cloned(),
            histories: None,
            remarks: Vec::new(),
        };
        for (index, estimate) in scenario.estimates.iter().enumerate() {
            let history = with_coverage(estimate.history).expect("each estimate's coverage has its strata");
            let plain = Source::History(history).estimate(&scenario, index)?;
            add_estimate(&mut resampled, Rc::new(plain), &scenario, index)?;
        }
        Ok(resampled)
    }
}

/// An estimate's rows, if they are enough.
fn window(scenario: &Scenario, market: &Market, index: usize) -> Result<Range<usize>, Failure> {
    let rows = market.unedited[index].rows.clone();
    if rows.len() >= MIN_ROWS {
        return Ok(rows);
    }
    let message = format!(
        "{} has only {} of returns, and resampling needs at least {MIN_ROWS}. Use a longer history.",
        scenario.estimate_name(index),
        count(rows.len(), "row")
    );
    Err(Failure::invalid(Section::Estimates, message))
}
