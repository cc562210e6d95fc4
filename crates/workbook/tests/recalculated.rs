//! Workbooks as LibreOffice calculates them, against what the engine says.

use calamine::{Data, Range, Reader, Xlsx};
use frontier_scenario::{Scenario, Session, weight_set};
use frontier_service::{Outcome, Service, SolveOptions, StepPlan, WorkbookContents};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::process::Command;
use std::sync::Arc;
use zip::write::SimpleFileOptions;

const HOSTILE_NAMES: [&str; 6] = ["=1+1", "+SUM(A1:A9)", "@x", "<b>&\"'</b>", "2030", "Moments!B2\u{7}_x0041_"];
const NEW_WEIGHT: f64 = 0.9;

type Sheets = BTreeMap<String, Range<Data>>;

struct Case {
    scenario: Scenario,
    outcome: Arc<Outcome>,
    contents: WorkbookContents,
    file: Vec<u8>,
}

fn case(mut scenario: Value) -> Case {
    scenario["version"] = 1.into();
    let scenario = Scenario::parse(scenario.to_string().as_bytes()).unwrap();
    let mut service = Service::default();
    let outcome = service.solve(&scenario, &SolveOptions::default()).outcome.unwrap();
    let contents = service.workbook_contents(&scenario, StepPlan::default(), &outcome.weights_by_name());
    // It crosses between the workers as JSON.
    let contents: Result<WorkbookContents, String> = serde_json::from_str(&WorkbookContents::json(&contents)).unwrap();
    let contents = contents.unwrap();
    let file = frontier_workbook::write(&contents, &[("Data".into(), HOSTILE_NAMES[0].into())]).unwrap();
    Case { scenario, outcome, contents, file }
}

fn cases() -> Vec<Case> {
    let sharpe = json!({"kind": "sharpe", "risk_free": 0.03});
    let typed = |names: &[&str]| -> Vec<Value> {
        let asset =
            |(k, name)| json!({"name": name, "mean": 0.05 + 0.02 * k as f64, "volatility": 0.1 + 0.05 * k as f64});
        names.iter().enumerate().map(asset).collect()
    };
    let with_costs = |aversion: f64, monthly: bool| {
        json!({
            "example": "us-history", "objective": {"kind": "markowitz", "alpha": aversion},
            "cash": {"lend": 0.03, "borrow": 0.045}, "view": {"units": {"monthly": monthly}},
            "weights": {"budget": 0.9, "current": {"Shares": 0.6, "Homes": 0.3}, "cost": 0.004, "costs": {"Homes": 0.03}},
        })
    };
    [
        json!({"example": "textbook", "objective": sharpe, "weights": {"unbounded": true}}),
        json!({"example": "industries", "objective": sharpe, "estimates": [{"last": 120}], "view": {"units": {"monthly": true, "fractions": true}}}),
        json!({"example": "industries", "objective": sharpe, "estimates": [{"covariance": "ledoit-wolf"}]}),
        with_costs(60.0, false),
        with_costs(1.0, true),
        json!({"example": "blank", "objective": sharpe, "added": typed(&HOSTILE_NAMES)}),
        json!({"example": "blank", "objective": sharpe, "added": typed(&["A", "B"]), "estimates": [{"correlations": [["A", "B", -0.4]]}]}),
        json!({"example": "blank", "objective": {"kind": "min-variance"}, "added": typed(&["A"]), "cash": {"lend": 0.02}}),
        json!({"example": "blank", "objective": sharpe, "added": (1..60).map(|k| json!({"name": format!("A{k}"), "mean": 0.04 + 0.001 * k as f64, "volatility": 0.2})).collect::<Vec<_>>()}),
    ]
    .into_iter()
    .map(case)
    .collect()
}

/// The file with no value stored beside any formula, and with a new figure in one cell of the first sheet.
fn without_stored_values(file: &[u8], changed_cell: Option<&str>) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
    let mut stripped = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).unwrap();
        let mut xml = String::new();
        entry.read_to_string(&mut xml).unwrap();
        let name = entry.name().unwrap().to_string();
        let mut parts = xml.split("</f><v>");
        let mut xml = parts.next().unwrap().to_owned();
        for part in parts {
            xml += "</f>";
            xml += part.split_once("</v>").unwrap().1;
        }
        assert_eq!(xml.matches("</f>").count(), xml.matches("</f></c>").count());
        assert!(!xml.contains("t=\"array\""));
        if let Some(cell) = changed_cell.filter(|_| name.ends_with("/sheet1.xml")) {
            let cell_start = xml.find(&format!("<c r=\"{cell}\"")).unwrap();
            let [start, end] = ["<v>", "</v>"].map(|tag| cell_start + xml[cell_start..].find(tag).unwrap());
            xml.replace_range(start..end, &format!("<v>{NEW_WEIGHT}"));
        }
        stripped.start_file(name, SimpleFileOptions::default()).unwrap();
        stripped.write_all(xml.as_bytes()).unwrap();
    }
    stripped.finish().unwrap().into_inner()
}

/// One run does them all, since LibreOffice is slow to start.
fn calculated(files: &[Vec<u8>]) -> Vec<Sheets> {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("workbooks");
    let out = folder.join("calculated");
    std::fs::remove_dir_all(&out).ok();
    std::fs::create_dir_all(&out).unwrap();
    let names: Vec<String> = (0..files.len()).map(|index| format!("{index}.xlsx")).collect();
    for (name, file) in names.iter().zip(files) {
        std::fs::write(folder.join(name), file).unwrap();
    }
    let profile = format!("-env:UserInstallation=file://{}/profile", folder.display()).replace(' ', "%20");
    let mut command = Command::new("soffice");
    command.current_dir(&folder).args([&profile, "--headless", "--convert-to", "xlsx", "--outdir", "calculated"]);
    assert!(command.args(&names).output().expect("LibreOffice is needed: scripts/test installs it").status.success());
    names.iter().map(|name| sheets(&std::fs::read(out.join(name)).unwrap())).collect()
}

fn sheets(file: &[u8]) -> Sheets {
    Xlsx::new(Cursor::new(file)).unwrap().worksheets().into_iter().collect()
}

fn has_formula(file: &[u8], sheet: &str, cell: (u32, u32)) -> bool {
    let formulas = Xlsx::new(Cursor::new(file)).unwrap().worksheet_formula(sheet).unwrap();
    formulas.get_value(cell).is_some_and(|formula| !formula.is_empty())
}

#[track_caller]
fn assert_figure(found: &Data, expected: Option<f64>, place: &str) {
    match (found, expected) {
        (Data::Float(found), Some(expected)) => {
            assert!((found - expected).abs() < 1e-9, "{place}: {found}, not {expected}")
        }
        _ => assert_eq!((found, expected), (&Data::String("–".into()), None), "{place}"),
    }
}

/// The return, the volatility and the Sharpe ratio, as the page shows a point.
fn figures(scenario: &Scenario, point @ [volatility, mean]: [f64; 2]) -> [Option<f64>; 3] {
    let units = scenario.view.units;
    let periods: f64 = if units.monthly { 12.0 } else { 1.0 };
    [Some(mean / periods), Some(volatility / periods.sqrt()), units.sharpe(point, scenario.risk_free())]
}

fn assert_answer(sheets: &Sheets, scenario: &Scenario, point: [f64; 2], place: &str) {
    for (row, figure) in figures(scenario, point).into_iter().enumerate() {
        assert_figure(&sheets["Answer"][(row + 1, 1)], figure, place);
    }
}

fn first_asset_row(sheets: &Sheets) -> usize {
    sheets["Answer"].rows().position(|row| row[0] == "Asset").unwrap() + 1
}

fn point_with_new_weight(case: &Case) -> [f64; 2] {
    let market = Session::default().market(&case.scenario).unwrap();
    let (set, _) = weight_set(&case.scenario, &market.assets).unwrap();
    let mut weights = case.contents.weights.clone();
    weights[0] = NEW_WEIGHT;
    let (mean, variance) = market.moments(0).of_portfolio(&weights);
    let interest = set.cash.interest(set.budget - weights.iter().sum::<f64>());
    [variance.sqrt(), mean + interest - set.costs.map_or(0.0, |costs| costs.of(&weights))]
}

#[test]
fn the_formulas_alone_give_the_figures_of_the_page_and_follow_a_changed_weight() {
    let cases = cases();
    let cash = |index: usize| cases[index].outcome.cash.as_ref().unwrap().weight;
    assert!(cash(3) > 0.0 && cash(4) < 0.0 && cases[3].outcome.cost > 0.0);
    let mut files = Vec::new();
    for case in &cases {
        let weight_cell = format!("B{}", first_asset_row(&sheets(&case.file)) + 1);
        files.push(without_stored_values(&case.file, None));
        files.push(without_stored_values(&case.file, Some(&weight_cell)));
    }
    let results = calculated(&files);
    for (index, case) in cases.iter().enumerate() {
        let place = format!("case {index}");
        let [same, changed] = [&results[2 * index], &results[2 * index + 1]];
        assert_answer(same, &case.scenario, case.outcome.point, &place);
        assert_answer(changed, &case.scenario, point_with_new_weight(case), &place);
        assert!(case.contents.steps.rows.len() > 5, "{place}");
        for (row, step) in case.contents.steps.rows.iter().enumerate() {
            for (column, figure) in [2, 1, 3].into_iter().zip(figures(&case.scenario, step.point)) {
                assert_figure(&same["Frontier"][(row + 1, column)], figure, &place);
            }
        }
        // A viewer that does not calculate shows the same, and every text is as it was written.
        for (name, stored) in sheets(&case.file) {
            for (row, column, value) in stored.used_cells() {
                let found = &same[&name][(row, column)];
                match value {
                    Data::Float(value) => {
                        assert_figure(found, Some(*value), &format!("{place}, {name} {row} {column}"))
                    }
                    _ => assert_eq!(found, value, "{place}, {name}"),
                }
            }
        }
    }
    let hostile = &results[2 * 5];
    for (asset, name) in HOSTILE_NAMES.into_iter().enumerate() {
        let places =
            [("Answer", first_asset_row(hostile) + asset, 0), ("Frontier", 0, 4 + asset), ("Moments", asset + 1, 0)];
        for (sheet, row, column) in places {
            assert_eq!(hostile[sheet][(row, column)], Data::String(name.into()));
        }
    }
    // Only sample moments are formulas on the returns, and only the rows that were used are there.
    assert_eq!([1, 2].map(|index| has_formula(&cases[index].file, "Moments", (1, 1))), [true, false]);
    assert_eq!(results[2]["Returns"].get_size(), (121, 13));
}

#[test]
fn what_is_too_large_is_left_out_or_refused_with_the_limit() {
    let contents = |assets: usize, rows: usize| {
        let mut csv: String = (0..assets).map(|asset| format!("A{asset},")).collect();
        for row in 0..rows {
            csv += "\n";
            csv.extend(
                (0..assets).map(|asset| format!("{:.4},", 0.02 * ((row * (asset + 1) + asset * asset) as f64).sin())),
            );
        }
        let scenario = Scenario::default();
        let file = frontier_reader::File { name: "returns.csv".into(), bytes: csv.into_bytes() };
        let dataset = frontier_reader::Source::open(vec![file], &scenario.data, &|_| ()).unwrap().read(&scenario.data);
        let mut service = Service::default();
        service.load(Some(dataset.unwrap()));
        service.workbook_contents(&scenario, StepPlan::default(), &BTreeMap::new())
    };
    assert!(contents(501, 20).unwrap_err().contains("up to 500 assets"));
    let long = contents(10, 25_001).unwrap();
    assert!(long.returns.is_none() && long.notes[0].contains("there are 250,010, and a workbook takes 250,000"));
}
