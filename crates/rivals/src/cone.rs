//! A problem's feasible set K as a conic program for Clarabel, to which each method adds its own objective.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, SupportedConeT};
use nalgebra::DMatrix;
use scqp::{Problem, Stat, Stats, Terms};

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
    earning: Vec<(usize, f64)>,
    rows: Vec<Affine>,
    cones: Vec<SupportedConeT<f64>>,
}

impl Program {
    pub fn over(problem: &Problem) -> Self {
        let (set, n) = (problem.weights(), problem.assets());
        let mut program =
            Self { cost: vec![0.0; n], curvature: None, earning: Vec::new(), rows: Vec::new(), cones: Vec::new() };
        // A cap that the budget and the floors imply is left out.
        let room = if set.cash.borrow.is_some() { f64::INFINITY } else { set.budget - set.lower.iter().sum::<f64>() };
        let needs_cap =
            |i: usize| set.upper[i].is_finite() && (room.is_infinite() || set.upper[i] - set.lower[i] < room);
        let floors = (0..n).filter(|&i| set.lower[i].is_finite());
        let mut signs: Vec<Affine> = floors.map(|i| Affine::new([(i, 1.0)], -set.lower[i])).collect();
        signs.extend((0..n).filter(|&i| needs_cap(i)).map(|i| Affine::new([(i, -1.0)], set.upper[i])));
        for (rate, side, most) in [(set.cash.lend, 1.0, None), (set.cash.borrow, -1.0, set.cash.max_borrow)] {
            let Some(rate) = rate else { continue };
            let amount = program.variable(0.0);
            program.earning.push((amount, rate));
            signs.push(Affine::new([(amount, side)], 0.0));
            signs.extend(most.map(|most| Affine::new([(amount, -side)], most)));
        }
        let positions = Affine::of_weights(&vec![1.0; program.cost.len()], 1.0, -set.budget);
        program.require(SupportedConeT::ZeroConeT(1), [positions]);
        for row in &set.rows {
            match &row.terms {
                Terms::Linear(a) if row.min == row.max => {
                    program.require(SupportedConeT::ZeroConeT(1), [Affine::of_weights(a, 1.0, -row.min)]);
                }
                Terms::Linear(a) => {
                    signs.extend(row.min.is_finite().then(|| Affine::of_weights(a, 1.0, -row.min)));
                    signs.extend(row.max.is_finite().then(|| Affine::of_weights(a, -1.0, row.max)));
                }
                Terms::Distance(centre) => {
                    let gaps = program.gaps(centre, &mut signs);
                    signs.push(Affine::new(gaps.iter().map(|&gap| (gap, -1.0)), row.max));
                }
                _ => unreachable!("a scenario poses no other kind of row"),
            }
        }
        if let Some(costs) = &set.costs {
            let gaps = program.gaps(&costs.current, &mut signs);
            program.earning.extend(gaps.into_iter().zip(costs.rates.iter().map(|rate| -rate)));
        }
        for limit in problem.limits() {
            let (moments, scale) = (&problem.estimates()[limit.stat.estimate()], problem.scale()[limit.stat]);
            if limit.stat.is_variance() {
                program.cap_risk(Affine::new([], (limit.bound / scale).sqrt()), &root(problem, limit.stat.estimate()));
            } else {
                let mut excess = Affine::of_weights(moments.mean.as_slice(), 1.0 / scale, -limit.bound / scale);
                excess.terms.extend(program.earning.iter().map(|&(amount, rate)| (amount, rate / scale)));
                if limit.is_exact {
                    program.require(SupportedConeT::ZeroConeT(1), [excess])
                } else {
                    signs.push(excess)
                }
            }
        }
        program.require(SupportedConeT::NonnegativeConeT(signs.len()), signs);
        program
    }

    /// A variable for each asset that is at least its distance from `centre`.
    fn gaps(&mut self, centre: &[f64], signs: &mut Vec<Affine>) -> Vec<usize> {
        let gap = |(i, centre): (usize, &f64)| {
            let gap = self.variable(0.0);
            signs.extend([1.0, -1.0].map(|side| Affine::new([(gap, 1.0), (i, side)], -side * centre)));
            gap
        };
        centre.iter().enumerate().map(gap).collect()
    }

    /// Adds −λₓ·x + λᵧ·y to the objective.
    pub fn weigh(&mut self, problem: &Problem, lambda: &Stats) {
        for (e, moments) in problem.estimates().iter().enumerate() {
            let (on_mean, on_variance) = (lambda[Stat::mean(e)], lambda[Stat::variance(e)]);
            let earning = moments.mean.iter().copied().enumerate().chain(self.earning.iter().copied());
            earning.for_each(|(variable, rate)| self.cost[variable] -= on_mean * rate);
            if on_variance > 0.0 {
                let term = &moments.covariance * (2.0 * on_variance);
                self.curvature = Some(self.curvature.take().map_or(term.clone(), |sum| sum + term));
                if let Some(benchmark) = problem.benchmark(e) {
                    (0..moments.assets())
                        .for_each(|i| self.cost[i] -= 2.0 * on_variance * moments.covariance_with(i, benchmark));
                }
            }
        }
    }

    /// Scales every variable by a new one, κ ≥ 0, so that an estimate's return above a rate is fixed. Least variance is
    /// then the best Sharpe ratio. Returns κ's index.
    pub fn homogenise(&mut self, problem: &Problem, estimate: usize, rate: f64) -> usize {
        let (kappa, scale) = (self.variable(0.0), problem.scale()[Stat::mean(estimate)]);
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
        let size = self.cost.len();
        let entries = self.rows.iter().enumerate().flat_map(|(r, row)| row.terms.iter().map(move |&(j, a)| (r, j, -a)));
        let a = sparse(self.rows.len(), size, entries);
        let upper = self
            .curvature
            .iter()
            .flat_map(|p| (0..p.ncols()).flat_map(move |j| (0..=j).map(move |i| (i, j, p[(i, j)]))));
        let b: Vec<f64> = self.rows.iter().map(|row| row.constant).collect();
        DefaultSolver::new(
            &sparse(size, size, upper),
            &self.cost,
            &a,
            &b,
            &self.cones,
            DefaultSettings { verbose: false, ..settings },
        )
        .ok()
    }
}

/// Entries must come in row order within each column.
fn sparse(rows: usize, columns: usize, entries: impl Iterator<Item = (usize, usize, f64)>) -> CscMatrix<f64> {
    let mut by_column = vec![Vec::new(); columns];
    entries.for_each(|(i, j, value)| by_column[j].push((i, value)));
    let mut starts = vec![0];
    by_column.iter().for_each(|column| starts.push(starts[starts.len() - 1] + column.len()));
    let (indices, values) = by_column.into_iter().flatten().unzip();
    CscMatrix::new(rows, columns, starts, indices, values)
}

/// G(w − b) with GᵀG = Σ over its scale: by the triangular Cholesky factor, or by eigenvectors where Σ is singular.
pub fn root(problem: &Problem, estimate: usize) -> Vec<Affine> {
    let sigma = &problem.estimates()[estimate].covariance / problem.scale()[Stat::variance(estimate)];
    let factor = sigma.clone().cholesky().map(|factor| factor.unpack()).filter(|factor| factor.diagonal().min() > 1e-5);
    let factor = factor.unwrap_or_else(|| {
        let eigen = sigma.symmetric_eigen();
        eigen.eigenvectors
            * DMatrix::from_diagonal(&eigen.eigenvalues.map(|value| if value > 1e-13 { value.sqrt() } else { 0.0 }))
    });
    let benchmark = problem.benchmark(estimate).unwrap_or_default();
    let row = |column: &[f64]| {
        Affine::of_weights(column, 1.0, -column.iter().zip(benchmark).map(|(g, b)| g * b).sum::<f64>())
    };
    factor.as_slice().chunks(problem.assets()).map(row).collect()
}
