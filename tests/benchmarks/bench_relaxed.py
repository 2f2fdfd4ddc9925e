"""γ_E(6, 3, 3) with both exact halves, against HiGHS on the unreduced program; and peak memory.

The unreduced program is the definition: a variable for each word up to shift in each array, and
an equation for each set of k columns and differences on them. It is solved in floating point only.
"""

import multiprocessing
import resource
import sys
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations, product
from math import isclose

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from arpa_catalog.bounds.relaxed.certificate import proved_bound
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed.solve import solve_relaxed
from arpa_catalog.search.relaxed.symmetry import representatives

TRIPLE = Triple(6, 3, 3)
LARGE = Triple(9, 4, 3)
LEAST_RATIO = 20
MOST_BYTES = 8e9


def unreduced_program(q, p, k):
    words = np.array(list(product([0], *[range(q)] * (q - 1))))
    blocks = []
    for first, *later in combinations(range(q), k):
        codes = (words[:, later] - words[:, [first]]) % q @ q ** np.arange(k - 1)
        blocks.append(sparse.coo_array((np.ones(len(words)), (codes, np.arange(len(words))))))
    matches = sparse.vstack(blocks).tocsc()
    allowed = np.array([len(set(word)) <= p for word in words.tolist()])
    total = np.ones((1, allowed.sum()))
    return {
        "c": np.append(-1.0 * (words == np.arange(q)).all(axis=1), 0 * total),
        "A_eq": sparse.block_array([[matches, -matches[:, allowed]], [None, total]]),
        "b_eq": np.append(np.zeros(matches.shape[0]), 1),
    }


def timed(function, *args, **options):
    start = time.process_time()
    return function(*args, **options), time.process_time() - start


def solve_large():
    (_, bound), seconds = timed(solve_relaxed, LARGE, 3600)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return bound, seconds, peak * (1 if sys.platform == "darwin" else 1024)


def main():
    times = []
    for _ in range(3):
        representatives.cache_clear()
        (design, bound), seconds = timed(solve_relaxed, TRIPLE, 3600)
        times.append(seconds)
    ours = sorted(times)[1]
    assert design.pair.ratio == bound.upper
    print(f"γ_E{TRIPLE} = {bound.upper}, exact and checked: {ours:.2f} s (median of 3)")

    ratios = {}
    program = unreduced_program(*TRIPLE)
    for method in ("highs", "highs-ipm"):
        result, seconds = timed(linprog, **program, method=method)
        assert isclose(-result.fun, bound.upper, rel_tol=1e-6)
        ratios[method] = seconds / ours
        print(f"unreduced, method={method}: {seconds:.1f} s, {ratios[method]:.0f} times as long")

    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        bound, seconds, peak = pool.submit(solve_large).result()
    print(f"γ_E{LARGE} in a fresh process: {seconds:.0f} s, peak memory {peak / 1e6:,.0f} MB")
    _, seconds = timed(proved_bound, bound.certificate, *LARGE)
    tracemalloc.start()
    proved_bound(bound.certificate, *LARGE)
    used = tracemalloc.get_traced_memory()[1]
    print(f"its certificate on all {9**8:,} words: {seconds:.1f} s, {used / 1e6:.0f} MB")

    if ratios["highs"] < LEAST_RATIO or peak > MOST_BYTES:
        sys.exit(f"short of the targets: {LEAST_RATIO} times faster, under {MOST_BYTES / 1e9} GB")


if __name__ == "__main__":
    main()
