//! `frontier backtest`.

use crate::reports::{Report, paragraph, warnings};
use frontier_backtest::Backtest;
use frontier_scenario::{Failure, Scenario, Session};
use frontier_text::{count, duration, fixed, percent};
use serde_json::json;
use web_time::Instant;

pub fn backtest(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let (market, start) = (session.market(scenario)?, Instant::now());
    let mut run = Backtest::new(scenario, &market, Vec::new())?;
    while !run.is_over() {
        run.step()?;
    }
    let (ledger, seconds) = (&run.rules[0].1, start.elapsed().as_secs_f64());
    let (record, periods) = (ledger.record(market.periods_per_year, scenario.risk_free()), ledger.returns.len());
    let notes = [warnings(session, scenario, &market), run.notes()].concat();
    let (sharpe, error) = record.sharpe.map(|sharpe| (sharpe.value, sharpe.standard_error)).unzip();
    let json = json!({
        "status": "ok", "window": run.window, "every": run.every, "periods": periods, "failures": ledger.failures,
        "return": record.mean, "volatility": record.volatility, "turnover": record.turnover, "net_return": record.net_mean,
        "sharpe": sharpe, "sharpe_error": error, "max_drawdown": -record.max_drawdown,
        "promised_return": record.promised[1], "promised_volatility": record.promised[0], "seconds": seconds, "notes": notes,
    });
    let promised =
        |came: f64, promise: f64| format!("{}, where {} was promised", percent(came, 2), percent(promise, 2));
    let lines = [
        ("Return", promised(record.mean, record.promised[1])),
        ("Volatility", promised(record.volatility, record.promised[0])),
        (
            "Sharpe ratio",
            record.sharpe.map_or("none".into(), |sharpe| {
                format!("{} ± {}", fixed(sharpe.value, 2), fixed(sharpe.standard_error, 2))
            }),
        ),
        ("Turnover", format!("{} a year", percent(record.turnover, 0))),
        ("After costs", percent(record.net_mean, 2)),
        ("Worst fall", percent(record.max_drawdown, 1)),
    ];
    let heading = format!(
        "{}: {} out of sample, refitted every {} on the last {}, in {}\n\n",
        scenario.describe(),
        count(periods, "row"),
        count(run.every, "row"),
        run.window,
        duration(seconds)
    );
    let table: String = lines.iter().map(|(name, figure)| format!("{name:<14}{figure}\n")).collect();
    Ok(Report { json, text: heading + &table + &paragraph(&notes) })
}
