"""The search over holdings against a local search and SCIP: holdings.py BINARY PRICES.csv [FOLDER].

PRICES.csv is daily. FOLDER has each of OR-Library's markets as a file of moments, portN.csv, and its
frontier as published, portefN.txt.
"""

import json
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from local_search import Quadratic, local_search
from peers import frontier, seconds
from pyscipopt import Model, quicksum

HOLDINGS = 10
LEAST = 0.01
POINTS = 100
RACED = 5
PATIENCE = 120
SECONDS = 2
UNLIMITED = {"unbounded": True}
# Problems whose relaxation says little: the objective, the number of holdings, and the bounds.
WIDE: list[tuple[str, int, dict[str, Any]]] = [
    ("min-tracking-error", 10, {}),
    ("min-tracking-error", 30, {}),
    ("min-tracking-error", 60, {}),
    ("min-tracking-error", 20, {"max": 0.055}),
    ("min-variance", 20, UNLIMITED),
    ("min-variance", 20, {"min": -0.05, "max": 0.1}),
    ("sharpe", 20, UNLIMITED),
    ("sharpe", 5, {}),
]


def targets(folder: Path, market: int, count: int) -> list[tuple[float, float]]:
    """Evenly spaced lines of the published frontier, each a return and its least variance with no limit."""
    lines = np.loadtxt(folder / f"portef{market}.txt")
    step = len(lines) // count
    return [(float(mean), float(variance)) for mean, variance in lines[step - 1 :: step]]


def solve(binary: str, market: Path, settings: dict[str, Any]) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "scenario.json")
        scenario.write_text(json.dumps({"version": 1, **settings}))
        return frontier(binary, "solve", str(market), str(scenario))


def ours(binary: str, market: Path, target: float) -> Any:
    weights = {"max_holdings": HOLDINGS, "min_holding": LEAST, "time_limit": PATIENCE}
    return solve(binary, market, {"objective": {"kind": "target-return", "return": target}, "weights": weights})


def against_local_search(binary: str, path: Path) -> None:
    """Each has the same time, from finished moments. The index is equal weights, and the risk-free rate is 0."""
    returns = pd.read_csv(path, index_col=0).pct_change().iloc[1:]
    mean, covariance = 252 * returns.mean().to_numpy(), 252 * np.cov(returns.to_numpy(), rowvar=False)
    zeros, ones = np.zeros(len(mean)), np.ones(len(mean))
    index = ones / len(mean)
    for kind, holdings, bounds in WIDE:
        weights = {"max_holdings": holdings, "time_limit": SECONDS, **bounds}
        benchmark = dict(zip(returns.columns, index, strict=True))
        answer = solve(binary, path, {"objective": {"kind": kind}, "weights": weights, "benchmark": benchmark})
        floor, cap = bounds.get("min", -np.inf if bounds == UNLIMITED else 0.0), bounds.get("max", np.inf)
        if kind == "sharpe":
            # The least variance for a return of 1, scaled to the budget. Scaling leaves a floor of 0 as it is.
            least = local_search(Quadratic(covariance, zeros, mean, floor), holdings, SECONDS)
            figures = f"ours {answer['return'] / answer['volatility']:.4f}, local search {least**-0.5:.4f}"
        else:
            is_tracking = kind == "min-tracking-error"
            centre = index if is_tracking else zeros
            least = local_search(Quadratic(covariance, covariance @ centre, ones, floor, cap), holdings, SECONDS)
            risk = answer["tracking_error" if is_tracking else "volatility"]
            figures = f"ours {risk:.3%}, local search {np.sqrt(least + centre @ covariance @ centre):.3%}"
        print(f"{kind}, {holdings} holdings, {bounds or 'long only'}: {figures} ({answer['status']})", flush=True)


def by_scip(market: Path, target: float) -> tuple[float, float]:
    """The seconds of its solve, and the variance. It is given the variance as a sum of squares, scaled to about 1."""
    table = pd.read_csv(market, index_col=0).to_numpy()
    mean, volatility, assets = table[:, 0], table[:, 1], range(len(table))
    covariance = table[:, 2:] * np.outer(volatility, volatility)
    root = np.linalg.cholesky(covariance / covariance.mean())
    model = Model()
    model.hideOutput()
    model.setParam("limits/time", PATIENCE)
    weights, held = [model.addVar(ub=1) for _ in assets], [model.addVar(vtype="B") for _ in assets]
    factors, risk = [model.addVar(lb=None) for _ in assets], model.addVar()
    for i in assets:
        model.addCons(weights[i] <= held[i])
        model.addCons(weights[i] >= LEAST * held[i])
        model.addCons(factors[i] == quicksum(root[j, i] * weights[j] for j in assets[i:]))
    model.addCons(quicksum(weights) == 1)
    model.addCons(quicksum(held) <= HOLDINGS)
    model.addCons(quicksum(mean[i] / target * weights[i] for i in assets) >= 1)
    model.addCons(quicksum(factor * factor for factor in factors) <= risk)
    model.setObjective(risk)
    return seconds(model.optimize), float(model.getObjVal() * covariance.mean())


def against_scip(binary: str, folder: Path) -> None:
    ratios = []
    for target, _ in targets(folder, 2, 2 * RACED)[::2]:
        answer, (taken, variance) = ours(binary, folder / "port2.csv", target), by_scip(folder / "port2.csv", target)
        if answer["status"] != "optimal" or answer["volatility"] ** 2 > variance * (1 + 1e-4):
            sys.exit(f"At a return of {target}, SCIP's variance is {variance}, and ours {answer['volatility'] ** 2}")
        ratios.append(taken / answer["seconds"])
        print(f"port2, return {target:.4f}: ours {answer['seconds'] * 1e3:.2f} ms, SCIP {taken:.2f} s", flush=True)
    print(f"Ten holdings: the median ratio to SCIP is {statistics.median(ratios):.0f}")


def every_market(binary: str, folder: Path) -> None:
    for market in range(1, 6):
        points = targets(folder, market, POINTS)
        answers = [ours(binary, folder / f"port{market}.csv", target) for target, _ in points]
        loss = statistics.mean(
            answer["volatility"] ** 2 / least - 1 for answer, (_, least) in zip(answers, points, strict=True)
        )
        proved, times = (
            sum(answer["status"] == "optimal" for answer in answers),
            [answer["seconds"] for answer in answers],
        )
        branches = sum(answer["branches"] for answer in answers)
        print(
            f"port{market}: {proved} of {len(points)} proved, {branches:,} branches, "
            f"{sum(times):.2f} s in all, {max(times):.2f} s at most, mean loss {100 * loss:.5f}%",
            flush=True,
        )


if __name__ == "__main__":
    against_local_search(sys.argv[1], Path(sys.argv[2]))
    if len(sys.argv) > 3:
        against_scip(sys.argv[1], Path(sys.argv[3]))
        every_market(sys.argv[1], Path(sys.argv[3]))
