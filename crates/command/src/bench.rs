//! `frontier bench`.

use clap::Args;
use frontier_experiment::report;
use frontier_experiment::{Application, Plan};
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
}

pub fn run(options: &Options, out: &mut dyn Write) -> u8 {
    let mut print = |line: &str| drop(writeln!(out, "{line}"));
    measure(options, &mut print).map_err(|failure| print(&format!("invalid: {}", failure.message))).map_or(1, |()| 0)
}

fn measure(options: &Options, print: &mut dyn FnMut(&str)) -> Result<(), Failure> {
    let (mut scenario, mut session) = (Scenario::of(Example::Simulated), Session::default());
    super::open(options.file.as_slice(), None, &mut scenario, &mut session)?;
    if options.what_ifs {
        return super::what_ifs::measure(&mut session, &scenario, print);
    }
    let history = session.history(&scenario)?.ok_or(Failure::invalid(
        Section::Data,
        "The experiments draw from a history. Give a file of prices or returns.",
    ))?;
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
