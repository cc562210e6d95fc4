#![doc = include_str!("../README.md")]

mod backtest;
mod bench;
mod compare;
mod curve;
mod files;
mod inspect;
mod orders;
mod outlook;
mod ranges;
mod report;
mod solve;
mod what_ifs;
mod whole_histories;

use clap::{Args, Parser, Subcommand};
use frontier_scenario::{Failure, Scenario, Session};
use report::Report;
use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

/// Mean-variance portfolios by the SCQP algorithm of Xiu, Wang and Palomar.
#[derive(Parser)]
#[command(name = "frontier", version)]
enum Command {
    #[command(flatten)]
    Ask(Question),
    /// Rerun the paper's experiments, on a file or on a simulated market
    Bench(bench::Options),
}

#[derive(Subcommand)]
enum Question {
    /// Find the portfolio that a scenario asks for
    Solve(Inputs),
    /// List the corners of the exact efficient frontier
    Curve(Inputs),
    /// Show how the data was read
    Inspect(Inputs),
    /// Set the answer beside equal weights, inverse volatility, risk parity and maximum diversification
    Compare(Inputs),
    /// Refit the scenario on a rolling window, and report what it would have earned
    Backtest(Inputs),
    /// Show what the answer might become over the years, and how bad a bad year could be
    Outlook(Inputs),
}

impl Question {
    fn inputs(&self) -> &Inputs {
        match self {
            Self::Solve(inputs)
            | Self::Curve(inputs)
            | Self::Inspect(inputs)
            | Self::Compare(inputs)
            | Self::Backtest(inputs)
            | Self::Outlook(inputs) => inputs,
        }
    }
}

#[derive(Args)]
struct Inputs {
    /// Prices, returns or moments. Several histories are joined on their dates
    #[arg(value_name = "FILE", required_unless_present = "scenario")]
    files: Vec<PathBuf>,
    /// What to solve, as JSON. The default is the best Sharpe ratio, long only
    #[arg(long, value_name = "FILE")]
    scenario: Option<PathBuf>,
    /// What is owned now: a broker’s statement, or a list of names and amounts
    #[arg(long, value_name = "FILE")]
    holdings: Option<PathBuf>,
    /// Print one JSON object, also on failure
    #[arg(long)]
    json: bool,
}

/// Runs the command on `arguments`, the first of which is the program's name, and writes its result to `out`.
/// Returns the exit status: 0 for an answer, 1 for none, and 2 for wrong usage.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>, out: &mut dyn Write) -> u8 {
    match Command::try_parse_from(arguments) {
        Ok(Command::Ask(question)) => print_answer(&question, out),
        Ok(Command::Bench(options)) => bench::run(&options, out),
        Err(error) => {
            // `--help` and `--version` come as errors too, with an exit code of 0.
            let is_printed = error.print().is_ok();
            if is_printed && error.exit_code() == 0 { 0 } else { 2 }
        }
    }
}

/// Returns the exit status.
fn print_answer(question: &Question, out: &mut dyn Write) -> u8 {
    let mut scenario = Scenario::default();
    let mut session = Session::default();
    let outcome = answer(question, &mut scenario, &mut session);
    let status = if outcome.is_ok() { 0 } else { 1 };
    let Report { json, text } = outcome.unwrap_or_else(|failure| report::of_failure(&failure, &mut session, &scenario));
    // A closed pipe is the reader's choice, not a failure.
    let _ = if question.inputs().json { writeln!(out, "{json}") } else { write!(out, "{text}") };
    status
}

/// Leaves what it has read in `scenario` and `session`, which the report of a failure needs.
fn answer(question: &Question, scenario: &mut Scenario, session: &mut Session) -> Result<Report, Failure> {
    let inputs = question.inputs();
    let start = web_time::Instant::now();
    files::open(&inputs.files, inputs.scenario.as_deref(), scenario, session)?;
    if let Some(path) = &inputs.holdings {
        files::open_holdings(path, scenario, session)?;
    }
    match question {
        Question::Solve(_) => solve::solve(session, scenario),
        Question::Curve(_) => curve::curve(session, scenario),
        Question::Compare(_) => compare::compare(session, scenario),
        Question::Backtest(_) => backtest::backtest(session, scenario),
        Question::Outlook(_) => outlook::outlook(session, scenario),
        Question::Inspect(_) => inspect::inspect(session, scenario, start.elapsed().as_secs_f64()),
    }
}
