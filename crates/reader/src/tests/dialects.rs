//! Random panels, written in random dialects and read back.

use super::*;
use chrono::Datelike;
use frontier_data::calendar::{DAY, civil, timestamp};
use frontier_data::{Timestamp, Values};
use rand::prelude::*;
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

fn write_date(date: Timestamp, style: usize) -> String {
    let (year, month, day) = (civil(date).year(), civil(date).month(), civil(date).day());
    let name = &"JanFebMarAprMayJunJulAugSepOctNovDec"[3 * month as usize - 3..][..3];
    match style {
        0 => format!("{year}-{month:02}-{day:02}"),
        1 => format!("{day:02}/{month:02}/{year}"),
        2 => format!("{month}/{day}/{year}"),
        3 => format!("{day:02}.{month:02}.{:02}", year % 100),
        4 => format!("{year}{month:02}{day:02}"),
        5 => format!("{name} {day}, {year}"),
        6 => format!("{day}-{name}-{year}"),
        7 => (date / DAY + 25_569).to_string(),
        _ => format!("{year}-{month:02}-{day:02} 16:00:00+01:00"),
    }
}

fn write_number(value: f64, is_comma: bool, grouping: &str, negative: usize) -> String {
    let digits = format!("{:.10}", value.abs());
    let (whole, fraction) = digits.split_once('.').unwrap();
    let whole = frontier_text::grouped(whole.parse().unwrap()).replace(',', grouping);
    let digits = format!("{whole}{}{fraction}", if is_comma { ',' } else { '.' });
    if value >= 0.0 {
        digits
    } else {
        [format!("-{digits}"), format!("−{digits}"), format!("({digits})")][negative].clone()
    }
}

#[test]
fn what_is_written_is_read_back() {
    for seed in 0..400 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let (assets, rows) = (rng.random_range(1..7), rng.random_range(40..90));
        let (gap, periods) = *[(1, 365.0), (7, 52.0), (30, 12.0)].choose(rng).unwrap();
        let first = timestamp(rng.random_range(1995..2020), 3, 14).unwrap();
        let deviation = 0.25 / f64::sqrt(periods);
        let returns: Vec<f64> = (0..assets * rows).map(|_| deviation * rng.sample::<f64, _>(StandardNormal)).collect();
        let kind = rng.random_range(0..6);
        let mut prices: Vec<f64> = (0..assets).map(|_| rng.random_range(20.0..4000.0)).collect();

        let (separator, is_comma, date_style) =
            (*[",", ";", "\t", "|", " "].choose(rng).unwrap(), rng.random_bool(0.4), rng.random_range(0..9));
        let (grouping, negative) =
            (*["", if is_comma { "." } else { "," }, "\u{a0}", "'"].choose(rng).unwrap(), rng.random_range(0..3));
        let (currency, quotes_all, is_long) =
            (*["", "$", "€"].choose(rng).unwrap(), rng.random_bool(0.2), rng.random_bool(0.25));
        let line = |cells: Vec<String>| {
            let quote =
                |cell: String| if quotes_all || cell.contains(separator) { format!("\"{cell}\"") } else { cell };
            cells.into_iter().map(quote).collect::<Vec<_>>().join(separator)
        };
        let names: Vec<String> = (0..assets).map(|i| format!("Fonds é{i}")).collect();
        let mut lines = Vec::new();
        for (t, period) in returns.chunks(assets).enumerate() {
            let number = |value: f64| write_number(value, is_comma, grouping, negative);
            let cells = period.iter().zip(&mut prices).map(|(&r, price)| {
                *price *= 1.0 + r;
                [
                    currency.to_owned() + &number(*price),
                    number(r),
                    number(100.0 * r),
                    number(100.0 * r) + "%",
                    number(1.0 + r),
                    number(r.ln_1p()),
                ][kind]
                    .clone()
            });
            let date = write_date(first + gap * DAY * t as Timestamp, date_style);
            match is_long {
                true => {
                    lines.extend(cells.zip(&names).map(|(cell, name)| line(vec![date.clone(), name.clone(), cell])))
                }
                false => lines.push(line(std::iter::once(date).chain(cells).collect())),
            }
        }
        if rng.random_bool(0.3) {
            lines.reverse();
        }
        let head = line(
            ["Date".into()]
                .into_iter()
                .chain(if is_long { vec!["Ticker".into(), "Figure".into()] } else { names.clone() })
                .collect(),
        );
        let title = *["", "Report\n\n", "\n"].choose(rng).unwrap();
        let text =
            format!("{title}{head}\n{}\n", lines.join("\n")).replace('\n', ["\n", "\r\n"][rng.random_range(0..2)]);
        let bytes = if rng.random_bool(0.2) {
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else {
            text.clone().into_bytes()
        };

        println!("seed {seed}: {}", frontier_text::clipped(&text, 200));
        let selection = Selection { values: (kind == 5).then_some(Values::LogReturns), ..Selection::default() };
        let skipped = if kind == 0 { assets } else { 0 };
        let history = load_with(&[("f.csv", &bytes)], &Selection { assets: Some(names.clone()), ..selection });
        let history =
            assert_returns(history, &names.iter().map(String::as_str).collect::<Vec<_>>(), &returns[skipped..]);
        assert_eq!(
            (history.periods_per_year, history.dates[history.dates.len() - 1]),
            (periods, first + gap * DAY * (rows as Timestamp - 1))
        );
    }
}
