//! Each term in one sentence.

pub const GLOSSARY: [(&str, &str); 19] = [
    ("expected return", "The average gain in a year, as estimated from the data."),
    ("volatility", "How far a year’s return typically lands from its average: the square root of the variance."),
    ("variance", "The average squared distance of returns from their mean."),
    ("covariance", "How much two returns move together: their correlation times both volatilities."),
    ("correlation", "From −1 to 1, how closely two returns move against or with each other."),
    ("efficient frontier", "The portfolios that no other beats on both return and risk."),
    ("minimum-variance portfolio", "The calmest mix there is: the left end of the frontier."),
    ("risk-free rate", "What cash earns in a year, with no risk."),
    ("Sharpe ratio", "The return above the risk-free rate, divided by the volatility."),
    ("capital market line", "The mixes of cash and the tangency portfolio, which beat every other mix."),
    ("tangency portfolio", "The portfolio of risky assets with the highest Sharpe ratio."),
    ("objective", "The rule that says which trade between return and risk you like best."),
    ("λ", "The weights that the objective puts on return and on variance, taken from its slope."),
    ("η", "The price of a limit: extra weight on return or variance, raised until the limit is met."),
    (
        "QP",
        "A quadratic program: the least value of a bowl-shaped function within straight limits, which can be found exactly.",
    ),
    ("long only", "The rule that no weight may be negative, so that nothing is sold short."),
    ("working set", "The solver’s split of the assets into the many held at a bound and the few that it lets move."),
    ("standard error", "How far an estimate typically is from the truth."),
    ("out of sample", "Measured on rows that played no part in choosing the portfolio."),
];
