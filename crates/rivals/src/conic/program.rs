//! A conic program for Clarabel, to which each method adds its own objective.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, SolverStatus, SupportedConeT};
use nalgebra::DMatrix;
use scqp::{Problem, Stat, Stats};

pub const FAILED: &str = "Clarabel did not solve its conic program.";
/// A matrix counts as singular unless every pivot of its Cholesky factor is above this.
const LEAST_PIVOT: f64 = 1e-5;
/// An eigenvalue up to this is rounding error.
const LEAST_EIGENVALUE: f64 = 1e-13;

pub fn has_answer(status: SolverStatus) -> bool {
    matches!(status, SolverStatus::Solved | SolverStatus::AlmostSolved | SolverStatus::MaxTime)
}

/// `terms · z + constant`.
#[derive(Clone, Default)]
pub struct Affine {
    pub terms: Vec<(usize, f64)>,
    pub constant: f64,
}

impl Affine {
    pub fn new(terms: impl IntoIterator<Item = (usize, f64)>, constant: f64) -> Self {
        Self { terms: terms.into_iter().filter(|(_, factor)| *factor != 0.0).collect(), constant }
    }

    /// `factor · coefficients · w + constant`.
    pub fn of_weights(coefficients: &[f64], factor: f64, constant: f64) -> Self {
        Self::new(coefficients.iter().map(|c| factor * c).enumerate(), constant)
    }
}

/// The weights are the first variables.
#[derive(Clone)]
pub struct Program {
    pub cost: Vec<f64>,
    /// The objective has ½wᵀPw with this P.
    pub curvature: Option<DMatrix<f64>>,
    /// The variables for cash and for trades, each with what it earns.
    pub(super) earning: Vec<(usize, f64)>,
    rows: Vec<Affine>,
    cones: Vec<SupportedConeT<f64>>,
}

impl Program {
    pub(super) fn unconstrained(assets: usize) -> Self {
        Self { cost: vec![0.0; assets], curvature: None, earning: Vec::new(), rows: Vec::new(), cones: Vec::new() }
    }

    /// Adds −λₓ·x + λᵧ·y to the objective.
    pub fn weigh(&mut self, problem: &Problem, lambda: &Stats) {
        for (estimate, moments) in problem.estimates().iter().enumerate() {
            let on_mean = lambda[Stat::mean(estimate)];
            for (cost, mean) in self.cost.iter_mut().zip(&moments.mean) {
                *cost -= on_mean * mean;
            }
            for &(variable, rate) in &self.earning {
                self.cost[variable] -= on_mean * rate;
            }
            let on_variance = lambda[Stat::variance(estimate)];
            if on_variance > 0.0 {
                self.weigh_variance(problem, estimate, on_variance);
            }
        }
    }

    fn weigh_variance(&mut self, problem: &Problem, estimate: usize, factor: f64) {
        let moments = &problem.estimates()[estimate];
        let term = &moments.covariance * (2.0 * factor);
        match &mut self.curvature {
            Some(sum) => *sum += term,
            None => self.curvature = Some(term),
        }
        if let Some(benchmark) = problem.benchmark(estimate) {
            for i in 0..moments.assets() {
                self.cost[i] -= 2.0 * factor * moments.covariance_with(i, benchmark);
            }
        }
    }

    /// Scales every variable by a new one, κ ≥ 0, so that an estimate's return above a rate is fixed. Least variance is
    /// then the best Sharpe ratio. Returns κ's index.
    pub fn homogenise(&mut self, problem: &Problem, estimate: usize, rate: f64) -> usize {
        let kappa = self.variable(0.0);
        let scale = problem.scale()[Stat::mean(estimate)];
        for row in self.rows.iter_mut().filter(|row| row.constant != 0.0) {
            row.terms.push((kappa, std::mem::take(&mut row.constant)));
        }
        let means = problem.estimates()[estimate].mean.iter().copied().enumerate();
        let excess = means.chain(self.earning.iter().copied()).chain([(kappa, -rate)]).map(|(j, a)| (j, a / scale));
        self.require(SupportedConeT::ZeroConeT(1), [Affine::new(excess, -1.0)]);
        self.require(SupportedConeT::NonnegativeConeT(1), [Affine::new([(kappa, 1.0)], 0.0)]);
        kappa
    }

    pub fn variable(&mut self, cost: f64) -> usize {
        self.cost.push(cost);
        self.cost.len() - 1
    }

    /// Adds a variable that is at least an estimate's volatility.
    pub fn volatility_variable(&mut self, problem: &Problem, estimate: usize, cost: f64) -> usize {
        let volatility = self.variable(cost);
        let scale = problem.scale()[Stat::variance(estimate)];
        self.cap_risk(Affine::new([(volatility, 1.0 / scale.sqrt())], 0.0), &root(problem, estimate));
        volatility
    }

    pub fn require(&mut self, cone: SupportedConeT<f64>, rows: impl IntoIterator<Item = Affine>) {
        self.cones.push(cone);
        self.rows.extend(rows);
    }

    /// Requires ‖root · w‖ ≤ bound.
    pub fn cap_risk(&mut self, bound: Affine, root: &[Affine]) {
        self.require(
            SupportedConeT::SecondOrderConeT(root.len() + 1),
            std::iter::once(bound).chain(root.iter().cloned()),
        );
    }

    pub fn solver(&self, settings: DefaultSettings<f64>) -> Option<DefaultSolver<f64>> {
        // Clarabel wants b − Az in the cones.
        let a = self.negated_constraint_matrix();
        let b: Vec<f64> = self.rows.iter().map(|row| row.constant).collect();
        let p = self.upper_triangle_of_curvature();
        let settings = DefaultSettings { verbose: false, ..settings };
        DefaultSolver::new(&p, &self.cost, &a, &b, &self.cones, settings).ok()
    }

    fn negated_constraint_matrix(&self) -> CscMatrix<f64> {
        let mut columns = vec![Vec::new(); self.cost.len()];
        for (i, row) in self.rows.iter().enumerate() {
            for &(j, coefficient) in &row.terms {
                columns[j].push((i, -coefficient));
            }
        }
        sparse_matrix(self.rows.len(), columns)
    }

    fn upper_triangle_of_curvature(&self) -> CscMatrix<f64> {
        let mut columns = vec![Vec::new(); self.cost.len()];
        if let Some(p) = &self.curvature {
            for (j, column) in columns.iter_mut().enumerate().take(p.ncols()) {
                column.extend((0..=j).map(|i| (i, p[(i, j)])));
            }
        }
        sparse_matrix(self.cost.len(), columns)
    }
}

/// Each column lists its rows, in order, with their values.
fn sparse_matrix(height: usize, columns: Vec<Vec<(usize, f64)>>) -> CscMatrix<f64> {
    let width = columns.len();
    let mut starts = vec![0];
    let mut entries = 0;
    for column in &columns {
        entries += column.len();
        starts.push(entries);
    }
    let (rows, values) = columns.into_iter().flatten().unzip();
    CscMatrix::new(height, width, starts, rows, values)
}

/// G(w − b) with GᵀG = Σ over its scale.
pub fn root(problem: &Problem, estimate: usize) -> Vec<Affine> {
    let sigma = &problem.estimates()[estimate].covariance / problem.scale()[Stat::variance(estimate)];
    let factor = factorise(sigma);
    let benchmark = problem.benchmark(estimate).unwrap_or_default();
    let mut rows = Vec::with_capacity(problem.assets());
    for column in factor.as_slice().chunks(problem.assets()) {
        let at_benchmark: f64 = column.iter().zip(benchmark).map(|(g, b)| g * b).sum();
        rows.push(Affine::of_weights(column, 1.0, -at_benchmark));
    }
    rows
}

/// L with LLᵀ = Σ: the triangular Cholesky factor, or scaled eigenvectors where Σ is singular.
fn factorise(sigma: DMatrix<f64>) -> DMatrix<f64> {
    if let Some(cholesky) = sigma.clone().cholesky() {
        let factor = cholesky.unpack();
        if factor.diagonal().min() > LEAST_PIVOT {
            return factor;
        }
    }
    let eigen = sigma.symmetric_eigen();
    let roots = eigen.eigenvalues.map(|value| if value > LEAST_EIGENVALUE { value.sqrt() } else { 0.0 });
    eigen.eigenvectors * DMatrix::from_diagonal(&roots)
}
