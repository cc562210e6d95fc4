//! `frontier backtest`.

use crate::report::{Report, paragraph, warnings};
use frontier_backtest::{Backtest, SharpeRatio, Statistics};
use frontier_data::date_text;
use frontier_scenario::{Failure, Fix, SHARPE_DECIMALS, Scenario, Session, Universe};
use frontier_text::{count, duration, fixed, percent};
use serde_json::json;
use web_time::Instant;

pub fn backtest(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    // The notes are to be of the rows that are tested.
    let universe = scenario.backtest.unwrap_or_default().universe;
    let mut on_tested_rows = scenario.clone();
    on_tested_rows.apply(Fix::History(universe.coverage()));
    // Assets that list and end may never all have been there together.
    let market = if universe == Universe::Shared { Some(session.market(&on_tested_rows)?) } else { None };
    let histories = session.checked_histories(scenario)?;
    let start = Instant::now();
    let mut run = Backtest::on(scenario, histories.as_deref(), Vec::new())?;
    while !run.is_over() {
        run.step()?;
    }
    let seconds = start.elapsed().as_secs_f64();

    let ledger = run.user_ledger();
    let statistics = Statistics::of(ledger, run.history.periods_per_year, scenario.risk_free());
    let promised_volatility = statistics.promised.map(|[volatility, _]| volatility);
    let promised_mean = statistics.promised.map(|[_, mean]| mean);
    let periods = ledger.returns.len();
    let mut notes = warnings(session, &on_tested_rows, market.as_deref());
    notes.extend(run.notes());
    let json = json!({
        "status": "ok",
        "window": run.window,
        "every": run.every,
        "periods": periods,
        "failures": ledger.failures,
        "return": statistics.mean,
        "compound_return": statistics.compound_return,
        "volatility": statistics.volatility,
        "turnover": statistics.turnover,
        "net_return": statistics.net_mean,
        "sharpe": statistics.sharpe.map(|sharpe| sharpe.value),
        "sharpe_error": statistics.sharpe.map(|sharpe| sharpe.standard_error),
        "max_drawdown": -statistics.max_drawdown,
        "promised_return": promised_mean,
        "promised_volatility": promised_volatility,
        "seconds": seconds,
        "notes": notes,
    });

    let mut text = heading(scenario, &run, periods, seconds);
    text += &line("Mean return", beside_promise(statistics.mean, promised_mean));
    text += &line("Compound return", percent(statistics.compound_return, 2));
    text += &line("Volatility", beside_promise(statistics.volatility, promised_volatility));
    text += &line("Sharpe ratio", sharpe_text(statistics.sharpe));
    text += &line("Turnover", format!("{} a year", percent(statistics.turnover, 0)));
    text += &line("Mean after costs", percent(statistics.net_mean, 2));
    text += &line("Worst fall", percent(statistics.max_drawdown, 1));
    Ok(Report { json, text: text + &paragraph(&notes) })
}

fn heading(scenario: &Scenario, run: &Backtest, periods: usize, seconds: f64) -> String {
    let dates = run.history.dates.get(run.window).zip(run.history.dates.last());
    let dates = dates.map(|(&first, &last)| format!(" ({} to {})", date_text(first), date_text(last)));
    format!(
        "{}: {} out of sample{}, refitted every {} on the last {}, in {}\n\n",
        scenario.describe(),
        count(periods, "row"),
        dates.unwrap_or_default(),
        count(run.every, "row"),
        run.window,
        duration(seconds)
    )
}

fn line(name: &str, figure: String) -> String {
    format!("{name:<18}{figure}\n")
}

fn beside_promise(realised: f64, promised: Option<f64>) -> String {
    let promise = promised.map_or("nothing".into(), |promised| percent(promised, 2));
    format!("{}, where {promise} was promised", percent(realised, 2))
}

fn sharpe_text(sharpe: Option<SharpeRatio>) -> String {
    match sharpe {
        Some(sharpe) => {
            format!("{} ± {}", fixed(sharpe.value, SHARPE_DECIMALS), fixed(sharpe.standard_error, SHARPE_DECIMALS))
        }
        None => "none".into(),
    }
}
