//! The time and the peak memory of `frontier inspect` on files of 10 MB and 100 MB, wide and long.

use std::fmt::Write;
use std::time::Instant;

#[global_allocator]
static MEMORY: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const ASSETS: usize = 400;

/// Daily prices, as many days as it takes.
fn prices(bytes: usize, is_long: bool) -> String {
    let mut text = if is_long {
        "date,ticker,close".into()
    } else {
        (0..ASSETS).fold(String::from("date"), |head, i| format!("{head},S{i}"))
    };
    let days = chrono::NaiveDate::from_ymd_opt(1900, 1, 1).into_iter().flat_map(|first| first.iter_days());
    for (t, date) in days.enumerate() {
        if text.len() >= bytes {
            break;
        }
        for i in 0..ASSETS {
            let price =
                60.0 + 20.0 * (t as f64 / 90.0 + i as f64).sin() + ((t * 7919 + i * i * t) % 1013) as f64 / 1013.0;
            let _ = match (is_long, i) {
                (true, _) => write!(text, "\n{date},S{i},{price:.4}"),
                (false, 0) => write!(text, "\n{date},{price:.4}"),
                (false, _) => write!(text, ",{price:.4}"),
            };
        }
    }
    text
}

fn main() -> std::io::Result<()> {
    let path = std::env::temp_dir().join(format!("frontier-reading-{}.csv", std::process::id()));
    println!("Layout    MB  Seconds  Time per MB, against 10 MB  Peak memory less moments, in file sizes");
    for is_long in [false, true] {
        let mut first_pace = None;
        for megabytes in [10, 100] {
            std::fs::write(&path, prices(megabytes * 1_000_000, is_long))?;
            MEMORY.reset_peak_usage();
            let start = Instant::now();
            let status = frontier_explorer::run(
                ["frontier".as_ref(), "inspect".as_ref(), path.as_os_str()],
                &mut std::io::sink(),
            );
            let seconds = start.elapsed().as_secs_f64();
            assert_eq!(status, 0, "the file was refused");
            let pace = seconds / megabytes as f64;
            let peak = (MEMORY.peak_usage() - 8 * ASSETS * ASSETS) as f64 / std::fs::metadata(&path)?.len() as f64;
            println!(
                "{:<6}  {megabytes:>4}  {seconds:>7.3}  {:>26.2}  {peak:>39.2}",
                if is_long { "long" } else { "wide" },
                pace / *first_pace.get_or_insert(pace)
            );
        }
    }
    std::fs::remove_file(path)
}
