"""γ, the lift and the checker, each beside a baseline whose answer it must share.

Times are CPU seconds of this process: the least of up to 20 runs from cold caches, as many as
start within five seconds.
"""

import sys
import time
from fractions import Fraction
from itertools import combinations
from math import comb, isclose, lcm

import numpy as np

from arpa_catalog.constructions.lift import lift
from arpa_catalog.optimum.gamma import gamma, optimal_bases
from arpa_catalog.optimum.linear_program import gamma_by_linear_program
from arpa_catalog.optimum.regular_cpa import RegularCPA
from arpa_catalog.pairs.check.checker import check
from arpa_catalog.pairs.check.compact_checker import check_compact
from arpa_catalog.pairs.compact import listing
from arpa_catalog.pairs.parameters import grid


def clear_caches():
    for name, module in sys.modules.items():
        for value in vars(module).values() if name.startswith("arpa_catalog") else ():
            if hasattr(value, "cache_clear"):
                value.cache_clear()


def timed(job):
    times = []
    while len(times) < 20 and sum(times) < 5:
        clear_caches()
        start = time.process_time()
        result = job()
        times.append(time.process_time() - start)
    return min(times), result


def compare(name, ours, baseline, agree, target):
    (fast, result), (slow, expected) = timed(ours), timed(baseline)
    if not agree(result, expected):
        raise SystemExit(f"{name}: the baseline gives another answer")
    print(f"{name}: {fast:.4f} s against {slow:.3f} s, {slow / fast:.0f} times (target {target})")


def plain_lift(cpa):
    """Algorithm 1, word by word, visiting only the words that occur. Then scale and sort."""
    q, z = cpa.q, cpa.z
    r = max(i for i in range(q) if z[i])
    counts = {tuple(range(q)): Fraction(z[q])}
    for i in (i for i in range(r + 1) if z[i]):
        share = Fraction(z[i], comb(q - 1 - i, r - i))
        of_g = [comb(q - c - 1 - i, r - i) * share for c in range(q - r)] + [z[r] * (i == r)]
        of_g_c = [comb(q - c - 2 - i, r - 1 - i) * share for c in range(q - r) if i < r]
        for matches in map(set, combinations(range(q), i)):
            least = min([*matches, q - r])
            if of_g[least]:
                counts[tuple([j if j in matches else least for j in range(q)])] = of_g[least]
            for c, count in enumerate(of_g_c[:least]):
                counts[tuple([j if j in matches else c + (j <= c) for j in range(q)])] = count
    scale = lcm(*(count.denominator for count in counts.values()))
    return sorted((word, n.numerator * scale // n.denominator) for word, n in counts.items())


def signed_rows(pair):
    return sorted(
        (tuple(row), sign * count)
        for sign, array in zip((-1, 1), pair.arrays, strict=True)
        for row, count in zip(array.rows.tolist(), array.counts.tolist(), strict=True)
    )


def agree_by_counting(pair):
    """The definition in NumPy: on each set of columns, number the tuples and add their counts."""
    rows = np.concatenate([pair.first.rows, pair.second.rows]).astype(np.int64)
    signed = np.concatenate([-pair.first.counts, pair.second.counts])
    places = pair.q ** np.arange(pair.k)
    for columns in combinations(range(pair.q), pair.k):
        _, tuples = np.unique(rows[:, columns] @ places, return_inverse=True)
        if np.bincount(tuples, signed).any():
            return False
    return True


def main():
    triples = list(grid(24))
    compare(
        "γ and bases of the grid, against HiGHS",
        lambda: [(gamma(q, p, k), optimal_bases(p, k)) for q, p, k in triples],
        lambda: [gamma_by_linear_program(*triple) for triple in triples],
        lambda ours, theirs: all(isclose(a, b) for (a, _), b in zip(ours, theirs, strict=True)),
        target=30,
    )
    cpa = RegularCPA.from_basis(16, optimal_bases(11, 7)[0])
    compare(
        "The lift at (16, 11, 7), against plain Python",
        lambda: lift(cpa).pair(),
        lambda: plain_lift(cpa),
        lambda pair, rows: signed_rows(pair) == rows,
        target=20,
    )
    pair = lift(RegularCPA.from_basis(14, optimal_bases(10, 7)[0])).pair()
    compare(
        "The check at (14, 10, 7), against counting",
        lambda: check(pair).valid,
        lambda: agree_by_counting(pair),
        lambda ours, theirs: ours and theirs,
        target=200,
    )
    compact = lift(RegularCPA.from_basis(20, optimal_bases(14, 7)[0])).compact()
    compare(
        "The check at (20, 14, 7) in compact form, against listing and checking",
        lambda: check_compact(compact).valid,
        lambda: check(listing.listed(compact)).valid,
        lambda ours, theirs: ours and theirs,
        target=20,
    )
    seconds, _ = timed(lambda: (gamma(10_000, 1000, 100), optimal_bases(1000, 100)))
    print(f"γ and bases of (10000, 1000, 100): {seconds:.3f} s")


if __name__ == "__main__":
    main()
