"""Look for an optimal pair with few rows. This proves nothing about the fewest."""

import time

import numpy as np
from ortools.sat.python import cp_model

from arpa_catalog.pairs.pair import Pair
from arpa_catalog.search import sat
from arpa_catalog.search.relaxed.exact import exact_pair, pair_of_orbits
from arpa_catalog.search.relaxed.generation import solve
from arpa_catalog.search.relaxed.program import Program, orbit_program
from arpa_catalog.search.relaxed.symmetry import (
    Group,
    affine_group,
    decode,
    encode,
    images,
    least_in_orbit,
    orbit_sizes,
    subgroups,
)

VERTICES = 20
MAX_DISTINCT_ROWS = 10_000
MAX_ORBITS = 8000
MAX_SEARCHED_ROWS = 10**5
SECONDS = 3  # for each group


def smaller_pair(tight: Program, pair: Pair, deadline: float) -> Pair:
    """Return the optimal pair with the fewest rows found, starting from this one.

    `tight` allows only the words that an optimal pair can hold. Other vertices of it are tried,
    with a leaning to short orbits, and then pairs with each group of symmetries, in whole numbers.
    """
    least = pair.ratio.denominator
    group = affine_group(pair.q)
    sizes = orbit_sizes(tight.variables(), group)
    if (
        least > MAX_SEARCHED_ROWS
        or len(sizes) > MAX_ORBITS
        or pair.distinct_rows > MAX_DISTINCT_ROWS
    ):
        return pair
    random = np.random.default_rng(0)
    for _ in range(VERTICES):
        vertex = solve(tight, deadline, costs=sizes * random.random(len(sizes)))
        other = exact_pair(tight, vertex, pair.triple, group) if vertex else None
        if other and other.rows < pair.rows:
            pair = other

    for subgroup in subgroups(pair.q):
        if pair.rows == least or time.monotonic() > deadline:
            break
        if len(sizes) * len(group) <= MAX_ORBITS * len(subgroup):
            pair = _fewer_rows(_under(subgroup, tight, pair.k), subgroup, pair, deadline) or pair
    return pair


def _under(subgroup: Group, program: Program, k: int) -> Program:
    """Split the program's orbits into those of a subgroup."""
    q = len(program.words)
    first, second = (
        images(program.words[:, held], affine_group(q))
        for held in (program.in_first, program.in_second)
    )
    words = least_in_orbit(decode(np.union1d(first, second), q, q), subgroup)
    codes = encode(words, range(q))
    return orbit_program(words, np.isin(codes, first), np.isin(codes, second), k, subgroup)


def _fewer_rows(program: Program, group: Group, pair: Pair, deadline: float) -> Pair | None:
    """Ask CP-SAT for a pair with this group's symmetry, the same ratio and fewer rows."""
    first = program.in_first
    sizes, split = orbit_sizes(program.variables(), group), int(first.sum())
    most = min(pair.rows - 1, MAX_SEARCHED_ROWS)
    weighted_sum = cp_model.LinearExpr.weighted_sum

    model = cp_model.CpModel()
    counts = [model.new_int_var(0, most // int(size), "") for size in sizes]
    multiple = model.new_int_var(1, most // pair.ratio.denominator, "")
    imbalances = program.equations().multiply(sizes).astype(np.int64).tolil()
    for held, factors in zip(imbalances.rows[:-1], imbalances.data[:-1], strict=True):
        model.add(weighted_sum([counts[i] for i in held], factors) == 0)
    rows = weighted_sum(counts[split:], sizes[split:].tolist())
    model.add(rows == multiple * pair.ratio.denominator)
    model.add(counts[program.is_target[first].argmax()] == multiple * pair.ratio.numerator)
    model.minimize(multiple)

    solver = sat.solve(model, min(SECONDS, max(deadline - time.monotonic(), 0)), seed=0)
    if isinstance(solver, sat.NoSolution):
        return None
    found = [solver.value(count) for count in counts]
    return pair_of_orbits(program, found, pair.triple, group)
