//! Every tolerance, with its reason. Each is relative: to [`Problem::scale`](crate::Problem::scale) for means and
//! variances, to the budget for weights, and to a surrogate of size 1 for costs and multipliers.

// The problem.

/// The most that any residual of a certified answer may be. It is well above the rounding of a sum over thousands of
/// assets, and well below any digit that is shown.
pub const CERTIFICATE: f64 = 1e-9;
/// A variance below this is zero. √y has no gradient at 0, so F follows its tangent from here down.
pub const RISKLESS: f64 = 1e-12;
/// The error of wᵀΣw, as a share of (Σ|wᵢ|σᵢ)². Long and short positions that cancel to within it have no risk.
pub const CANCELLATION: f64 = 1e-15;
/// The usual size of that error. No cap on a variance can be met more closely.
pub const CANCELLATION_NOISE: f64 = 1e-16;
/// A cap or a gradient is measured against no less than this share of a typical variance, because rounding in wᵀΣw
/// does not shrink with the result.
pub const SMALL_VARIANCE: f64 = 1e-4;
/// A return within this of the risk-free rate does not beat it: the difference is rounding.
pub const NO_EXCESS: f64 = 1e-14;
/// Correlation matrices saved with twelve digits have eigenvalues down to minus this.
pub const SEMIDEFINITE: f64 = 1e-10;

// Algorithm 1's outer loop.

/// The loop stops when the λ that gave ŵ is F's own λ at ŵ to this precision, a hundredth of the certificate's.
pub const FIXED_POINT: f64 = 1e-11;
/// Below this, a difference between the two that stops shrinking is rounding; so is a term of λ this small beside the
/// others.
pub const FIXED_POINT_NOISE: f64 = 1e-7;
/// The error of F itself, for given x and y.
pub const VALUE_ROUNDING: f64 = 1e-14;
/// The error of a QP's x and y, for given weights λ.
pub const STAT_ROUNDING: f64 = 1e-13;
/// The same where there are limits, which the inner loop meets only to [`LIMIT_ACCEPTABLE`].
pub const LIMITED_STAT_ROUNDING: f64 = 1e-10;
/// The error that stays in a variance however small it gets.
pub const VARIANCE_ROUNDING: f64 = 1e-15;
/// A weight on a statistic that F ignores: enough to break a tie, too little to move an optimum.
pub const TIE_BREAK: f64 = 1e-8;

/// Risk or return beyond this multiple of its typical size has diverged: rounding there swamps the budget.
pub const DIVERGENCE: f64 = 1e6;
/// Towards a bound that it never reaches, F can flatten to within [`FIXED_POINT`] from this multiple on. An answer so
/// far out is checked against the frontier's far end.
pub const NEAR_DIVERGENCE: f64 = 1e2;
/// The search along the frontier looks for no F that is lower by less than this share of its size. Its work grows as
/// the inverse root of this, and the outer loop then finds the digits that are left.
pub const FRONTIER_SEARCH: f64 = 1e-5;
/// A global optimum is proved to within the change in F that this share of a typical return, and of its own variance,
/// would make. The proof's work grows as the inverse root of this.
pub const GLOBAL_OPTIMUM: f64 = 1e-5;

// Algorithm 1's inner loop.

/// How closely a binding limit is met. Newton's method gets there in one more step than to the certificate's.
pub const LIMIT: f64 = 2e-12;
/// What passes instead when rounding stops further progress: half of what the certificate allows.
pub const LIMIT_ACCEPTABLE: f64 = 5e-10;
/// A limit that is missed by less than this may be met by solving the same QP again.
pub const LIMIT_NOISE: f64 = 1e-7;
/// A weighted excess above this at its minimum over W proves that no portfolio meets the limits.
pub const INFEASIBILITY_PROOF: f64 = 10.0 * LIMIT;
/// A cap on a variance that F ignores keeps this η, so that ties in the surrogate go to the least variance.
pub const LEAST_ETA: f64 = 1e-11;
/// An η up to this only breaks ties, and rounding blurs its effect.
pub const TIE_ETA: f64 = 20.0 * LEAST_ETA;
/// A cap with less slack than this may still be broken by that rounding.
pub const NEARLY_BINDING: f64 = 1e-4;
/// The error of the dual function, of its Hessian's diagonal, and of a step along a search.
pub const DUAL_ROUNDING: f64 = 1e-13;

// Algorithm 2, and the QP's linear algebra.

/// A reduced cost below this share of its terms is rounding: a hundred times the machine's precision.
pub const REDUCED_COST: f64 = 2e-14;
/// A weight this close to a bound is put on it, so that "not held" means exactly 0.
pub const SNAP_TO_BOUND: f64 = 2e-14;
/// How far a step may overshoot a bound, so that the ratio test can prefer a large pivot to a tiny one.
pub const OVERSHOOT: f64 = 1e-14;
/// A variable that moves less than this share of the fastest blocks no step: its pivot would be noise.
pub const NEGLIGIBLE_RATE: f64 = 1e-11;
/// A round that moves the weights less than this went nowhere, and could be part of a cycle.
pub const NO_MOVE: f64 = 1e-13;
/// A pivot below this share of its diagonal may be rounding, and gets the full test.
pub const SUSPECT_PIVOT: f64 = 1e-5;
/// A pivot below this share of its own rounding scale is zero.
pub const SINGULAR: f64 = 2e-15;
/// The free columns have lost their rank once a pivot of A K⁻¹ Aᵀ falls to this share of its diagonal.
pub const RANK: f64 = 1e-14;
/// A step without curvature this many times the size of the weights was stopped only by the noise in its direction, and
/// has no end.
pub const UNBOUNDED_STEP: f64 = 1e8;
/// Such a step without end that gains less than this share of its terms is between identical assets, and is no
/// arbitrage.
pub const NO_GAIN: f64 = 1e-9;
/// A sum that misses its limit by less than this meets it, as ten weights of 0.1 meet a budget of 1.
pub const FEASIBLE_SUM: f64 = 1e-11;
/// What is left of the budget once it is this small is rounding, and is not spent.
pub const UNSPENT_BUDGET: f64 = 1e-15;
/// A multiplier above this marks a constraint that holds a row back.
pub const ACTIVE_MULTIPLIER: f64 = 1e-9;

// The crash start.

/// Means are moved by up to this, so that no two tie. Algorithm 1 then corrects for it.
pub const DISTINCT_MEANS: f64 = 1e-7;
/// A pivot of the tableau below this is what thousands of sweeps have left of 0.
pub const TABLEAU_PIVOT: f64 = 1e-9;

// The frontier.

/// A rate of change along the frontier that is below this is rounding.
pub const ZERO_RATE: f64 = 1e-12;
/// Corners at a weight on return below this all have minimum variance.
pub const AT_MINIMUM_VARIANCE: f64 = 1e-13;
/// Corners closer than this are one.
pub const SAME_CORNER: f64 = 1e-12;
/// A corner this close to the line through its neighbours is none: only a multiplier changed there.
pub const COLLINEAR: f64 = 1e-13;
/// Sharpe ratios this close tie.
pub const SAME_RATIO: f64 = 1e-13;
