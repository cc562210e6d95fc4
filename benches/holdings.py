"""The search over holdings against SCIP, and on all of OR-Library's markets: holdings.py BINARY FOLDER.

FOLDER has each market as a file of moments, portN.csv, and its frontier as published, portefN.txt.
"""

import json
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from peers import frontier, seconds
from pyscipopt import Model, quicksum

HOLDINGS = 10
LEAST = 0.01
POINTS = 100
RACED = 5
PATIENCE = 120


def targets(folder: Path, market: int, count: int) -> list[tuple[float, float]]:
    """Evenly spaced lines of the published frontier, each a return and its least variance with no limit."""
    lines = np.loadtxt(folder / f"portef{market}.txt")
    step = len(lines) // count
    return [(float(mean), float(variance)) for mean, variance in lines[step - 1 :: step]]


def ours(binary: str, market: Path, target: float) -> Any:
    weights = {"max_holdings": HOLDINGS, "min_holding": LEAST, "time_limit": PATIENCE}
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "scenario.json")
        objective = {"kind": "target-return", "return": target}
        scenario.write_text(json.dumps({"version": 1, "objective": objective, "weights": weights}))
        return frontier(binary, "solve", str(market), str(scenario))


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
    against_scip(sys.argv[1], Path(sys.argv[2]))
    every_market(sys.argv[1], Path(sys.argv[2]))
