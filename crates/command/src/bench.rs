//! `frontier bench`.

use crate::{files, ranges, what_ifs, whole_histories};
use clap::Args;
use frontier_experiment::{Application, Plan, report};
use frontier_rivals::experiment;
use frontier_scenario::{Example, Failure, Scenario, Section, Session};
use std::io::Write;
use std::path::PathBuf;

#[derive(Args)]
pub struct Options {
    /// A history to draw from. The default is the simulated 500-asset market
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    /// The paper's applications to run, from 1 to 4
    #[arg(long, value_delimiter = ',', default_value = "1,2,3,4", value_parser = clap::value_parser!(u8).range(1..=4))]
    applications: Vec<u8>,
    /// Numbers of assets
    #[arg(long, value_delimiter = ',', default_value = "50,100,200,400", value_parser = clap::value_parser!(u16).range(2..))]
    sizes: Vec<u16>,
    /// Seeded draws at each size
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u16).range(1..))]
    draws: u16,
    /// Seconds after which a rival gets no more draws at one size
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..))]
    seconds: u16,
    /// Time costs, benchmarks and models on all the assets, in place of the paper's applications
    #[arg(long)]
    what_ifs: bool,
    /// Time the moments of a ragged file's whole histories, against one plain covariance of its size
    #[arg(long, requires = "file", conflicts_with = "what_ifs")]
    whole_histories: bool,
    /// Time the ranges of the weights that are nearly as good, on the first 100 assets
    #[arg(long, conflicts_with_all = ["what_ifs", "whole_histories"])]
    ranges: bool,
}

/// Prints each line as it is measured, and returns the exit status.
pub fn run(options: &Options, out: &mut dyn Write) -> u8 {
    let mut print = |line: &str| {
        // A closed pipe is the reader's choice, not a failure.
        let _ = writeln!(out, "{line}");
    };
    match measure(options, &mut print) {
        Ok(()) => 0,
        Err(failure) => {
            print(&format!("invalid: {}", failure.message));
            1
        }
    }
}

fn measure(options: &Options, print: &mut dyn FnMut(&str)) -> Result<(), Failure> {
    let mut scenario = Scenario::of(Example::Simulated);
    let mut session = Session::default();
    files::open(options.file.as_slice(), None, &mut scenario, &mut session)?;
    if options.what_ifs {
        return what_ifs::measure(&mut session, &scenario, print);
    }
    if options.ranges {
        return ranges::measure(&mut session, &scenario, print);
    }
    if options.whole_histories {
        return whole_histories::measure(&mut session, &scenario, print);
    }
    let Some(history) = session.history(&scenario)? else {
        let message = "The experiments draw from a history. Give a file of prices or returns.";
        return Err(Failure::invalid(Section::Data, message));
    };
    let plan = Plan {
        applications: options.applications.iter().map(|&number| Application::ALL[usize::from(number) - 1]).collect(),
        sizes: options.sizes.iter().map(|&size| size.into()).collect(),
        draws: options.draws.into(),
        seconds: options.seconds.into(),
    };
    let mut measurements = Vec::new();
    print(report::HEADING);
    experiment::run(history.returns(), history.periods_per_year, &plan, &mut |measurement| {
        print(&report::line(&measurement));
        measurements.push(measurement);
    });
    if measurements.is_empty() {
        return Err(Failure::invalid(
            Section::Data,
            "A size of N needs N assets and 5N rows, and this file has too few. Give smaller --sizes.",
        ));
    }
    print(&format!("\n{}", report::exponents(&measurements)));
    Ok(())
}
