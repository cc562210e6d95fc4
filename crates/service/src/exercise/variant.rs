//! Other numbers for each student.
//!
//! A teacher's key must match the page months later, so the way from a name to its numbers is in effect a stored
//! format: no constant or order of draws here may change. It uses its own generator, and only arithmetic that every
//! platform rounds alike.

use super::problem::{Problem, Solved};
use super::rounding::{Family, market_figures, settings};
use frontier_scenario::Units;

const ATTEMPTS: u32 = 300;
/// In so many of them, the weights must be long, short or nil as the teacher's are.
const ATTEMPTS_WITH_SAME_SIGNS: u32 = 150;
/// The most by which a figure moves, as a share of itself.
const SPREAD: f64 = 0.25;
/// The same for a correlation or a beta, as a share of its distance from 0 or ±1.
const RELATION_SPREAD: f64 = 0.5;
/// After these attempts, the figures move only half as far.
const ATTEMPTS_AT_FULL_SPREAD: u32 = 225;
/// The positions may be this many times as large as the teacher's. It is no round figure, which one might just meet.
const MAX_LEVERAGE_RATIO: f64 = 2.000_001;
const VARIED: [Family; 6] =
    [Family::Return, Family::Volatility, Family::Excess, Family::Beta, Family::Correlation, Family::Aversion];

/// FNV-1a, of 64 bits.
pub fn stable_hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

/// SplitMix64.
struct Draws(u64);

impl Draws {
    /// Uniform between −1 and 1.
    fn draw(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^= bits >> 31;
        (bits >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }
}

/// The first market drawn for a student that is possible, has an answer to every part, and is like the teacher's.
pub fn variant(common: &Solved, student: &str) -> Option<Solved> {
    let mut draws = Draws(stable_hash(student));
    for attempt in 0..ATTEMPTS {
        let reach = if attempt < ATTEMPTS_AT_FULL_SPREAD { 1.0 } else { 0.5 };
        let Some(problem) = drawn(&common.problem, reach, &mut draws) else { continue };
        let Ok(solved) = problem.solve() else { continue };
        let is_alike = solved.answers.iter().zip(&common.answers).all(|(ours, teachers)| {
            ours.is_proved
                && ours.has_figures_of(teachers)
                && ours.gross_exposure() <= MAX_LEVERAGE_RATIO * teachers.gross_exposure()
                && (attempt >= ATTEMPTS_WITH_SAME_SIGNS || ours.has_signs_of(teachers))
        });
        if is_alike {
            return Some(solved);
        }
    }
    None
}

/// None if rounding has made two figures equal that must differ.
fn drawn(common: &Problem, reach: f64, draws: &mut Draws) -> Option<Problem> {
    let mut problem = common.clone().rounded(0);
    let units = problem.scenario.view.units;
    let mut figures = market_figures(&mut problem.scenario);
    figures.extend(problem.parts.iter_mut().flat_map(settings).map(|setting| (setting.family, setting.value)));
    for family in VARIED {
        let mut old: Vec<f64> = figures.iter().filter(|(own, _)| *own == family).map(|(_, value)| **value).collect();
        old.sort_by(f64::total_cmp);
        old.dedup();
        let new = moved(&old, family, units, reach, draws)?;
        for (_, value) in figures.iter_mut().filter(|(own, _)| *own == family) {
            **value = new[old.partition_point(|other| *other < **value)];
        }
    }
    Some(problem.rounded(0))
}

/// Moves each of some ascending figures, and sorts them again. So they keep their order, and equal ones stay equal.
fn moved(old: &[f64], family: Family, units: Units, reach: f64, draws: &mut Draws) -> Option<Vec<f64>> {
    let is_relation = matches!(family, Family::Beta | Family::Correlation);
    // A textbook's round figures give way to round ones.
    let usual = family.usual_decimals(units);
    let decimals = if old.iter().all(|&value| family.is_round(value, usual - 1, units)) { usual - 1 } else { usual };
    let mut new = Vec::new();
    for &value in old {
        let size = value.abs();
        let room = if is_relation { RELATION_SPREAD * size.min((1.0 - size).abs()) } else { SPREAD * size };
        let shifted = value + reach * room * draws.draw();
        new.push(match family {
            Family::Aversion => family.round_to_digits(shifted, 2, units),
            _ => family.round(shifted, decimals, units),
        });
    }
    new.sort_by(f64::total_cmp);
    let keeps_zeros = old.iter().zip(&new).all(|(&old, &new)| (old == 0.0) == (new == 0.0));
    // Among many correlations some are bound to meet, and no harm comes of it.
    let stays_apart = is_relation || new.windows(2).all(|pair| pair[0] < pair[1]);
    (keeps_zeros && stays_apart).then_some(new)
}
