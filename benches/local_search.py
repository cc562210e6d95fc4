"""A plain local search over holdings in numpy: a greedy choice, the best swap until none helps, and random kicks."""

import time
from dataclasses import dataclass

import numpy as np
import piqp
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# The most moves that are solved with their bounds in one step, in the order of their scores.
TRIALS = 20
# The most holdings that a kick replaces.
KICK = 4


@dataclass
class Quadratic:
    """The least wᵀΣw − 2cᵀw, with aᵀw = 1, each weight between a floor and a cap, and a positive sum."""

    covariance: Floats
    linear: Floats
    row: Floats
    floor: float = -np.inf
    cap: float = np.inf

    def bordered(self, held: list[int]) -> tuple[Floats, Floats]:
        """The matrix and the right-hand side of the optimality conditions, without the bounds."""
        matrix = np.zeros((len(held) + 1, len(held) + 1))
        matrix[:-1, :-1] = self.covariance[np.ix_(held, held)]
        matrix[-1, :-1] = matrix[:-1, -1] = self.row[held]
        return matrix, np.append(self.linear[held], 1.0)

    def value(self, held: list[int]) -> float:
        matrix, right = self.bordered(held)
        weights = np.linalg.solve(matrix, right)[:-1]
        covariance = matrix[:-1, :-1]
        if weights.min() < self.floor or weights.max() > self.cap:
            solver = piqp.DenseSolver()
            floors, caps = np.full(len(held), self.floor), np.full(len(held), self.cap)
            hessian, row = np.asfortranarray(covariance), np.asfortranarray(matrix[-1:, :-1])
            solver.setup(hessian, -right[:-1], row, np.ones(1), x_l=floors, x_u=caps)
            if solver.solve() != piqp.PIQP_SOLVED:
                return np.inf
            weights = solver.result.x
        return float(weights @ covariance @ weights - 2 * right[:-1] @ weights) if weights.sum() > 0 else np.inf

    def scores(self, held: list[int]) -> tuple[Floats, Floats]:
        """By one Schur complement, without the bounds: the value after each addition, and after each swap."""
        matrix, right = self.bordered(held)
        inverse = np.linalg.inv(matrix)
        solution = inverse @ right
        columns = np.vstack([self.covariance[held], self.row])
        shifts = inverse @ columns
        schur = np.diag(self.covariance) - np.einsum("ij,ij->j", columns, shifts)
        schur[held] = 1.0
        entering = (self.linear - solution @ columns) / schur
        added = -right @ solution - schur * entering**2
        added[held] = np.inf

        leaving = solution[:-1, None] - shifts[:-1] * entering
        multipliers = leaving / (np.diag(inverse)[:-1, None] + shifts[:-1] ** 2 / schur)
        swapped = added + leaving * multipliers
        swapped[entering + shifts[:-1] / schur * multipliers < self.floor] = np.inf
        added[entering < self.floor] = np.inf
        return added, swapped


def greedy(problem: Quadratic, holdings: int) -> list[int]:
    alone = np.diag(problem.covariance) / problem.row**2 - 2 * problem.linear / problem.row
    held = [int(np.argmin(np.where(problem.row > 0, alone, np.inf)))]
    while len(held) < holdings:
        added, _ = problem.scores(held)
        held.append(next(int(asset) for asset in np.argsort(added) if asset not in held))
    return held


def descend(problem: Quadratic, held: list[int], deadline: float) -> tuple[float, list[int]]:
    least = problem.value(held)
    while time.perf_counter() < deadline:
        _, scores = problem.scores(held)
        flat = scores.ravel()
        lowest = np.argpartition(flat, TRIALS)[:TRIALS]
        start = held
        for move in lowest[np.argsort(flat[lowest])]:
            if flat[move] >= least:
                break
            slot, asset = divmod(int(move), scores.shape[1])
            swapped = [*start[:slot], asset, *start[slot + 1 :]]
            value = problem.value(swapped)
            if value < least:
                least, held = value, swapped
        if held is start:
            break
    return least, held


def local_search(problem: Quadratic, holdings: int, seconds: float) -> float:
    """The least value that it finds in so many seconds."""
    deadline = time.perf_counter() + seconds
    random = np.random.default_rng(0)
    least, best = descend(problem, greedy(problem, holdings), deadline)
    while time.perf_counter() < deadline:
        size = int(random.integers(2, KICK + 1))
        outside = np.setdiff1d(np.arange(len(problem.row)), best)
        kicked = [*random.permutation(best)[size:], *random.choice(outside, size, replace=False)]
        value, held = descend(problem, [int(asset) for asset in kicked], deadline)
        if value < least:
            least, best = value, held
    return least
