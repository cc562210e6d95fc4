"""The `frontier` command against pandas (reading) and cvxcla (the whole frontier): peers.py BINARY PRICES.csv."""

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
from cvxcla import CLA

ASSETS = 400
DRAWS = 20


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


if __name__ == "__main__":
    reading(*sys.argv[1:3])
    whole_frontier(*sys.argv[1:3])
