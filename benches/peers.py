"""The `frontier` command against pandas, numpy, cvxcla and PIQP: peers.py BINARY PRICES.csv."""

import itertools
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import piqp
from cvxcla import CLA

ASSETS = 400
DRAWS = 20
ALPHA = 10.0
RUNS = 5
WINDOW = 1000
DAYS = 2520


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def frontier(binary: str, *arguments: str) -> Any:
    return json.loads(subprocess.run([binary, *arguments, "--json"], check=True, capture_output=True).stdout)


def reading(binary: str, path: str) -> None:
    """Our parse is what `read_csv` does. Our whole process adds its start, the returns, the checks and the means."""
    inspect, read_csv = partial(frontier, binary, "inspect", path), partial(pd.read_csv, path)
    runs = [(inspect()["seconds"], seconds(inspect), seconds(read_csv)) for _ in range(15)]
    parse, whole, theirs = (1e3 * statistics.median(times) for times in zip(*runs, strict=True))
    print(f"Reading: pandas {theirs:.0f} ms, ours {parse:.0f} ms, ratio {theirs / parse:.2f}")
    print(f"All of frontier inspect: {whole:.0f} ms, ratio {theirs / whole:.2f}")


def whole_frontier(binary: str, path: str) -> None:
    prices = pd.read_csv(path, index_col=0)
    random = np.random.default_rng(0)
    pairs = []
    for _ in range(DRAWS):
        start = int(random.integers(len(prices) - 5 * ASSETS))
        drawn = prices.iloc[start : start + 5 * ASSETS + 1, random.permutation(prices.shape[1])[:ASSETS]]
        returns = drawn.pct_change().iloc[1:].to_numpy()
        solve = partial(
            CLA,
            mean=252 * returns.mean(axis=0),
            covariance=252 * np.cov(returns, rowvar=False),
            lower_bounds=np.zeros(ASSETS),
            upper_bounds=np.ones(ASSETS),
            a=np.ones((1, ASSETS)),
            b=np.ones(1),
        )
        with tempfile.TemporaryDirectory() as folder:
            drawn.to_csv(Path(folder, "draw.csv"))
            curve = frontier(binary, "curve", str(Path(folder, "draw.csv")))
        gap = np.abs(solve().turning_points[-1].weights - curve["corners"][0]["weights"]).max()
        if gap > 1e-7:
            sys.exit(f"The minimum-variance portfolios differ by {gap:.1e}")
        pairs.append((curve["seconds"], seconds(solve)))
    ours, theirs = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(f"Frontier, N = {ASSETS}: ours {ours * 1e3:.2f} ms, cvxcla {theirs * 1e3:.1f} ms, ratio {theirs / ours:.1f}")


def factor_market(assets: int, days: int) -> pd.DataFrame:
    """Daily prices from a market factor, ten sectors and noise."""
    random = np.random.default_rng(0)
    sectors = random.normal(0, 0.1, (days, 10))[:, np.arange(assets) % 10] * random.uniform(0.4, 1.3, assets)
    market = random.normal(0, 0.16, (days, 1)) * random.uniform(0.5, 1.5, assets)
    noise = random.normal(0, 1, (days, assets)) * random.uniform(0.12, 0.34, assets)
    returns = random.uniform(0.03, 0.12, assets) / 252 + (market + sectors + noise) / np.sqrt(252)
    dates = pd.bdate_range("2010-01-04", periods=days, name="date")
    return pd.DataFrame(100 * np.cumprod(1 + returns, axis=0), dates).add_prefix("S").round(4)


def markowitz_by_piqp(mean: Any, covariance: Any, low: float, high: float) -> tuple[float, Any]:
    """The seconds of its set-up and its solve, and the weights."""
    ones = np.ones(len(mean))
    curvature, budget, solver = np.asfortranarray(ALPHA * covariance), np.asfortranarray([ones]), piqp.DenseSolver()
    taken = seconds(lambda: solver.setup(curvature, -mean, budget, np.ones(1), x_l=low * ones, x_u=high * ones))
    return taken + seconds(solver.solve), solver.result.x


def dense_answers(binary: str, prices: pd.DataFrame) -> None:
    """Markowitz's problem, with bounds that make it hold more and more of the assets."""
    returns = prices.pct_change().iloc[1:].to_numpy()
    mean, covariance, n = 252 * returns.mean(axis=0), 252 * np.cov(returns, rowvar=False), prices.shape[1]
    bounds = {"long only": (0, 1), "at most 2/N": (0, 2 / n), "±20/N": (-20 / n, 20 / n), "±10": (-10, 10)}
    with tempfile.TemporaryDirectory() as folder:
        data, scenario = Path(folder, "prices.csv"), Path(folder, "scenario.json")
        prices.to_csv(data)
        for name, (low, high) in bounds.items():
            objective = {"kind": "markowitz", "alpha": ALPHA}
            scenario.write_text(
                json.dumps({"version": 1, "objective": objective, "weights": {"min": low, "max": high}})
            )
            pairs = []
            for _ in range(RUNS):
                answer = frontier(binary, "solve", str(data), str(scenario))
                taken, weights = markowitz_by_piqp(mean, covariance, low, high)
                pairs.append((answer["seconds"], taken))
            own, rival = (ALPHA / 2 * w @ covariance @ w - mean @ w for w in (np.array(answer["weights"]), weights))
            if abs(own - rival) > 1e-6 * (1 + abs(rival)):
                sys.exit(f"The objectives differ: {own} and {rival}")
            ours, theirs = (1e3 * statistics.median(times) for times in zip(*pairs, strict=True))
            held = np.count_nonzero(answer["weights"])
            print(f"N = {n}, {name}: {held} held, ours {ours:.2f} ms, PIQP {theirs:.0f} ms, ratio {theirs / ours:.1f}")


def uncorrelated(binary: str, assets: int) -> None:
    """The whole `solve` process against numpy's covariance alone, where the answer holds thousands of assets."""
    returns = np.random.default_rng(0).normal(0.0003, 0.016, (DAYS, assets))
    dates = pd.bdate_range("2010-01-04", periods=DAYS + 1, name="date")
    prices = pd.DataFrame(100 * np.cumprod(np.vstack([np.ones(assets), 1 + returns]), axis=0), dates).add_prefix("S")
    theirs = statistics.median(seconds(partial(np.cov, returns, rowvar=False)) for _ in range(RUNS))
    objectives: list[dict[str, Any]] = [
        {"kind": "sharpe"},
        {"kind": "min-variance"},
        {"kind": "markowitz", "alpha": ALPHA},
    ]
    weights = {"long only": {}, "shorts to 30%": {"min": -0.3}, "unlimited shorts": {"unbounded": True}}
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "prices.csv")
        scenario = Path(folder, "scenario.json")
        prices.round(4).to_csv(data)
        for (name, bounds), objective in itertools.product(weights.items(), objectives):
            scenario.write_text(json.dumps({"version": 1, "objective": objective, "weights": bounds}))
            start = time.perf_counter()
            run = subprocess.run([binary, "solve", data, scenario, "--json"], check=False, capture_output=True)
            ours = time.perf_counter() - start
            status = json.loads(run.stdout)["status"]
            if status not in ("optimal", "undefined"):
                sys.exit(f"{objective}, {name}: the status is {status}")
            times = f"ours {ours:.1f} s, numpy's covariance {theirs:.2f} s, {ours / theirs:.1f} times as long"
            print(f"N = {assets}, T = {DAYS}, {objective['kind']}, {name}: {status}, {times}")


def backtest(binary: str, path: str) -> None:
    """Markowitz's problem, long only, refitted every day."""
    returns, gains = pd.read_csv(path, index_col=0).pct_change().iloc[1:].to_numpy(), []

    def loop() -> None:
        for row in range(WINDOW, len(returns)):
            window = returns[row - WINDOW : row]
            _, weights = markowitz_by_piqp(252 * window.mean(axis=0), 252 * np.cov(window, rowvar=False), 0, 1)
            gains.append(weights @ returns[row])

    with tempfile.TemporaryDirectory() as folder:
        scenario, objective = Path(folder, "scenario.json"), {"kind": "markowitz", "alpha": ALPHA}
        scenario.write_text(json.dumps({"version": 1, "objective": objective, "backtest": {"window": WINDOW}}))
        answer, theirs = frontier(binary, "backtest", path, str(scenario)), seconds(loop)
    if abs(252 * np.mean(gains) - answer["return"]) > 1e-4:
        sys.exit(f"The backtests' returns differ: {252 * np.mean(gains)} and {answer['return']}")
    ours = answer["seconds"]
    print(f"Backtest of {len(gains)} days: ours {ours:.2f} s, numpy and PIQP {theirs:.1f} s, ratio {theirs / ours:.0f}")


if __name__ == "__main__":
    reading(*sys.argv[1:3])
    whole_frontier(*sys.argv[1:3])
    dense_answers(sys.argv[1], pd.read_csv(sys.argv[2], index_col=0))
    dense_answers(sys.argv[1], factor_market(2000, 2500))
    uncorrelated(sys.argv[1], 2500)
    uncorrelated(sys.argv[1], 5000)
    backtest(*sys.argv[1:3])
