//! The perspective bound for a linear F: the least that it costs to get from a branch's relaxed optimum w to a
//! portfolio with few enough holdings.
//!
//! Costs here are rises in the surrogate, which is F scaled to size 1. The argument has five steps.
//!
//! 1. Take any portfolio w + Δ of the branch. It meets the rows and limits, so adding them to F with w's multipliers
//!    cannot raise its F, and leaves w's unchanged. Hence the cost of Δ is at least Σ gᵢ(Δᵢ) + ΔᵀQΔ, where gᵢ is linear
//!    on each side of 0 with the reduced costs as its slopes, and Q is the surrogate's weighted covariance.
//! 2. There is a diagonal D for which Q − D is semidefinite (see `diagonal.rs`), so ΔᵀQΔ ≥ Σ dᵢΔᵢ².
//! 3. Without cash both portfolios spend the budget, so Σ Δᵢ = 0, and adding p·Σ Δᵢ changes nothing for any price p.
//!    With cash only p = 0 will do. So the cost is at least Σ cᵢ(Δᵢ), with cᵢ(Δ) = gᵢ(Δ) + pΔ + dᵢΔ²: [`Term::cost`].
//! 4. Drop every constraint but the bounds and the count. An asset that is held then costs at least the minimum of cᵢ
//!    ([`Term::best_move_if_held`]), and one that is not costs cᵢ(−wᵢ). The difference is what holding it saves. So the
//!    least sum sells every undecided asset, and takes back the largest savings that the count allows:
//!    [`PerspectiveBound::at_price`].
//! 5. That is a lower bound at every p. As a minimum of linear functions of p it is concave, with slope Σ Δᵢ, so a
//!    short search along the slope finds a good p: [`PerspectiveBound::maximise`].

use super::sparsity::{Choice, Sparsity};
use crate::problem::WeightSet;
use crate::qp::Qp;

/// Steps of the search for the budget's price.
const PRICE_TRIALS: usize = 5;

/// One asset's cᵢ.
struct Term {
    asset: usize,
    is_undecided: bool,
    /// wᵢ.
    weight: f64,
    /// The cost of each unit sold.
    slope_down: f64,
    /// The cost of each unit bought.
    slope_up: f64,
    /// dᵢ.
    curvature: f64,
    /// The least Δᵢ that leaves it held.
    min_move: f64,
    /// The greatest.
    max_move: f64,
}

impl Term {
    /// cᵢ(`change`), as in step 3.
    fn cost(&self, change: f64, price: f64) -> f64 {
        let slope = if change > 0.0 { self.slope_up } else { self.slope_down };
        slope * change.abs() + change * (price + self.curvature * change)
    }

    /// The Δᵢ that minimises cᵢ while the asset is held.
    fn best_move_if_held(&self, price: f64) -> f64 {
        // Just below 0, cᵢ has the derivative p − `slope_down`, and selling pays if that is positive. Just above, it
        // has p + `slope_up`, and buying pays if that is negative. As cᵢ is convex, at most one side pays.
        let derivative_if_selling_pays = (price - self.slope_down).max(0.0);
        let derivative_if_buying_pays = (price + self.slope_up).min(0.0);
        let derivative = derivative_if_selling_pays + derivative_if_buying_pays;
        // On that side cᵢ is the parabola `derivative`·Δ + dᵢΔ². If neither pays, the minimum is the kink at 0.
        let unconstrained = if derivative == 0.0 { 0.0 } else { -derivative / (2.0 * self.curvature) };
        // Over an interval, a convex function is least at the point nearest to its minimum.
        unconstrained.clamp(self.min_move, self.max_move)
    }
}

/// What holding an undecided asset changes, beside selling all of it.
struct Saving {
    /// The fall in cᵢ. It is negative if the least size makes holding dearer.
    amount: f64,
    /// The rise in Δᵢ.
    extra_move: f64,
    asset: usize,
}

/// The bound at one price.
struct DualPoint {
    bound: f64,
    /// Σ Δᵢ: the bound's derivative in the price.
    slope: f64,
}

/// An undecided asset that the bound has decided.
pub struct Fixing {
    pub asset: usize,
    pub must_be_held: bool,
}

/// The bound for one branch at a time. Its buffers are kept from one to the next.
#[derive(Default)]
pub struct PerspectiveBound {
    /// One for each asset that is not excluded. An excluded one has wᵢ = 0 and Δᵢ = 0, and costs nothing.
    terms: Vec<Term>,
    /// One for each undecided asset, at the last price. The largest `vacancies` come first, then the next largest.
    savings: Vec<Saving>,
    /// How many more assets may be held.
    vacancies: usize,
}

impl PerspectiveBound {
    /// Sets up the terms for a branch, whose relaxation `qp` has solved. D is `diagonal` times `covariance_weight`.
    #[expect(clippy::too_many_arguments, reason = "each is a separate input of the bound")]
    pub fn load(
        &mut self,
        qp: &Qp,
        sparsity: Sparsity,
        set: &WeightSet,
        choices: &[Choice],
        diagonal: &[f64],
        covariance_weight: f64,
        vacancies: usize,
    ) {
        self.vacancies = vacancies;
        self.terms.clear();
        for (asset, &choice) in choices.iter().enumerate() {
            if choice == Choice::Excluded {
                continue;
            }
            let is_undecided = choice == Choice::Undecided;
            // An asset that cannot be short has at least the least size if it is held. One that can be keeps its whole
            // range, which contains both sides.
            let choice_if_held = if is_undecided && set.lower[asset] >= 0.0 { Choice::Long } else { choice };
            let bounds = sparsity.bounds(set, asset, choice_if_held);
            let weight = qp.weights()[asset];
            let [slope_down, slope_up] = qp.one_sided_slopes(asset);
            self.terms.push(Term {
                asset,
                is_undecided,
                weight,
                slope_down,
                slope_up,
                curvature: covariance_weight * diagonal[asset],
                min_move: bounds.low - weight,
                max_move: bounds.high - weight,
            });
        }
    }

    /// Step 4: the least Σ cᵢ(Δᵢ) within the bounds and the count.
    fn at_price(&mut self, price: f64) -> DualPoint {
        let mut bound = 0.0;
        let mut total_move = 0.0;
        self.savings.clear();
        for term in &self.terms {
            let move_if_held = term.best_move_if_held(price);
            let change = if term.is_undecided { -term.weight } else { move_if_held };
            let cost = term.cost(change, price);
            bound += cost;
            total_move += change;
            if term.is_undecided {
                let amount = cost - term.cost(move_if_held, price);
                self.savings.push(Saving { amount, extra_move: move_if_held - change, asset: term.asset });
            }
        }
        if self.vacancies < self.savings.len() {
            self.savings.select_nth_unstable_by(self.vacancies, |a, b| b.amount.total_cmp(&a.amount));
        }
        for saving in self.savings.iter().take(self.vacancies) {
            // A vacancy may be left empty, so a negative saving is not taken.
            if saving.amount > 0.0 {
                bound -= saving.amount;
                total_move += saving.extra_move;
            }
        }
        DualPoint { bound, slope: total_move }
    }

    /// Step 5: the best bound that a short search over the price finds. It stops once that is `enough`.
    pub fn maximise(&mut self, enough: f64, has_cash: bool) -> f64 {
        // The first trial is p = 0, which is the only valid price with cash.
        let trials = if has_cash { 1 } else { PRICE_TRIALS };
        let mut price = 0.0;
        let mut best_price = 0.0;
        let mut best_bound = f64::NEG_INFINITY;
        // The best price of all lies between these.
        let mut low = f64::NEG_INFINITY;
        let mut high = f64::INFINITY;
        // A held asset's Δᵢ falls by 1/(2dᵢ) for each unit of price, so the slope falls at about this rate.
        let held = self.terms.iter().filter(|term| term.weight != 0.0);
        let slope_decline: f64 = held.map(|term| 0.5 / term.curvature).sum();
        for _ in 0..trials {
            let DualPoint { bound, slope } = self.at_price(price);
            if bound >= enough {
                return bound;
            }
            if bound > best_bound {
                best_bound = bound;
                best_price = price;
            }
            // The bound is concave, so its maximum is on the side that it rises towards.
            if slope > 0.0 {
                low = price;
            } else {
                high = price;
            }
            if (high - low).is_finite() {
                price = f64::midpoint(low, high);
            } else {
                // Twice Newton's step, so as to pass the maximum and close the bracket.
                price += 2.0 * slope / slope_decline;
            }
        }
        // Evaluated again, so that `savings` belong to the bound that is returned.
        self.at_price(best_price).bound
    }

    /// After [`Self::maximise`]: the undecided assets for which one choice would raise the bound by `slack` or more,
    /// and which must therefore take the other. At the same price, step 4 gives that rise exactly.
    pub fn fixings(&self, slack: f64) -> impl Iterator<Item = Fixing> {
        let (chosen, passed_over) = self.savings.split_at(self.vacancies.min(self.savings.len()));

        // Excluding a chosen asset loses its saving, and frees its place for the best that was passed over.
        let best_replacement = passed_over.first().map_or(0.0, |saving| saving.amount.max(0.0));
        let must_be_held = chosen
            .iter()
            .filter(move |saving| saving.amount - best_replacement >= slack)
            .map(|saving| Fixing { asset: saving.asset, must_be_held: true });

        // Holding an asset that was passed over gains its saving, and takes the place of the worst that was chosen.
        // Assets are passed over only when every place is taken.
        let worst_chosen = chosen.iter().map(|saving| saving.amount.max(0.0)).reduce(f64::min).unwrap_or(0.0);
        let must_be_excluded = passed_over
            .iter()
            .filter(move |saving| worst_chosen - saving.amount >= slack)
            .map(|saving| Fixing { asset: saving.asset, must_be_held: false });

        must_be_held.chain(must_be_excluded)
    }
}
