//! A history that goes through a link.

use super::{dated, day};
use crate::{File, Source, fit_in_link, read, sheet_view, statements_among};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use frontier_data::statement::KnownAssets;
use frontier_data::{Adjustment, Coverage, Dataset, Note, Selection, align_with, date_text};
use rand::prelude::*;
use rand_pcg::Pcg64;
use std::io::Write;

const ROOM: usize = 7_500;
const INDUSTRIES: &[u8] = include_bytes!("../../../scenario/data/industries.csv");

fn file(bytes: &[u8]) -> Vec<File> {
    vec![File { name: "class.csv".into(), bytes: bytes.to_vec() }]
}

fn open(bytes: &[u8]) -> Result<Dataset, Note> {
    read(file(bytes), &Selection::default(), &|_| ())
}

fn packed(dataset: &Dataset) -> Vec<u8> {
    fit_in_link(dataset, &Selection::default(), &|_| false, usize::MAX).unwrap().bytes
}

/// As text, in which a gap equals a gap.
fn returns(dataset: &Dataset, selection: &Selection) -> String {
    let history = align_with(dataset, dataset.panel().unwrap(), selection, Coverage::Whole).unwrap();
    format!("{:?}", (&history.assets, &history.dates, history.periods_per_year, history.returns().values))
}

/// Prices, fractions, percentages with their sign, or figures with every digit; some with gaps, times or no dates.
fn random_table(random: &mut Pcg64, kind: usize) -> String {
    let has_dates = random.random_bool(0.8);
    let seconds = if random.random_bool(0.2) { 34_200 } else { 0 };
    let decimals = random.random_range(2..7);
    let mut levels = [100.0, 25.0, 3000.0];
    let mut text = format!("{}Alpha,\"Beta, Inc.\",Gamma\n", if has_dates { "Date," } else { "" });
    for row in 0..random.random_range(20..60) {
        let mut cells = Vec::from_iter(has_dates.then(|| date_text(day(7 * row) + seconds)));
        for level in &mut levels {
            let change: f64 = random.random_range(-0.05..0.05);
            *level *= 1.0 + change;
            cells.push(match kind {
                _ if has_dates && random.random_bool(0.03) => String::new(),
                0 => format!("${level:.decimals$}"),
                1 => format!("{change:.6}"),
                2 => format!("{:.decimals$}%", 100.0 * change),
                _ => change.to_string(),
            });
        }
        text += &(cells.join(",") + "\n");
    }
    text
}

#[test]
fn every_digit_date_and_gap_comes_back() {
    let mut random = Pcg64::seed_from_u64(23);
    let mut with_gaps = 0;
    for case in 0..80 {
        let original = open(random_table(&mut random, case % 4).as_bytes()).unwrap();
        let bytes = packed(&original);
        let carried = open(&bytes).unwrap();
        let (before, after) = (original.panel().unwrap(), carried.panel().unwrap());
        assert!(before.cells.iter().zip(&after.cells).all(|(a, b)| a == b || (a.is_nan() && b.is_nan())));
        assert_eq!((&before.dates, &before.marked_percent), (&after.dates, &after.marked_percent));
        assert_eq!((&original.assets, &original.currencies), (&carried.assets, &carried.currencies));
        assert!(carried.notes.iter().all(|note| !note.is_warning()), "{:?}", carried.notes);
        assert_eq!(packed(&carried), bytes);
        assert!(statements_among(&file(&bytes), &KnownAssets::default()).is_empty());

        let source = Source::open(file(&bytes), &Selection::default(), &|_| ()).unwrap();
        assert_eq!(sheet_view(source, &Selection::default(), None).grid.height(), 1 + before.cells.len() / 3);
        with_gaps += usize::from(before.cells.iter().any(|cell| cell.is_nan()));
    }
    assert!(with_gaps > 40);
}

#[test]
fn twenty_years_of_the_industries_fit_and_so_do_the_rows_that_a_refusal_offers() {
    let whole = open(INDUSTRIES).unwrap();
    let years = Selection { from: Some("1990".into()), to: Some("2009".into()), ..Selection::default() };
    let fitted = fit_in_link(&whole, &years, &|_| false, ROOM).unwrap();
    assert_eq!(fitted.contents, "240 rows of 12 columns, from 1990-01-01 to 2009-12-01");
    assert_eq!(returns(&open(&fitted.bytes).unwrap(), &years), returns(&whole, &years));

    let refusal = fit_in_link(&whole, &Selection::default(), &|_| false, ROOM).err().unwrap();
    let rows: usize = refusal.split("The last ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    assert!(rows > 270, "{refusal}");
    let dates = &whole.panel().unwrap().dates;
    let last = |rows: usize| Selection { from: Some(date_text(dates[dates.len() - rows])), ..Selection::default() };
    assert!(fit_in_link(&whole, &last(rows), &|_| false, ROOM).is_ok(), "{refusal}");
    assert!(fit_in_link(&whole, &last(rows + 1), &|_| false, ROOM).is_err(), "{refusal}");
}

#[test]
fn a_part_keeps_the_column_that_adjusts_it_and_no_other() {
    let mut random = Pcg64::seed_from_u64(5);
    let mut series = |start: f64, drift: f64, noise: f64| -> Vec<f64> {
        let mut level = start;
        let mut next = |_| {
            level *= 1.0 + drift + noise * random.random_range(-1.0..1.0);
            level
        };
        (0..200).map(&mut next).collect()
    };
    let [a, b, c] = [(); 3].map(|()| series(50.0, 0.005, 0.08));
    let index = series(100.0, 0.002, 0.001);
    let whole = open(dated(30, &[("A", &a), ("B", &b), ("Secret", &c), ("CPI", &index)]).as_bytes()).unwrap();
    let selection = Selection {
        assets: Some(vec!["B".into(), "A".into()]),
        from: Some("2022".into()),
        adjust: vec![Adjustment { by: "CPI".into(), divide: true, assets: None }],
        ..Selection::default()
    };
    let part = open(&fit_in_link(&whole, &selection, &|name| name == "CPI", 5_000).unwrap().bytes).unwrap();
    assert_eq!(part.assets, ["A", "B", "CPI"]);
    assert_eq!(part.spare[0].kind, whole.spare[0].kind);
    assert!(part.panel().unwrap().dates.len() < 130);
    assert_eq!(returns(&part, &selection), returns(&whole, &selection));
}

#[test]
fn what_unpacks_to_too_much_is_refused_before_its_end_is_read() {
    let mut encoder = ZlibEncoder::new(b"\0FH1".to_vec(), Compression::fast());
    encoder.write_all(&vec![0; 4 << 20]).unwrap();
    let mut bytes = encoder.finish().unwrap();
    // Reading this far would find it damaged.
    bytes.truncate(bytes.len() - 10);
    assert!(open(&bytes).unwrap_err().text.contains("more than the limit of 1 MB"));
}

#[test]
fn no_cut_or_changed_byte_gives_other_data() {
    let bytes = packed(&open(random_table(&mut Pcg64::seed_from_u64(1), 0).as_bytes()).unwrap());
    let mut refused = 0;
    for place in 4..bytes.len() {
        let mut changed = bytes.clone();
        changed[place] ^= 0x10;
        for damaged in [&changed[..], &bytes[..place]] {
            match open(damaged) {
                Ok(dataset) => assert_eq!(packed(&dataset), bytes),
                Err(refusal) => refused += usize::from(refusal.text.contains("damaged")),
            }
        }
    }
    assert!(refused > 19 * bytes.len() / 10);
}
