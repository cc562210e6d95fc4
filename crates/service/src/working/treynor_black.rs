//! Treynor and Black's steps to the tangency portfolio, for a market that is an index model.

use super::step::{BLANK, DIGITS, PeriodMarket, WorkingRow, WorkingStep};
use frontier_data::words::is_market;
use frontier_scenario::Scenario;
use frontier_text::significant;
use scqp::{Solution, Stat};

/// Below this share of its terms, a residual covariance or a sum is rounding.
const ROUNDING: f64 = 1e-10;
/// Two weights within this are the same.
const SAME_WEIGHT: f64 = 1e-7;

/// A stock, or the active portfolio.
struct Security {
    alpha: f64,
    beta: f64,
    residual_variance: f64,
}

impl Security {
    /// α/σ²(e). The index holds all that an asset with neither has to offer.
    fn appraisal(&self) -> f64 {
        if self.alpha == 0.0 { 0.0 } else { self.alpha / self.residual_variance }
    }
}

struct Model<'a> {
    market: &'a PeriodMarket<'a>,
    index: usize,
    premium: f64,
    variance: f64,
    /// One for each asset, the index too.
    securities: Vec<Security>,
}

impl<'a> Model<'a> {
    /// None unless the assets move together only through this one.
    fn on(market: &'a PeriodMarket<'a>, index: usize) -> Option<Self> {
        let moments = &market.moments;
        let sigma = &moments.covariance;
        let variance = sigma[(index, index)];
        let premium = moments.mean[index] - market.risk_free;
        let beta = |i: usize| sigma[(i, index)] / variance;
        let less =
            |whole: f64, part: f64, size: f64| if (whole - part).abs() <= ROUNDING * size { 0.0 } else { whole - part };
        let residual = |i: usize, j: usize| {
            less(sigma[(i, j)], beta(i) * beta(j) * variance, moments.volatility(i) * moments.volatility(j))
        };
        let n = moments.assets();
        if n < 2 || variance == 0.0 || (0..n).any(|i| (0..i).any(|j| residual(i, j) != 0.0)) {
            return None;
        }
        let security = |i: usize| Security {
            alpha: less(moments.mean[i], market.risk_free + beta(i) * premium, moments.mean[i].abs() + premium.abs()),
            beta: beta(i),
            residual_variance: residual(i, i),
        };
        Some(Self { market, index, premium, variance, securities: (0..n).map(security).collect() })
    }

    fn stock_rows(&self, figures: impl Fn(&Security, usize) -> Vec<f64>) -> Vec<WorkingRow> {
        let stocks = self.securities.iter().enumerate().filter(|&(i, _)| i != self.index);
        stocks.map(|(i, stock)| WorkingRow::new(&self.market.assets[i], figures(stock, i))).collect()
    }

    fn sum(&self, term: impl Fn(&Security) -> f64) -> f64 {
        self.securities.iter().map(term).sum()
    }
}

fn step(title: &str, text: impl Into<String>, headings: &[&str], rows: Vec<WorkingRow>) -> WorkingStep {
    let headings = headings.iter().map(|&heading| heading.into()).collect();
    WorkingStep { title: title.into(), text: text.into(), headings, rows }
}

fn value(name: &str, figure: f64) -> WorkingRow {
    WorkingRow::new(name, vec![figure])
}

/// Empty unless an asset is known to be the market, and the covariances are those of an index model on it.
pub fn steps(scenario: &Scenario, market: &PeriodMarket, solution: Option<&Solution>) -> Vec<WorkingStep> {
    let is_index =
        |name: &String| scenario.index_model.as_ref().map_or_else(|| is_market(name), |model| model.market == *name);
    let mut candidates = (0..market.assets.len()).rev().filter(|&i| is_index(&market.assets[i]));
    let Some(model) = candidates.find_map(|index| Model::on(market, index)) else { return Vec::new() };
    let mut steps = vec![alphas_step(scenario, &model)];
    if let Err(obstacle) = add_portfolio_steps(&mut steps, scenario, &model, solution) {
        steps.push(WorkingStep::without_table("Treynor and Black’s steps end here", obstacle.into()));
    }
    steps
}

fn alphas_step(scenario: &Scenario, model: &Model) -> WorkingStep {
    let PeriodMarket { assets, moments, risk_free, .. } = model.market;
    let text = format!(
        "Treynor and Black start from α = μ − r − βR. The risk-free rate r is {}, and {} earns R = {} above it, with a variance σ² of {}. All figures here are fractions, for {}.",
        significant(*risk_free, DIGITS),
        assets[model.index],
        significant(model.premium, DIGITS),
        significant(model.variance, DIGITS),
        scenario.view.units.period()
    );
    let rows = model
        .stock_rows(|stock, i| vec![moments.mean[i] - risk_free, stock.beta, stock.alpha, stock.residual_variance]);
    step("The alphas", text, &["μ − r", "β", "α", "σ²(e)"], rows)
}

/// Fails with the reason that the next step cannot be taken.
fn add_portfolio_steps(
    steps: &mut Vec<WorkingStep>,
    scenario: &Scenario,
    model: &Model,
    solution: Option<&Solution>,
) -> Result<(), &'static str> {
    let total = model.sum(Security::appraisal);
    let size = model.sum(|stock| stock.appraisal().abs());
    if !size.is_finite() {
        return Err(
            "An asset has an alpha but no residual risk. Hedged with the market, it gains with no risk at all.",
        );
    }
    if model.premium <= 0.0 {
        return Err("They need a market that earns more than the risk-free rate.");
    }
    if size == 0.0 {
        return Err("Every alpha is 0, so the market alone has the best Sharpe ratio.");
    }
    if total.abs() <= ROUNDING * size {
        return Err("The α/σ²(e) add up to 0, so the active portfolio costs nothing, and cannot be scaled to 100%.");
    }
    let share = |stock: &Security| stock.appraisal() / total;
    let active = Security {
        alpha: model.sum(|stock| share(stock) * stock.alpha),
        beta: model.sum(|stock| share(stock) * stock.beta),
        residual_variance: model.sum(|stock| share(stock).powi(2) * stock.residual_variance),
    };
    let mut rows = model.stock_rows(|stock, _| {
        let w = share(stock);
        vec![stock.appraisal(), w, w * stock.alpha, w * stock.beta, w * w * stock.residual_variance]
    });
    rows.push(WorkingRow::new("Sum", vec![total, 1.0, active.alpha, active.beta, active.residual_variance]));
    let text = "Its weights w are the α/σ²(e) over their sum. The last three sums are its own alpha, beta and residual variance.";
    steps.push(step("The active portfolio", text, &["α/σ²(e)", "w", "wα", "wβ", "w²σ²(e)"], rows));

    let initial = active.appraisal() / (model.premium / model.variance);
    let adjustment = 1.0 + (1.0 - active.beta) * initial;
    if adjustment <= ROUNDING {
        return Err("The adjustment for beta, 1 + (1 − β)w₀, is not positive, so there is no tangency portfolio.");
    }
    let position = initial / adjustment;
    let rows = vec![
        value("w₀ = (α/σ²(e)) / (R/σ²)", initial),
        value("w* = w₀ / (1 + (1 − β)w₀)", position),
        value("In the market, 1 − w*", 1.0 - position),
    ];
    let text = "The active portfolio gets w₀ if its beta is 1, and w* once that is adjusted for its own beta.";
    steps.push(step("Its position", text, &["Value"], rows));

    let mut weights: Vec<f64> = model.securities.iter().map(|stock| position * share(stock)).collect();
    weights[model.index] = 1.0 - position;
    steps.push(weights_step(model, &weights, solution));
    steps.push(ratios_step(scenario, model, &active, solution));
    Ok(())
}

fn weights_step(model: &Model, weights: &[f64], solution: Option<&Solution>) -> WorkingStep {
    let mut text = "Each stock gets w* times its w.".to_owned();
    let mut headings = vec!["Treynor-Black"];
    let mut rows: Vec<WorkingRow> =
        model.market.assets.iter().zip(weights).map(|(name, &weight)| value(name, weight)).collect();
    if let Some(solution) = solution {
        headings.push("Your answer");
        for (row, &weight) in rows.iter_mut().zip(&solution.weights) {
            row.figures.push(weight);
        }
        if weights.iter().zip(&solution.weights).any(|(own, found)| (own - found).abs() > SAME_WEIGHT) {
            text += " Your answer differs: theirs is the best Sharpe ratio, with unlimited short selling and no other limit.";
        }
    }
    step("The optimal risky portfolio", text, &headings, rows)
}

fn ratios_step(scenario: &Scenario, model: &Model, active: &Security, solution: Option<&Solution>) -> WorkingStep {
    let PeriodMarket { risk_free, periods_per_year, .. } = model.market;
    let passive = model.premium / model.variance.sqrt();
    let information = active.alpha.abs() / active.residual_variance.sqrt();
    let mut rows = vec![
        value("The market’s Sharpe ratio, R/σ", passive),
        value("Information ratio, |α|/σ(e)", information),
        value("The best Sharpe ratio", passive.hypot(information)),
    ];
    if let Some(solution) = solution {
        let excess = solution.stats[Stat::mean(scenario.viewed())] / periods_per_year - risk_free;
        let variance = solution.stats[Stat::variance(scenario.viewed())] / periods_per_year;
        rows.push(value("Your answer’s", if variance > 0.0 { excess / variance.sqrt() } else { BLANK }));
    }
    let text = "The best Sharpe ratio, squared, is the market’s squared plus the active portfolio’s information ratio squared.";
    step("What the alphas add", text, &["Value"], rows)
}
