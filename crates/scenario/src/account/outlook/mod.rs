//! What the answer might become, beside what is owned now.

mod blocks;
mod density;
mod evidence;
mod fan;
mod lognormal;
mod past;
mod plan;
mod projection;
mod words;

pub use evidence::MeansFrom;
pub use fan::Fan;
pub use plan::Plan;
pub use projection::Projection;
pub use words::rough_money;

use crate::format::{OutlookSpec, Scenario};
use crate::market::moments::Market;
use crate::pose::problem::Posed;
use evidence::{Evidence, inflation_note};
use frontier_text::{percent, short_percent};
use projection::{Assumptions, Portfolio};
use scqp::Solution;
use serde::{Deserialize, Serialize};

/// Under the viewed estimate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outlook {
    pub plan: Plan,
    pub answer: Projection,
    /// If the holdings add up to a portfolio. It was not optimised, so its mean is never cut.
    pub own: Option<Projection>,
    pub means_from: MeansFrom,
    pub is_cautious: bool,
    /// What was taken off the answer's annual mean. None if no optimism was given, or none is called for.
    pub cut: Option<f64>,
    /// What else is assumed.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

impl Outlook {
    /// `optimism` is the answer's, if it has been measured. An error is a message with the cause and the way out.
    pub fn of(
        scenario: &Scenario,
        spec: OutlookSpec,
        market: &Market,
        posed: &Posed,
        solution: &Solution,
        optimism: Option<f64>,
    ) -> Result<Self, String> {
        let plan = Plan::of(spec, scenario.view.wealth)?;
        let set = posed.problem.weights();
        let evidence = Evidence::of(scenario, market);
        let assumptions = Assumptions {
            spec,
            plan,
            moments: market.estimates[scenario.viewed()].moments(),
            periods_per_year: market.periods_per_year,
            evidence: &evidence,
        };
        let needs_cut = spec.cautious && matches!(evidence.means_from, MeansFrom::History { .. });
        let cut = optimism.filter(|_| needs_cut).map(Self::cut_for);
        let answer = assumptions.project(&Portfolio {
            name: "The answer",
            weights: &solution.weights,
            interest: set.cash.interest(solution.cash),
            cost: solution.cost,
            cut: cut.unwrap_or(0.0),
        })?;

        let mut warnings = Vec::from_iter(answer.warning.clone());
        let mut own = None;
        if let Some(weights) = scenario.portfolio_of(&scenario.weights.current, &market.assets) {
            let cash = set.budget - weights.iter().sum::<f64>();
            let interest = set.cash.interest(cash);
            let portfolio = Portfolio { name: "Your portfolio", weights: &weights, interest, cost: 0.0, cut: 0.0 };
            match assumptions.project(&portfolio) {
                Ok(projection) => {
                    warnings.extend(projection.warning.clone());
                    own = Some(projection);
                }
                Err(message) => warnings.push(message),
            }
        }

        let mut notes = vec![inflation_note(scenario, market)];
        if needs_cut && scenario.objective.kind.is_by_outcome() {
            notes.push("Your objective takes the means as true, so these figures can miss what it aims at.".into());
        }
        if solution.cost > 0.0 {
            notes.push(format!(
                "The answer’s trading costs of {} are paid once, at the start.",
                percent(solution.cost, 2)
            ));
        }
        if set.budget != 1.0 {
            let rest = if set.budget < 1.0 { "the rest earns nothing" } else { "the excess is borrowed at no cost" };
            notes.push(format!("The budget is {} of the money, and {rest}.", short_percent(set.budget)));
        }
        Ok(Self {
            plan,
            answer,
            own,
            means_from: evidence.means_from,
            is_cautious: spec.cautious,
            cut,
            notes,
            warnings,
        })
    }

    /// An answer that promises less than it delivers is not raised.
    pub fn cut_for(optimism: f64) -> f64 {
        optimism.max(0.0)
    }

    /// Whether the answer's mean is to be cut by its optimism.
    pub fn needs_cut(&self) -> bool {
        self.is_cautious && matches!(self.means_from, MeansFrom::History { .. })
    }

    /// Each with its name.
    pub fn projections(&self) -> Vec<(&'static str, &Projection)> {
        let mut projections = vec![("The answer", &self.answer)];
        if let Some(own) = &self.own {
            projections.push(("Your portfolio", own));
        }
        projections
    }
}
