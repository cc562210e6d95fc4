//! Typing and pasting in the grid, without a page.

use super::block::PastedBlock;
use super::entry::reread_in_current_units;
use super::model::{Cell, Column, GridModel};
use super::range::Range;
use frontier_scenario::{Example, PairStatistic, Scenario, Session, Units};
use frontier_service::CorrelationBlock;
use std::sync::LazyLock;

static NO_CORRELATIONS: LazyLock<CorrelationBlock> = LazyLock::new(CorrelationBlock::default);
const CORNER: Cell = Cell { row: 0, column: Column::Name };

fn blank(statistic: PairStatistic) -> (GridModel<'static>, Scenario) {
    (GridModel { loaded: &[], points: &[], correlations: &NO_CORRELATIONS, statistic }, Scenario::of(Example::Blank))
}

fn texts(model: GridModel, scenario: &Scenario) -> String {
    let row = |row| {
        model
            .columns(scenario)
            .into_iter()
            .map(|column| model.text(scenario, Cell { row, column }))
            .collect::<Vec<_>>()
            .join("|")
    };
    (0..model.asset_count(scenario)).map(row).collect::<Vec<_>>().join(" / ")
}

fn pasted(statistic: PairStatistic, blocks: &[(Column, &str)]) -> (GridModel<'static>, Scenario, Option<String>) {
    let (model, mut scenario) = blank(statistic);
    let mut error = None;
    for &(column, text) in blocks {
        error = model.paste(&mut scenario, Cell { row: 0, column }, &PastedBlock::read(text).unwrap());
    }
    (model, scenario, error)
}

#[test]
fn blocks_are_read_as_spreadsheets_and_books_give_them() {
    let cases: [&[(Column, &str)]; 7] = [
        &[(Column::Name, "Name\tMean\tSD\t\t\nUS bonds\t8\t12\t1\t0.3\nShares\t13\t20\t0.3\t1\n")],
        &[(Column::Name, "US bonds 8% 12% 1\nShares 13% 20% .30 1")],
        &[(Column::Name, "US bonds,8,12,1,0.3\nShares,13,20,0.3,1")],
        &[(Column::Name, "US bonds;8,0;12\nShares;13;20"), (Column::With(0), "1 0,3\n1")],
        &[
            (Column::Name, "\tUS bonds\tShares\nExpected return\t8%\t13%\nDeviation\t12%\t20%"),
            (Column::With(0), "1\n0.3\t1"),
        ],
        &[
            (Column::Name, "US bonds\nShares"),
            (Column::Mean, "8\t12\n13\t20"),
            (Column::Name, "Shares\t1\t0.3\nUS bonds\t0.3\t1"),
        ],
        &[(Column::Mean, "8\t12\t1\n13\t20\t0.3"), (Column::Name, "US bonds\tShares")],
    ];
    for blocks in cases {
        let (model, scenario, error) = pasted(PairStatistic::Correlation, blocks);
        assert_eq!(
            (texts(model, &scenario).as_str(), error),
            ("US bonds|8|12|1|0.3 / Shares|13|20|0.3|1", None),
            "{blocks:?}"
        );
    }
    for text in ["0.3", "US bonds", "Fund 2", "Date\tA\n2020-01-31\t1\n2020-02-29\t2"] {
        assert!(PastedBlock::read(text).is_none(), "{text}");
    }
    let error = |text| pasted(PairStatistic::Correlation, &[(Column::Name, text)]).2.unwrap();
    assert!(error("A 1 0.2\nB 0.3 1").contains("two figures for B with A"));
    assert!(error("A\t8\tx\nB\t9\t3").contains("“x” is not a number"));
}

#[test]
fn covariances_give_the_same_market_and_stay_as_shown() {
    let (model, mut scenario, _) = pasted(PairStatistic::Covariance, &[(Column::Name, "A 8 144\nB 13 72 400")]);
    let correlations = GridModel { statistic: PairStatistic::Correlation, ..model };
    assert_eq!(texts(correlations, &scenario), "A|8|12|1|0.3 / B|13|20|0.3|1");
    assert_eq!(Session::default().market(&scenario).unwrap().moments(0).covariance[(0, 1)], 0.0072);
    correlations.enter(&mut scenario, Cell { row: 1, column: Column::Volatility }, "10").unwrap();
    assert_eq!(texts(model, &scenario), "A|8|144|36 / B|13|36|100");
    model.enter(&mut scenario, Cell { row: 0, column: Column::With(0) }, "81").unwrap();
    assert_eq!(texts(correlations, &scenario), "A|8|9|1|0.4 / B|13|10|0.4|1");
}

#[test]
fn a_change_of_units_converts_unless_told_not_to() {
    let (model, mut scenario, _) = pasted(PairStatistic::Covariance, &[(Column::Name, "A 12 144\nB 6 72 360")]);
    scenario.view.units.monthly = true;
    assert_eq!(texts(model, &scenario), "A|1|12|6 / B|0.5|6|30");
    reread_in_current_units(&mut scenario, Units::default(), PairStatistic::Covariance);
    assert!(texts(model, &scenario).starts_with("A|12|144|72 / B|6|72|360"));
}

#[test]
fn five_assets_take_25_cells_by_tab_or_by_enter() {
    for statistic in [PairStatistic::Correlation, PairStatistic::Covariance] {
        let (model, scenario, _) = pasted(statistic, &[(Column::Name, "A\nB\nC\nD\nE")]);
        let cells = (0..5).flat_map(|row| model.columns(&scenario).into_iter().map(move |column| Cell { row, column }));
        assert_eq!(cells.filter(|&cell| model.is_tab_stop(&scenario, cell)).count(), 25);
        let entered = std::iter::successors(Some(CORNER), |&cell| model.after_enter(&scenario, cell));
        assert_eq!(entered.filter(|cell| cell.row < 5).count(), 25);
    }
}

#[test]
fn a_new_name_keeps_all_that_was_said_of_the_asset() {
    let (model, mut scenario, _) = pasted(PairStatistic::Correlation, &[(Column::Name, "A 8 12\nB 13 20 0.3")]);
    scenario.weights.bounds.insert("A".into(), [None, Some(0.4)]);
    assert!(model.enter(&mut scenario, CORNER, "B").is_err());
    model.enter(&mut scenario, CORNER, "Z").unwrap();
    assert_eq!(texts(model, &scenario), "Z|8|12|1|0.3 / B|13|20|0.3|1");
    assert!(!scenario.to_json().contains("\"A\""));
}

#[test]
fn of_two_figures_for_a_pair_the_one_that_is_named_is_taken() {
    for block in ["A 8 12 1 0.2\nB 13 20 0.3 1", "B 13 20 0.3 1\nA 8 12 1 0.2", "B 1 0.2\nA 0.3 1"] {
        let (_, scenario, error) = pasted(PairStatistic::Correlation, &[(Column::Name, "A\nB"), (Column::Name, block)]);
        let (_, taken) = scenario.estimates[0].pair("A", "B").unwrap();
        assert!(error.unwrap().contains(&format!("{taken}, was taken")), "{block}");
    }
}

#[test]
fn an_index_model_is_pasted_as_printed_and_shown_in_other_ways() {
    let (model, mut scenario) = blank(PairStatistic::Correlation);
    scenario.set_risk_free(0.02);
    scenario.start_index_model();
    model.enter(&mut scenario, Cell { row: 0, column: Column::Mean }, "10").unwrap();
    model.enter(&mut scenario, Cell { row: 0, column: Column::Volatility }, "20").unwrap();
    assert_eq!(model.paste(&mut scenario, CORNER, &PastedBlock::read("A 15 1.5 40\nB 5 0 10").unwrap()), None);
    assert_eq!(texts(model, &scenario), "Market|10|1|0|20 / A|15|1.5|40|50 / B|5|0|10|10");
    assert!(model.enter(&mut scenario, Cell { row: 1, column: Column::Residual }, "-1").is_err());
    scenario.set_alphas_given(true);
    let variances = GridModel { statistic: PairStatistic::Covariance, ..model };
    assert_eq!(texts(variances, &scenario), "Market|0|1|0|8|20 / A|1|1.5|1600|13|50 / B|3|0|100|3|10");
    scenario.end_index_model();
    assert_eq!(texts(model, &scenario), "Market|10|20|1|0.6|0 / A|15|50|0.6|1|0 / B|5|10|0|0|1");
    assert!(PastedBlock::read("Stock\tReturn\tBeta\tResidual SD\nA\t15\t1.5\t40").is_none());
}

#[test]
fn a_copied_range_pastes_back_whatever_its_names_look_like() {
    let (model, mut scenario) = blank(PairStatistic::Covariance);
    for (row, name) in ["Mean reversion", "2030", "Fund 2"].into_iter().enumerate() {
        model.enter(&mut scenario, Cell { row, column: Column::Name }, name).unwrap();
    }
    let figures = PastedBlock::read("7\t146\n-8.123456789\t12\t400\n9\t\t-3\t900").unwrap();
    assert_eq!(model.paste(&mut scenario, Cell { row: 0, column: Column::Mean }, &figures), None);
    let copied =
        |anchor: Cell, corner: Cell| PastedBlock::write_range(&model.range_table(&scenario, Range { anchor, corner }));

    let whole = copied(Cell { row: 3, column: Column::With(2) }, CORNER);
    assert_eq!(whole, "Mean reversion\t7\t146\t12\t0\n2030\t-8.123456789\t12\t400\t-3\nFund 2\t9\t0\t-3\t900\n");
    let (_, mut other) = blank(PairStatistic::Covariance);
    assert_eq!(model.paste(&mut other, CORNER, &PastedBlock::read_range(&whole).unwrap()), None);
    assert_eq!(other.added, scenario.added);
    assert_eq!(model.whole_table(&other).rows, model.whole_table(&scenario).rows);

    let means = copied(Cell { row: 1, column: Column::Mean }, Cell { row: 2, column: Column::Mean });
    model.paste(&mut other, Cell { row: 0, column: Column::Mean }, &PastedBlock::read_range(&means).unwrap());
    let rows: Vec<_> = other.added.iter().map(|asset| (asset.name.as_str(), asset.mean.unwrap())).collect();
    assert_eq!(rows, [("Mean reversion", -0.08123456789), ("2030", 0.09), ("Fund 2", 0.09)]);
}
