//! A problem's feasible set K as a conic program for Clarabel, to which each method adds its own objective.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, SupportedConeT};
use nalgebra::DMatrix;
use scqp::Moments;
use scqp::{Problem, Terms};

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
    /// The variables for cash, each with its rate.
    pub cash: Vec<(usize, f64)>,
    rows: Vec<Affine>,
    cones: Vec<SupportedConeT<f64>>,
}

impl Program {
    pub fn over(problem: &Problem) -> Self {
        let (set, n) = (problem.weights(), problem.assets());
        let mut program =
            Self { cost: vec![0.0; n], curvature: None, cash: Vec::new(), rows: Vec::new(), cones: Vec::new() };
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
            program.cash.push((amount, rate));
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
                    let gaps: Vec<usize> = (0..n).map(|_| program.variable(0.0)).collect();
                    for (i, &gap) in gaps.iter().enumerate() {
                        signs.extend([1.0, -1.0].map(|side| Affine::new([(gap, 1.0), (i, side)], -side * centre[i])));
                    }
                    signs.push(Affine::new(gaps.iter().map(|&gap| (gap, -1.0)), row.max));
                }
                _ => unreachable!("a scenario poses no other kind of row"),
            }
        }
        for limit in problem.limits() {
            let (moments, scale) = (&problem.estimates()[limit.stat.estimate()], problem.scale()[limit.stat]);
            if limit.stat.is_variance() {
                program.cap_risk(Affine::new([], (limit.bound / scale).sqrt()), &root(moments, scale));
            } else {
                let mut excess = Affine::of_weights(moments.mean.as_slice(), 1.0 / scale, -limit.bound / scale);
                excess.terms.extend(program.cash.iter().map(|&(amount, rate)| (amount, rate / scale)));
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

/// Rows G with GᵀG = Σ/scale: the triangular Cholesky factor, or eigenvectors where Σ is singular.
pub fn root(moments: &Moments, scale: f64) -> Vec<Affine> {
    let sigma = &moments.covariance / scale;
    let factor = sigma.clone().cholesky().map(|factor| factor.unpack()).filter(|factor| factor.diagonal().min() > 1e-5);
    let factor = factor.unwrap_or_else(|| {
        let eigen = sigma.symmetric_eigen();
        eigen.eigenvectors
            * DMatrix::from_diagonal(&eigen.eigenvalues.map(|value| if value > 1e-13 { value.sqrt() } else { 0.0 }))
    });
    factor.column_iter().map(|column| Affine::new(column.iter().copied().enumerate(), 0.0)).collect()
}
