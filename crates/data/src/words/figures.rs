//! Headings in a table of moments.

use super::matching::{fold, has_one_of, is_one_of};

/// What a line of a table of moments holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figure {
    Mean,
    Volatility,
    Variance,
    Correlation,
    /// Such as weights or betas.
    Other,
}

const FIGURES: [(Figure, &str); 5] = [
    (Figure::Other, "weight weights gewicht poids peso beta sharpe skew skewness kurtosis min max cap free"),
    (Figure::Correlation, "correlation correlations correl corr rho ρ korrelation correlacion correlacao"),
    (Figure::Variance, "variance variances var varianz varianza variancia σ2 σ² sigma2"),
    (
        Figure::Volatility,
        "volatility volatilities vol vols sigma σ sd std stdev stddev stdv deviation deviations dev standarddeviation risk risiko \
         risque riesgo risco rischio volatilitat volatilite volatilidad volatilidade volatilita standardabweichung ecarttype ecart \
         desviacion desvio",
    ),
    (
        Figure::Mean,
        "mean means mu μ return returns ret expectedreturn expreturn meanreturn annualreturn er eri expected expectation average avg \
         rendite mittelwert erwartungswert moyenne rendement esperance media retorno rendimiento rentabilidad rendimento",
    ),
];

pub(super) fn lists() -> impl Iterator<Item = &'static str> {
    FIGURES.into_iter().map(|(_, words)| words)
}

pub fn figure(heading: &str) -> Option<Figure> {
    let whole = fold(heading);
    FIGURES.iter().find(|(_, words)| has_one_of(heading, words) || is_one_of(&whole, words)).map(|(figure, _)| *figure)
}

/// Of several means, mean-variance analysis wants the arithmetic one that looks ahead. The lowest rank is the best.
pub fn mean_rank(heading: &str) -> u8 {
    if has_one_of(heading, "geometric compound last excess log") {
        2
    } else if has_one_of(heading, "arithmetic expected") {
        0
    } else {
        1
    }
}

/// The label of a row or a column that sums others up.
pub fn is_summary(label: &str) -> bool {
    has_one_of(label, "total totals sum subtotal count median summe gesamt suma ytd cagr covariance cov")
        || figure(label).is_some()
}

/// The name of the row that an index model's betas are on.
pub fn is_market(name: &str) -> bool {
    is_one_of(name, "m sp500 spx") || has_one_of(name, "market mkt index passive markt marche mercado mercato")
}
