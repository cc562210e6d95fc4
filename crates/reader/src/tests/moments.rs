//! Means and covariances, in each way that books print them.

use super::*;

const FULL: &str = "asset,mean,volatility,Bonds,MU\nBonds,0.04,0.1,1,0.25\nMU,0.09,0.2,0.25,1\n";

fn moments(text: &str) -> Result<(Vec<String>, Vec<f64>), String> {
    let dataset = dataset(&[("m.csv", text.as_bytes())], &Selection::default())?;
    let Content::Moments(stated) = dataset.content else { return Err("read as a history".into()) };
    Ok((dataset.assets, [stated.mean, stated.covariance].concat()))
}

#[test]
fn every_layout_gives_the_same_moments() {
    for text in [
        FULL,
        "asset,mean,volatility,Bonds,MU\nBonds,0.04,0.1,1\nMU,0.09,0.2,0.25,1\n",
        "asset,mean,volatility,Bonds,MU\nBonds,0.04,0.1,,0.25\nMU,0.09,0.2,,\n",
        "asset,mean,Bonds,MU\nBonds,0.04,0.01,0.005\nMU,0.09,0.005,0.04\n",
        "Assumptions\n\n;Expected return;Std. dev.;MU;Bonds\nBonds;4%;10%;0,25;1\nMU;9%;20%;1;0,25\n",
        "MU,Bonds,Vol (%),Return (%),Name,Remark\n0.25,1,10,4,Bonds,safe\n1,0.25,20,9,MU,chips\n",
        "asset,mean,Schwankung,Bonds,MU\nBonds,0.04,0.1,1,0.25\nMU,0.09,0.2,0.25,1\n",
        "asset,mean,Std. Deviation,Bonds,MU\nBonds,0.04,0.1,0.01,0.005\nMU,0.09,0.2,0.005,0.04\n",
        ",Bonds,MU\nAverage return,4%,9%\nVariance,0.01,0.04\nBonds,1,0.25\nMU,0.25,1\n",
        "Fund,Return,Risk,Weight\nMU,9%,20%,0.5\nBonds,4%,10%,0.5\n\nCorrelation\n,Bonds,MU\nBonds,1\nMU,0.25,1\n",
        "Covariances,Bonds,MU,,,Bonds,MU\nBonds,100,50,,E(r),4%,9%\nMU,50,400\n",
        "name,mean,sd,Bonds,MU\n,% a year,% a year\nBonds,4,10,1\nMU,9,20,0.25,1\n",
        ",Bonds,MU\nExpected return,4%,9%\nStandard deviation,10%,20%\nCorrelation,0.25\n",
    ] {
        let (assets, figures) = moments(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(assets, ["Bonds", "MU"]);
        assert!(
            figures.iter().zip([0.04, 0.09, 0.01, 0.005, 0.005, 0.04]).all(|(a, b)| (a - b).abs() < 1e-15),
            "{text}: {figures:?}"
        );
    }
}

#[test]
fn mistakes_are_named_by_their_cell() {
    assert_refused(moments(&FULL.replace("0.25,1\n", "0.35,1\n")), &["Row 3, column 4", "mirror"]);
    assert_refused(moments(&FULL.replace("0.25", "1.25")), &["between −1 and 1"]);
    assert_refused(moments(&FULL.replace("0.2,", "-0.2,")), &["Row 3, column 3", "negative"]);
    assert_refused(moments("asset,mean,volatility\nA,0.04,0.1\nB,0.09,0.2\n"), &["correlations"]);
    assert_refused(moments(",A,B\nA,1,0.2\nB,0.2,1\n"), &["no volatilities"]);
}

#[test]
fn means_may_be_absent_or_in_a_second_file_and_percent_may_be_bare() {
    let covariances = "Bonds,MU\n0.01,0.005\n0.005,0.04\n";
    assert_eq!(moments(covariances).unwrap().1, [0.0, 0.0, 0.01, 0.005, 0.005, 0.04]);
    let files = [("sigma.csv", covariances.as_bytes()), ("means.csv", b",0\nMU,0.09\nBonds,0.04\n")];
    let stated = |files: &[(&str, &[u8])]| match dataset(files, &Selection::default()).unwrap().content {
        Content::Moments(stated) => (stated.mean, stated.seems_percent),
        Content::History(_) => panic!("read as a history"),
    };
    assert_eq!(stated(&files), (vec![0.04, 0.09], false));
    assert_eq!(stated(&[("m", b"n,1,2,mean\n1,100,50,4\n2,50,400,9\n")]), (vec![4.0, 9.0], true));
    assert_eq!(stated(&[("m", b"2\n.04 .1\n.09 .2\n1 1 1\n1 2 .25\n2 2 1\n")]), (vec![0.04, 0.09], false));
}

#[test]
fn states_are_weighted_by_their_probabilities() {
    let text = "State,Probability,Shares,Bonds\nBust,0.25,-10%,6%\nUsual,0.5,10%,4%\nBoom,0.25,30%,2%\nMean,1,10%,4%\n";
    let (assets, figures) = moments(text).unwrap();
    assert_eq!(assets, ["Shares", "Bonds"]);
    let expected = [0.1, 0.04, 0.02, -0.002, -0.002, 0.0002];
    assert!(figures.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-15), "{figures:?}");
}

#[test]
fn a_history_outranks_the_moments_worked_out_from_it() {
    let rows: String = (1..=30).map(|k| format!("{k},0.0{},-0.0{}\n", k % 7 + 1, k % 4 + 1)).collect();
    let text = format!("n,A,B\n{rows}Average,0.04,-0.02\nSD,0.02,0.01\n\nCovariances\n,A,B\nA,0.0004,0\nB,0,0.0001\n");
    assert_eq!(load(text).unwrap().returns().values.len(), 60);
}

#[test]
fn an_index_model_is_read_in_each_layout() {
    // Bills earn 2%, and the market 10% at 20%.
    let expected = [0.218, 0.05, 0.1, 0.3049, 0.064, 0.064, 0.064, 0.1424, 0.04, 0.064, 0.04, 0.04];
    for text in [
        "Stock,Expected return,Beta,Residual standard deviation\nA,21.8%,1.6,45%\nB,5%,1,32%\nMarket,10%,1,20%\nT-bills,2%,0,0\n",
        "Stock,E(r),β,σ(e)\nT-bills,2,,\nMarket,10,,20\nA,21.8,1.6,45\nB,5,1.0,32\n",
        "Stock\tAlpha\tBeta\tFirm-specific variance\nA\t0.07\t1.6\t0.2025\nB\t-0.05\t1\t0.1024\nMarket\t0.08\t1\t0.04\nRisk-free\t0.02\n",
        "Micro Forecasts\nAsset,Expected Return (%),Beta,Residual Standard Deviation (%)\nA,21.8,1.6,45\nB,5,1.0,32\n\n\
         Macro Forecasts\nAsset,Expected Return (%),Standard Deviation (%)\nT-bills,2,0\nMarket,10,20\n",
        "Asset,Risk premium,Beta,Residual SD,SD\nMarket,8%,1,0,20%\nA,19.8%,1.6,45%,55.2%\nB,3%,1,32%,37.7%\nT-bills,2%,,,\n",
        "Asset,Mean,Beta,Variance\nA,0.218,1.6,0.3049\nB,0.05,1,0.1424\nMarket,0.1,1,0.04\nT-bills,0.02,0,0\n",
        ",A,B,Market,T-bills\nExpected return,21.8%,5%,10%,2%\nBeta,1.6,1,1,0\nResidual risk,45%,32%,20%,0\n",
    ] {
        let read = dataset(&[("m.csv", text.as_bytes())], &Selection::default())
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        let Content::Moments(stated) = &read.content else { panic!("{text} was read as a history") };
        assert_eq!(read.assets, ["A", "B", "Market"], "{text}");
        let unit = if stated.seems_percent { 100.0 } else { 1.0 };
        let figures =
            stated.mean.iter().map(|mean| mean / unit).chain(stated.covariance.iter().map(|entry| entry / unit / unit));
        assert!(figures.zip(expected).all(|(a, b)| (a - b).abs() < 1e-14), "{text}: {stated:?}");
        let rate = frontier_data::Override::RiskFree(0.02);
        assert!(read.notes.iter().flat_map(|note| &note.offers).any(|(_, offer)| *offer == rate), "{text}");
    }
    let stocks = "Stock,Expected return,Beta,Residual SD\nA,13%,0.8,30%\nB,18%,1.2,40%\n";
    assert_refused(moments(stocks), &["Add a row called “Market”"]);
    let whole = format!("{stocks}Market,14%,1,22%\n");
    assert_refused(moments(&whole.replace("0.8", "")), &["Row 2, column 3", "missing"]);
    assert_refused(moments(&whole.replace("40%", "-40%")), &["Row 3, column 4", "negative"]);
}
