//! `frontier outlook`.

use crate::report::{Report, paragraph, warnings};
use frontier_scenario::{
    Failure, Fan, Outlook, OutlookSpec, Plan, Projection, Resampling, Scenario, Section, Session, Units,
};
use frontier_text::money;
use serde_json::{Value, json};

pub fn outlook(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let invalid = |message: String| Failure::invalid(Section::Holdings, message);
    let spec = scenario.outlook.unwrap_or_default();
    let market = session.market(scenario)?;
    // A bad plan is told before a long solve.
    Plan::of(spec, scenario.view.wealth).map_err(invalid)?;
    let posed = frontier_scenario::pose(scenario, &market)?;
    let answer = frontier_scenario::answer(scenario, &posed)?;
    let project = |optimism| Outlook::of(scenario, spec, &market, &posed, &answer.solution, optimism).map_err(invalid);
    let mut notes = warnings(session, scenario, Some(&market));
    notes.extend_from_slice(&answer.notes);

    let mut outlook = project(None)?;
    if outlook.needs_cut() {
        match Resampling::run(scenario, &market) {
            Ok(resampling) => outlook = project(resampling.optimism_under(scenario.viewed()))?,
            Err(failure) => notes.push(failure.message),
        }
    }
    if spec.start.or(scenario.view.wealth).is_none() {
        let start = money(OutlookSpec::DEFAULT_START);
        notes.push(format!("No amount was given, so it starts from {start}. Set “wealth” in the scenario’s “view”."));
    }
    let units = scenario.view.units;
    notes.extend_from_slice(&outlook.warnings);
    notes.extend([outlook.caution(units), outlook.assumptions()]);

    let mut json = projection_json(&outlook.answer);
    json["status"] = "ok".into();
    json["start"] = outlook.plan.start.into();
    json["years"] = outlook.plan.years.into();
    json["cut"] = outlook.cut.into();
    if let Some(own) = &outlook.own {
        json["current"] = projection_json(own);
    }
    let text = format!("{}\n{}\n\n{}", scenario.describe(), outlook.summary(units), table(&outlook, units));
    let text = text + &paragraph(&notes);
    json["notes"] = notes.into();
    Ok(Report { json, text })
}

fn projection_json(projection: &Projection) -> Value {
    let fan = &projection.fan;
    let keys = Fan::LEVELS.map(|level| format!("{:.0}", 100.0 * level));
    let by_level = |wealths: [f64; 5]| keys.iter().cloned().zip(wealths).collect::<Value>();
    json!({
        "compound_return": fan.compound_return,
        "bad_year": fan.bad_year,
        "percentiles": by_level(fan.last()),
        "by_year": fan.percentiles.iter().copied().map(by_level).collect::<Value>(),
        "chance_of_goal": fan.chance_of_goal,
        "chance_of_ruin": fan.chance_of_ruin,
        "mean_error": projection.mean_error,
        "worst_year": projection.worst_year,
        "worst_fall": projection.worst_fall,
    })
}

fn table(outlook: &Outlook, units: Units) -> String {
    let names = outlook.projections().into_iter().map(|(name, _)| name.to_owned());
    let mut rows = vec![[String::new()].into_iter().chain(names).collect::<Vec<_>>()];
    rows.extend(outlook.table(units));
    let cell = |row: &[String], column: usize| row[column].replace('\n', ", ");
    let width = |column: usize| rows.iter().map(|row| cell(row, column).chars().count()).max().unwrap_or(0);
    let mut text = String::new();
    for row in &rows {
        text += &format!("{:<1$}", row[0], width(0));
        for column in 1..row.len() {
            text += &format!("  {:>1$}", cell(row, column), width(column));
        }
        text += "\n";
    }
    text
}
