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
    assert_refused(moments(",A,B\nA,1,0.2\nB,0.2,1\n"), &["mean"]);
}
