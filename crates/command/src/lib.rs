#![doc = include_str!("../README.md")]

mod backtest;
mod bench;
mod compare;
mod inspect;
mod reports;
mod what_ifs;

use clap::{Args, Parser, Subcommand};
use frontier_reader::File;
use frontier_scenario::{Failure, Scenario, Section, Session};
use reports::Report;
use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};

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
}

#[derive(Args)]
struct Inputs {
    /// Prices, returns or moments. Several histories are joined on their dates
    #[arg(value_name = "FILE", required_unless_present = "scenario")]
    files: Vec<PathBuf>,
    /// What to solve, as JSON. The default is the best Sharpe ratio, long only
    #[arg(long, value_name = "FILE")]
    scenario: Option<PathBuf>,
    /// Print one JSON object, also on failure
    #[arg(long)]
    json: bool,
}

/// Runs the command on `arguments`, the first of which is the program's name, and writes its result to `out`.
/// Returns the exit status: 0 for an answer, 1 for none, and 2 for wrong usage.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>, out: &mut dyn Write) -> u8 {
    let question = match Command::try_parse_from(arguments) {
        Ok(Command::Ask(question)) => question,
        Ok(Command::Bench(options)) => return bench::run(&options, out),
        Err(error) => return if error.print().is_ok() && error.exit_code() == 0 { 0 } else { 2 },
    };
    let (Question::Solve(inputs)
    | Question::Curve(inputs)
    | Question::Inspect(inputs)
    | Question::Compare(inputs)
    | Question::Backtest(inputs)) = &question;
    let (mut scenario, mut session) = (Scenario::default(), Session::default());
    let start = web_time::Instant::now();
    let outcome =
        open(&inputs.files, inputs.scenario.as_deref(), &mut scenario, &mut session).and_then(|()| match question {
            Question::Solve(_) => reports::solve(&mut session, &scenario),
            Question::Curve(_) => reports::curve(&mut session, &scenario),
            Question::Compare(_) => compare::compare(&mut session, &scenario),
            Question::Backtest(_) => backtest::backtest(&mut session, &scenario),
            Question::Inspect(_) => inspect::inspect(&mut session, &scenario, start.elapsed().as_secs_f64()),
        });
    let status = u8::from(outcome.is_err());
    let Report { json, text } = outcome.unwrap_or_else(|failure| reports::failure(&failure, &mut session, &scenario));
    // A closed pipe is the reader's choice, not a failure.
    let _ = if inputs.json { writeln!(out, "{json}") } else { write!(out, "{text}") };
    status
}

/// Reads the scenario into `scenario`, and the data into `session`.
fn open(
    files: &[PathBuf],
    scenario_file: Option<&Path>,
    scenario: &mut Scenario,
    session: &mut Session,
) -> Result<(), Failure> {
    let invalid = |message: String| Failure::invalid(Section::Data, message);
    let read = |path: &Path| {
        let unreadable =
            |error: std::io::Error| invalid(format!("{} cannot be read: {error}. Check the path.", path.display()));
        frontier_data::check_size(std::fs::metadata(path).map_err(unreadable)?.len()).map_err(invalid)?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok::<_, Failure>(File { name, bytes: std::fs::read(path).map_err(unreadable)? })
    };
    let (scenarios, data): (Vec<&Path>, Vec<&Path>) =
        files.iter().map(PathBuf::as_path).partition(|path| path.extension().is_some_and(|end| end == "json"));
    match scenario_file.into_iter().chain(scenarios).collect::<Vec<_>>()[..] {
        [] => {}
        [path] => *scenario = Scenario::parse(&read(path)?.bytes)?,
        _ => return Err(invalid("More than one scenario was given. Give one, and data as CSV or a workbook.".into())),
    }
    if !data.is_empty() {
        let files = data.into_iter().map(read).collect::<Result<_, _>>()?;
        session.load(Some(frontier_reader::read(files, &scenario.data, &|_| {})?));
    }
    Ok(())
}
