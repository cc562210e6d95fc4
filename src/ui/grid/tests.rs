use super::paste::Pasted;
use super::sheet::{Cell, Column, Sheet, reread};
use frontier_scenario::{Example, PairStatistic, Scenario, Session, Units};
use frontier_service::CorrelationBlock;
use std::sync::LazyLock;

static NO_BLOCK: LazyLock<CorrelationBlock> = LazyLock::new(CorrelationBlock::default);
const CORNER: Cell = Cell { row: 0, column: Column::Name };

fn blank(pairing: PairStatistic) -> (Sheet<'static>, Scenario) {
    (Sheet { loaded: &[], points: &[], block: &NO_BLOCK, pairing }, Scenario::of(Example::Blank))
}

fn texts(sheet: Sheet, scenario: &Scenario) -> String {
    let row = |row| {
        sheet
            .columns(scenario)
            .into_iter()
            .map(|column| sheet.text(scenario, Cell { row, column }))
            .collect::<Vec<_>>()
            .join("|")
    };
    (0..sheet.assets(scenario)).map(row).collect::<Vec<_>>().join(" / ")
}

fn pasted(pairing: PairStatistic, blocks: &[(Column, &str)]) -> (Sheet<'static>, Scenario, Option<String>) {
    let ((sheet, mut scenario), mut flaw) = (blank(pairing), None);
    for &(column, text) in blocks {
        flaw = sheet.paste(&mut scenario, Cell { row: 0, column }, &Pasted::read(text).unwrap());
    }
    (sheet, scenario, flaw)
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
        let (sheet, scenario, flaw) = pasted(PairStatistic::Correlation, blocks);
        assert_eq!(
            (texts(sheet, &scenario).as_str(), flaw),
            ("US bonds|8|12|1|0.3 / Shares|13|20|0.3|1", None),
            "{blocks:?}"
        );
    }
    for text in ["0.3", "US bonds", "Fund 2", "Date\tA\n2020-01-31\t1\n2020-02-29\t2"] {
        assert!(Pasted::read(text).is_none(), "{text}");
    }
    let flaw = |text| pasted(PairStatistic::Correlation, &[(Column::Name, text)]).2.unwrap();
    assert!(flaw("A 1 0.2\nB 0.3 1").contains("two figures for B with A"));
    assert!(flaw("A\t8\tx\nB\t9\t3").contains("“x” is not a number"));
}

#[test]
fn covariances_give_the_same_market_and_stay_as_shown() {
    let (sheet, mut scenario, _) = pasted(PairStatistic::Covariance, &[(Column::Name, "A 8 144\nB 13 72 400")]);
    let correlations = Sheet { pairing: PairStatistic::Correlation, ..sheet };
    assert_eq!(texts(correlations, &scenario), "A|8|12|1|0.3 / B|13|20|0.3|1");
    assert_eq!(Session::default().market(&scenario).unwrap().moments(0).covariance[(0, 1)], 0.0072);
    correlations.enter(&mut scenario, Cell { row: 1, column: Column::Volatility }, "10").unwrap();
    assert_eq!(texts(sheet, &scenario), "A|8|144|36 / B|13|36|100");
    sheet.enter(&mut scenario, Cell { row: 0, column: Column::With(0) }, "81").unwrap();
    assert_eq!(texts(correlations, &scenario), "A|8|9|1|0.4 / B|13|10|0.4|1");
}

#[test]
fn a_change_of_units_converts_unless_told_not_to() {
    let (sheet, mut scenario, _) = pasted(PairStatistic::Covariance, &[(Column::Name, "A 12 144\nB 6 72 360")]);
    scenario.view.units.monthly = true;
    assert_eq!(texts(sheet, &scenario), "A|1|12|6 / B|0.5|6|30");
    reread(&mut scenario, Units::default());
    assert!(texts(sheet, &scenario).starts_with("A|12|144|72 / B|6|72|360"));
}

#[test]
fn five_assets_take_25_cells_by_tab_or_by_enter() {
    for pairing in [PairStatistic::Correlation, PairStatistic::Covariance] {
        let (sheet, scenario, _) = pasted(pairing, &[(Column::Name, "A\nB\nC\nD\nE")]);
        let cells = (0..5).flat_map(|row| sheet.columns(&scenario).into_iter().map(move |column| Cell { row, column }));
        assert_eq!(cells.filter(|&cell| sheet.is_tab_stop(&scenario, cell)).count(), 25);
        let entered = std::iter::successors(Some(CORNER), |&cell| sheet.after_enter(&scenario, cell));
        assert_eq!(entered.filter(|cell| cell.row < 5).count(), 25);
    }
}

#[test]
fn a_new_name_keeps_all_that_was_said_of_the_asset() {
    let (sheet, mut scenario, _) = pasted(PairStatistic::Correlation, &[(Column::Name, "A 8 12\nB 13 20 0.3")]);
    scenario.weights.bounds.insert("A".into(), [None, Some(0.4)]);
    assert!(sheet.enter(&mut scenario, CORNER, "B").is_err());
    sheet.enter(&mut scenario, CORNER, "Z").unwrap();
    assert_eq!(texts(sheet, &scenario), "Z|8|12|1|0.3 / B|13|20|0.3|1");
    assert!(!scenario.to_json().contains("\"A\""));
}
