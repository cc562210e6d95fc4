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
