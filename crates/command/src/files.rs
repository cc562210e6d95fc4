//! Opening the files that the command line names.

use frontier_data::statement::ListKind;
use frontier_reader::File;
use frontier_scenario::{Failure, Scenario, Section, Session, stated_rate};
use std::path::{Path, PathBuf};

/// Reads the scenario into `scenario`, and the data into `session`. A JSON file among `paths` is a scenario too.
pub fn open(
    paths: &[PathBuf],
    scenario_path: Option<&Path>,
    scenario: &mut Scenario,
    session: &mut Session,
) -> Result<(), Failure> {
    let mut scenario_paths = Vec::from_iter(scenario_path);
    let mut data_paths = Vec::new();
    for path in paths {
        if path.extension().is_some_and(|extension| extension == "json") {
            scenario_paths.push(path);
        } else {
            data_paths.push(path.as_path());
        }
    }
    match scenario_paths[..] {
        [] => {}
        [path] => *scenario = Scenario::parse(&read(path)?.bytes)?,
        _ => return Err(invalid("More than one scenario was given. Give one, and data as CSV or a workbook.".into())),
    }
    if !data_paths.is_empty() {
        let files = data_paths.into_iter().map(read).collect::<Result<_, _>>()?;
        let dataset = frontier_reader::read(files, &scenario.data, &|_progress| {})?;
        let has_own_rate =
            scenario.objective.risk_free.is_some() || scenario.view.risk_free.is_some() || scenario.cash.is_some();
        if let Some(rate) = stated_rate(&dataset).filter(|_| !has_own_rate) {
            scenario.set_risk_free(rate);
        }
        session.load(Some(dataset));
    }
    Ok(())
}

/// Makes a statement the scenario's current holdings. One in percent is of the scenario's wealth.
pub fn open_holdings(path: &Path, scenario: &mut Scenario, session: &mut Session) -> Result<(), Failure> {
    let assets = session.market(scenario)?.known_assets();
    let mut statement = frontier_reader::read_statement(vec![read(path)?], ListKind::Holdings, &assets)?;
    if statement.unit().is_some_and(|unit| unit.whole().is_some()) {
        statement.wealth = scenario.view.wealth;
    }
    scenario.take_statement(&statement, &assets).map_err(invalid)
}

fn read(path: &Path) -> Result<File, Failure> {
    let unreadable =
        |error: std::io::Error| invalid(format!("{} cannot be read: {error}. Check the path.", path.display()));
    let size = std::fs::metadata(path).map_err(unreadable)?.len();
    frontier_data::check_size(size).map_err(invalid)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let bytes = std::fs::read(path).map_err(unreadable)?;
    Ok(File { name, bytes })
}

fn invalid(message: String) -> Failure {
    Failure::invalid(Section::Data, message)
}
