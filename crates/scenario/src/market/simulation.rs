//! A history of returns simulated from a seeded factor model.

use crate::format::Example;
use frontier_data::{Content, Dataset, Panel, Timestamp, timestamp};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

const SEED: u64 = 1952;
const SECTORS: usize = 10;
const TRADING_DAYS_PER_YEAR: f64 = 252.0;
const SECONDS_PER_DAY: Timestamp = 86_400;

// The factors' annual figures.
const MARKET_MEAN: f64 = 0.07;
const MARKET_VOLATILITY: f64 = 0.16;
const SECTOR_VOLATILITY: f64 = 0.1;

/// One asset's terms in the factor model, which are annual.
struct AssetModel {
    market_beta: f64,
    sector_beta: f64,
    own_volatility: f64,
    alpha: f64,
}

impl AssetModel {
    fn random(rng: &mut Pcg64) -> Self {
        Self {
            market_beta: rng.random_range(0.5..1.5),
            sector_beta: rng.random_range(0.4..1.3),
            own_volatility: rng.random_range(0.12..0.34),
            alpha: rng.random_range(-0.02..0.04),
        }
    }
}

/// A letter for the sector, and a number within it.
pub fn simulated_names(assets: usize) -> Vec<String> {
    (0..assets).map(simulated_name).collect()
}

fn simulated_name(asset: usize) -> String {
    let sector = char::from(b'A' + (asset % SECTORS) as u8);
    let number = asset / SECTORS + 1;
    format!("{sector}{number:02}")
}

/// Daily returns from one market factor, ten sector factors and noise of each asset's own.
pub fn simulated_market(assets: usize, days: usize) -> Dataset {
    let mut rng = Pcg64::seed_from_u64(SEED);
    let models: Vec<AssetModel> = (0..assets).map(|_| AssetModel::random(&mut rng)).collect();
    let mut cells = Vec::with_capacity(assets * days);
    for _ in 0..days {
        let market = MARKET_MEAN / TRADING_DAYS_PER_YEAR + daily_shock(&mut rng, MARKET_VOLATILITY);
        let sectors: [f64; SECTORS] = std::array::from_fn(|_| daily_shock(&mut rng, SECTOR_VOLATILITY));
        for (i, model) in models.iter().enumerate() {
            let alpha = model.alpha / TRADING_DAYS_PER_YEAR;
            let noise = daily_shock(&mut rng, model.own_volatility);
            cells.push(alpha + model.market_beta * market + model.sector_beta * sectors[i % SECTORS] + noise);
        }
    }
    let panel = Panel { dates: weekdays(days), cells, ..Panel::default() };
    let dataset = Dataset::new(simulated_names(assets), Content::History(panel));
    Dataset { name: Example::Simulated.label().into(), ..dataset }
}

fn daily_shock(rng: &mut Pcg64, annual_volatility: f64) -> f64 {
    let normal: f64 = rng.sample(StandardNormal);
    annual_volatility / TRADING_DAYS_PER_YEAR.sqrt() * normal
}

/// So many days from Monday to Friday, starting in 2015.
fn weekdays(days: usize) -> Vec<Timestamp> {
    let first_monday = timestamp(2015, 1, 5).unwrap_or_default();
    let mut dates = Vec::with_capacity(days);
    for day in 0..days as Timestamp {
        let week = day / 5;
        let weekday = day % 5;
        dates.push(first_monday + SECONDS_PER_DAY * (7 * week + weekday));
    }
    dates
}
