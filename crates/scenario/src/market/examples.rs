//! The built-in markets.

use frontier_data::{Content, Dataset, Panel, StatedMoments, Timestamp, timestamp};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Example {
    Industries,
    AssetClasses,
    Textbook,
    Simulated,
    /// No assets but those that are typed in.
    Blank,
}

impl Example {
    pub fn label(self) -> &'static str {
        [
            "12 US industries, 1949–2017",
            "Asset classes (illustrative)",
            "Textbook: three assets",
            "500 simulated assets",
            "Type in a market",
        ][self as usize]
    }

    pub(crate) fn risk_free(self) -> f64 {
        if self == Self::Industries { 0.04 } else { 0.02 }
    }

    pub(crate) fn benchmark(self) -> BTreeMap<String, f64> {
        let classes = CLASSES.iter().filter(|_| self == Self::AssetClasses);
        classes.map(|&(name, [.., weight], _)| (name.into(), weight / 100.0)).collect()
    }

    pub fn dataset(self) -> Dataset {
        let (assets, content) = match self {
            Self::Industries => industries(),
            Self::AssetClasses => asset_classes(),
            Self::Textbook => textbook(),
            Self::Simulated => return simulated_market(500, 2520),
            Self::Blank => (Vec::new(), Content::Moments(StatedMoments::default())),
        };
        Dataset { name: self.label().into(), ..Dataset::new(assets, content) }
    }
}

fn industries() -> (Vec<String>, Content) {
    let mut reader = csv::Reader::from_reader(&include_bytes!("../../data/industries.csv")[..]);
    let assets: Vec<String> = reader.headers().into_iter().flatten().skip(1).map(str::to_owned).collect();
    let mut panel = Panel { marked_percent: (0..assets.len()).collect(), ..Panel::default() };
    for record in reader.records().flatten() {
        let month = record[0].split_once('-');
        panel.dates.extend(month.and_then(|(year, month)| timestamp(year.parse().ok()?, month.parse().ok()?, 1)));
        panel
            .cells
            .extend(record.iter().skip(1).map(|cell| cell.parse().map_or(f64::NAN, |percent: f64| percent / 100.0)));
    }
    (assets, Content::History(panel))
}

fn textbook() -> (Vec<String>, Content) {
    let volatility = [0.07, 0.14, 0.19];
    let correlation = [1.0, 0.2, 0.0, 0.2, 1.0, 0.45, 0.0, 0.45, 1.0];
    let covariance = (0..9).map(|k| correlation[k] * (volatility[k / 3] * volatility[k % 3])).collect();
    (
        ["Bonds", "Property", "Shares"].map(String::from).into(),
        Content::Moments(StatedMoments { mean: vec![0.035, 0.06, 0.09], covariance, seems_percent: false }),
    )
}

/// Each with its mean, volatility and market weight in percent, and its correlations with those before it.
const CLASSES: [(&str, [f64; 3], &[f64]); 8] = [
    ("US shares", [7.0, 16.0, 30.0], &[]),
    ("European shares", [6.5, 17.0, 14.0], &[0.8]),
    ("Emerging shares", [9.0, 22.0, 6.0], &[0.65, 0.75]),
    ("Government bonds", [2.5, 6.0, 25.0], &[0.0, 0.0, -0.05]),
    ("Corporate bonds", [3.5, 7.0, 13.0], &[0.35, 0.35, 0.35, 0.7]),
    ("High-yield bonds", [4.5, 10.0, 3.0], &[0.65, 0.65, 0.6, 0.1, 0.55]),
    ("Property", [7.0, 18.0, 5.0], &[0.65, 0.6, 0.5, 0.15, 0.4, 0.55]),
    ("Gold", [4.0, 15.0, 4.0], &[0.05, 0.15, 0.25, 0.25, 0.25, 0.1, 0.1]),
];

fn asset_classes() -> (Vec<String>, Content) {
    let (n, volatility) = (CLASSES.len(), |i: usize| CLASSES[i].1[1] / 100.0);
    let covariance =
        |(i, j): (usize, usize)| CLASSES[i.max(j)].2.get(i.min(j)).unwrap_or(&1.0) * (volatility(i) * volatility(j));
    let stated = StatedMoments {
        mean: CLASSES.map(|(_, [mean, ..], _)| mean / 100.0).into(),
        covariance: (0..n * n).map(|k| covariance((k / n, k % n))).collect(),
        seems_percent: false,
    };
    (CLASSES.map(|(name, ..)| name.into()).into(), Content::Moments(stated))
}

const SECTORS: usize = 10;

/// A letter for the sector, and a number within it.
pub fn simulated_names(assets: usize) -> Vec<String> {
    (0..assets).map(|i| format!("{}{:02}", char::from(b'A' + (i % SECTORS) as u8), i / SECTORS + 1)).collect()
}

/// Daily returns from one market factor, ten sector factors and noise of each asset's own.
pub fn simulated_market(assets: usize, days: usize) -> Dataset {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(1952);
    let day = 252.0_f64.sqrt();
    let shapes: Vec<[f64; 4]> = (0..assets)
        .map(|_| [0.5..1.5, 0.4..1.3, 0.12..0.34, -0.02..0.04].map(|range| rng.random_range(range)))
        .collect();
    let mut normal = || rng.sample::<f64, _>(StandardNormal);
    let mut cells = Vec::with_capacity(assets * days);
    for _ in 0..days {
        let market = 0.07 / 252.0 + 0.16 / day * normal();
        let sectors: [f64; SECTORS] = std::array::from_fn(|_| 0.1 / day * normal());
        for (i, [beta, loading, noise, alpha]) in shapes.iter().enumerate() {
            cells.push(alpha / 252.0 + beta * market + loading * sectors[i % SECTORS] + noise / day * normal());
        }
    }
    let monday = timestamp(2015, 1, 5).unwrap_or_default();
    let dates = (0..days as Timestamp).map(|k| monday + 86_400 * (k / 5 * 7 + k % 5)).collect();
    let panel = Panel { dates, cells, ..Panel::default() };
    Dataset {
        name: Example::Simulated.label().into(),
        ..Dataset::new(simulated_names(assets), Content::History(panel))
    }
}
