"""Times NumPy and Numba on one workload, on one thread, and prints [{peer, seconds, answer}].

Their start-up and compiling are not counted.
"""
import json
import sys
import time
from pathlib import Path

import numba
import numpy as np

rng = np.random.default_rng(1)
x = np.loadtxt(Path(__file__).parent / "workloads" / "sample.csv", skiprows=1, delimiter=",", usecols=0)
jit = numba.njit(fastmath=True)


def batched(batch, size):
    """NumPy is fastest on batches that fit in cache."""
    return lambda n: np.concatenate([batch(size) for _ in range(max(1, n // size))])


@jit
def paths(n):
    out = np.empty(n)
    for i in range(n):
        price, total = 100.0, 0.0
        for _ in range(50):
            price *= np.exp(0.02 * np.random.standard_normal())
            total += price
        out[i] = max(total / 50 - 100, 0.0)
    return out


def path_batch(k):
    return np.maximum(100 * np.exp(np.cumsum(rng.normal(0, 0.02, (k, 50)), 1)).mean(1) - 100, 0)


def risk_batch(k):
    return rng.lognormal(3, 0.5, k) * rng.triangular(1, 2, 6, k) + rng.gamma(2.5, 1, k) * rng.normal(10, 2, k)


@jit
def ruin(n):
    out = np.empty(n)
    for i in range(n):
        fortune, rounds = 5, 0
        while 0 < fortune < 15:
            fortune += 2 * (np.random.random() < 0.48) - 1
            rounds += 1
        out[i] = rounds
    return out


@jit
def resampled_means(n):
    out = np.empty(n)
    for i in range(n):
        total = 0.0
        for _ in range(1000):
            total += x[int(np.random.random() * 1000)]
        out[i] = total / 1000
    return out


@jit
def split_sums(n):
    out, pool = np.empty(n), x.copy()
    for i in range(n):
        for j in range(500):
            k = j + int(np.random.random() * (1000 - j))
            pool[j], pool[k] = pool[k], pool[j]
        out[i] = pool[:500].sum()
    return out


def resamples(k):
    return x.take(rng.integers(0, 1000, (k, 1000)))


WORK = {  # draws, the answer from the draws, the peers
    "paths": (4_000_000, np.mean, {"Numba": paths, "NumPy": batched(path_batch, 1000)}),
    "risk": (50_000_000, np.mean, {"NumPy": batched(risk_batch, 10_000)}),
    "ruin": (5_000_000, np.mean, {"Numba": ruin}),
    "bootstrap-mean": (1_000_000, np.std, {"Numba": resampled_means, "NumPy": batched(lambda k: resamples(k).mean(1), 50)}),
    "bootstrap-median": (400_000, np.std, {"NumPy": batched(lambda k: np.median(resamples(k), 1), 50)}),
    "permutation": (500_000, lambda sums: np.mean(sums >= x[::2].sum()), {"Numba": split_sums}),
}

draws, answer, peers = WORK[sys.argv[1]]
rows = []
for peer, run in peers.items():
    run(10)
    start = time.perf_counter()
    value = float(answer(run(draws)))
    rows.append({"peer": peer, "seconds": time.perf_counter() - start, "answer": value})
print(json.dumps(rows))
