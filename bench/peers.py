#!/usr/bin/python3
"""What one would write in Python in place of Percolate. bench/run times these.

    peers.py threshold FILE        SciPy: ARPACK on the Ihara-Bass operator. Prints p_c
    peers.py curve FILE P,P,...    NumPy: plain message passing. Prints p, giant fraction, mean small size
    peers.py simulate FILE RUNS    graph-tool: the largest cluster only. Prints its share with half the edges
    peers.py spread FILE SOURCES P,P,... RUNS
                                   SciPy: draws the edges and searches them. Prints p, mean reach, its error
                                   and the seconds that those runs took
    peers.py orient FILE OUT       Gives each edge a random direction
    peers.py clean FILE OUT        Writes an edge list in the form that the others need
    peers.py shuffle FILE OUT      The same, with nodes and edges in random order

The first five take tab-separated edges, each once, between nodes numbered from 0 without gaps.
"""
import sys
import time
from collections.abc import Callable

import numpy as np
import pandas as pd

STEP_TOLERANCE = 1e-8


def load(path: str) -> np.ndarray:
    return pd.read_csv(path, sep="\t", header=None, dtype=np.int64).to_numpy()


def threshold(path: str) -> None:
    from scipy.sparse import coo_matrix
    from scipy.sparse.linalg import LinearOperator, eigs

    pairs = load(path)
    n = int(pairs.max()) + 1
    half = coo_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(n, n)).tocsr()
    adjacency = half + half.T
    excess = np.diff(adjacency.indptr) - 1.0

    def multiply(vector: np.ndarray) -> np.ndarray:
        now, before = vector[:n], vector[n:]
        return np.concatenate([adjacency @ now - excess * before, now])

    operator = LinearOperator((2 * n, 2 * n), matvec=multiply, dtype=float)
    print(1 / eigs(operator, k=1, which="LR", tol=STEP_TOLERANCE, return_eigenvectors=False)[0].real)


def fixed_point(update: Callable[[np.ndarray], np.ndarray], start: np.ndarray) -> np.ndarray:
    old, new = start, update(start)
    while np.abs(np.subtract(new, old, out=old), out=old).max() >= STEP_TOLERANCE:
        old, new = new, update(new)
    return new


def curve(path: str, grid: str) -> None:
    # Messages have shape (2, edges): row 0 arrives at an edge's first node, row 1 at its second.
    receiver = np.ascontiguousarray(load(path).T)
    sender = receiver[::-1].copy()

    def per_node(messages: np.ndarray) -> np.ndarray:
        return np.bincount(receiver.ravel(), weights=messages.ravel())

    def from_the_others(messages: np.ndarray) -> np.ndarray:
        sums = per_node(messages).take(sender)
        sums -= messages[::-1]
        return sums

    for p in (float(text) for text in grid.split(",")):
        def next_log_h(log_h: np.ndarray) -> np.ndarray:
            return np.log(np.exp(from_the_others(log_h)) * p + (1 - p))

        log_h = fixed_point(next_log_h, np.full(receiver.shape, np.log1p(-p)))
        share = 1 - (1 - p) * np.exp(-log_h)
        ratio = fixed_point(lambda y: (from_the_others(y) + 1) * share, np.zeros(receiver.shape))
        outside = np.exp(per_node(log_h))
        print(p, 1 - outside.mean(), np.average(1 + per_node(ratio), weights=outside), flush=True)


def simulate(path: str, runs: str) -> None:
    from graph_tool import Graph
    from graph_tool.topology import edge_percolation

    pairs = np.ascontiguousarray(load(path))
    network = Graph(directed=False)
    network.add_edge_list(pairs)
    random = np.random.default_rng(1)
    total = np.zeros(len(pairs))
    for _ in range(int(runs)):
        largest, _ = edge_percolation(network, pairs.take(random.permutation(len(pairs)), axis=0))
        total += largest
    print(total[len(pairs) // 2] / int(runs) / network.num_vertices())


def spread(path: str, sources: str, grid: str, runs: str) -> None:
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import breadth_first_order

    pairs = load(path)
    starts = np.loadtxt(sources, dtype=np.int64)
    root = int(pairs.max()) + 1
    # One more node, joined to every source, lets a single search do.
    joins = np.column_stack([np.full(len(starts), root), starts])
    random = np.random.default_rng(1)
    for p in (float(text) for text in grid.split(",")):
        reached, start = [], time.perf_counter()
        for _ in range(int(runs)):
            tails, heads = np.concatenate([pairs[random.random(len(pairs), dtype=np.float32) < p], joins]).T
            drawn = csr_matrix((np.ones(len(tails)), (tails, heads)), shape=(root + 1, root + 1))
            reached.append(len(breadth_first_order(drawn, root, directed=False, return_predecessors=False)) - 1)
        print(p, np.mean(reached), np.std(reached, ddof=1) / np.sqrt(len(reached)), time.perf_counter() - start)


def orient(path: str, out: str) -> None:
    pairs = np.random.default_rng(1).permuted(load(path), axis=1)
    pd.DataFrame(pairs).to_csv(out, sep="\t", header=False, index=False)


def clean(path: str, out: str, shuffle: bool = False) -> None:
    table = pd.read_csv(path, sep=r"\s+", comment="#", header=None, usecols=[0, 1]).to_numpy()
    table = table[table[:, 0] != table[:, 1]]
    numbers, names = pd.factorize(table.ravel(), sort=True)
    random = np.random.default_rng(1)
    if shuffle:
        numbers = random.permutation(len(names))[numbers]
    edges = pd.DataFrame(np.sort(numbers.reshape(-1, 2), axis=1)).drop_duplicates()
    if shuffle:
        edges = edges.sample(frac=1, random_state=random)
    edges.to_csv(out, sep="\t", header=False, index=False)


JOBS: dict[str, Callable[..., None]] = {
    "threshold": threshold,
    "curve": curve,
    "simulate": simulate,
    "spread": spread,
    "orient": orient,
    "clean": clean,
    "shuffle": lambda path, out: clean(path, out, shuffle=True),
}

if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in JOBS:
        sys.exit(__doc__)
    JOBS[sys.argv[1]](*sys.argv[2:])
