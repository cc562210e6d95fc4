//! From a history to the bytes that a link carries, and back.

use super::numbers::Coding;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use frontier_data::calendar::{DAY, timestamp};
use frontier_data::names::is_too_long;
use frontier_data::{Content, Dataset, Panel, SeriesKind, Spare, check_shape, number_repeats};
use serde::{Deserialize, Serialize};
use std::io::{Read, Write};

/// No text or workbook starts so. The last byte is the version.
const SIGNATURE: &[u8] = b"\0FH1";
/// A few kilobytes of real figures never unpack to this, and a made-up link could to a thousand times its size.
pub const MAX_UNPACKED_BYTES: usize = 1 << 20;
pub const CODE_BYTES: usize = size_of::<u64>();
const DAMAGED: &str = "The data in this link is damaged. Ask for the link again, or for the data file.";
const TOO_LARGE: &str = "The data in this link unpacks to more than the limit of 1 MB. Ask for the data file.";

#[derive(Serialize, Deserialize)]
struct Header {
    rows: usize,
    dates: Option<Dates>,
    /// Whether the file's layout showed that the values are prices.
    prices: bool,
    columns: Vec<Column>,
}

#[derive(Serialize, Deserialize)]
struct Dates {
    /// In seconds.
    unit: u32,
    coding: Coding,
}

#[derive(Serialize, Deserialize)]
struct Column {
    name: String,
    coding: Coding,
    /// Whether its cells had percent signs.
    percent: bool,
    currency: Option<String>,
    /// What it is and why, if it is no asset.
    spare: Option<(SeriesKind, String)>,
}

pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(SIGNATURE)
}

/// None if it would unpack to more than the limit.
pub fn pack(dataset: &Dataset, panel: &Panel) -> Option<Vec<u8>> {
    let width = dataset.assets.len();
    let rows = panel.cells.len() / width;
    let mut header = Header { rows, dates: None, prices: panel.known_prices, columns: Vec::new() };
    let mut codes = Vec::new();
    if !panel.dates.is_empty() {
        let unit = if panel.dates.iter().all(|date| date % DAY == 0) { DAY } else { 1 };
        let values: Vec<f64> = panel.dates.iter().map(|date| (date / unit) as f64).collect();
        let coding = Coding::of(&values);
        codes.extend(coding.encode(&values));
        header.dates = Some(Dates { unit: unit as u32, coding });
    }
    for (asset, name) in dataset.assets.iter().enumerate() {
        let values: Vec<f64> = panel.series(width, asset).collect();
        let coding = Coding::of(&values);
        codes.extend(coding.encode(&values));
        header.columns.push(Column {
            name: name.clone(),
            coding,
            percent: panel.marked_percent.contains(&asset),
            currency: dataset.currencies[asset].clone(),
            spare: dataset.as_spare(asset).map(|spare| (spare.kind, spare.reason.clone())),
        });
    }
    let mut line = serde_json::to_vec(&header).ok()?;
    line.push(b'\n');
    if line.len() + CODE_BYTES * codes.len() > MAX_UNPACKED_BYTES {
        return None;
    }
    compress(&line, &codes).ok()
}

/// The codes' lowest bytes are noise and the higher ones mostly alike, so each place gets a block of its own.
fn compress(header: &[u8], codes: &[u64]) -> std::io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(SIGNATURE.to_vec(), Compression::best());
    encoder.write_all(header)?;
    for place in 0..CODE_BYTES {
        encoder.flush()?;
        let bytes: Vec<u8> = codes.iter().map(|code| code.to_le_bytes()[place]).collect();
        encoder.write_all(&bytes)?;
    }
    encoder.finish()
}

/// It stops at the limit, whatever the bytes would unpack to.
pub fn unpack(packed: &[u8]) -> Result<Dataset, &'static str> {
    let compressed = packed.strip_prefix(SIGNATURE).ok_or(DAMAGED)?;
    let mut bytes = Vec::new();
    ZlibDecoder::new(compressed).take(MAX_UNPACKED_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|_| DAMAGED)?;
    if bytes.len() > MAX_UNPACKED_BYTES {
        return Err(TOO_LARGE);
    }
    decode(&bytes).filter(is_sound).ok_or(DAMAGED)
}

fn decode(bytes: &[u8]) -> Option<Dataset> {
    let (line, places) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
    let Header { rows, dates, prices, columns } = serde_json::from_slice(line).ok()?;
    let width = columns.len();
    check_shape(rows, width).ok()?;
    let count = rows.checked_mul(width + usize::from(dates.is_some()))?;
    if rows == 0 || width == 0 || places.len() != CODE_BYTES * count {
        return None;
    }
    let code = |index: usize| u64::from_le_bytes(std::array::from_fn(|place| places[place * count + index]));
    let codes: Vec<u64> = (0..count).map(code).collect();
    let mut series = codes.chunks(rows);

    let mut panel = Panel { cells: vec![f64::NAN; rows * width], known_prices: prices, ..Panel::default() };
    if let Some(Dates { unit, coding }) = dates {
        panel.dates = coding.decode(series.next()?).iter().map(|date| (date * f64::from(unit)) as i64).collect();
    }
    let mut dataset = Dataset::new(Vec::new(), Content::History(Panel::default()));
    for (asset, (column, codes)) in columns.into_iter().zip(series).enumerate() {
        for (row, value) in column.coding.decode(codes).into_iter().enumerate() {
            panel.cells[row * width + asset] = value;
        }
        panel.marked_percent.extend(column.percent.then_some(asset));
        dataset.assets.push(column.name);
        dataset.currencies.push(column.currency);
        dataset.spare.extend(column.spare.map(|(kind, reason)| Spare::new(asset, kind, reason)));
    }
    dataset.content = Content::History(panel);
    Some(dataset)
}

/// Whether it keeps the promises that reading a file does.
fn is_sound(dataset: &Dataset) -> bool {
    let Some(panel) = dataset.panel() else { return false };
    let is_possible = |&date: &i64| (timestamp(1600, 1, 1)..=timestamp(2400, 12, 31)).contains(&Some(date));
    let is_legible = |name: &String| !is_too_long(name) && !name.contains(char::is_control);
    panel.dates.is_sorted()
        && panel.dates.iter().all(is_possible)
        && !panel.cells.iter().any(|cell| cell.is_infinite())
        && dataset.assets.iter().chain(dataset.currencies.iter().flatten()).all(is_legible)
        && number_repeats(&mut dataset.assets.clone()).is_empty()
        && !dataset.default_assets().is_empty()
}
