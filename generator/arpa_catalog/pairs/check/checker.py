"""The checker, for every kind of pair."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from arpa_catalog.errors import CheckFailed
from arpa_catalog.pairs.check.agreement import Method, find_disagreement, method_for
from arpa_catalog.pairs.check.faults import Faults, Problem
from arpa_catalog.pairs.pair import Pair


@dataclass(frozen=True)
class Verdict:
    """What the checker found, and how it compared the arrays."""

    method: Method
    problems: tuple[Problem, ...]

    @property
    def valid(self) -> bool:
        """Whether the pair is what it claims to be."""
        return not self.problems

    def __bool__(self) -> bool:
        return self.valid


def check(pair: Pair, method: Method | None = None) -> Verdict:
    """Check a pair against the definition of its kind, naming one fault for each condition."""
    method = method or method_for(pair.q, pair.k, pair.distinct_rows)
    faults = Faults(pair.kind, pair.q, pair.p)
    problems = list(_row_problems(pair, faults))
    if disagreement := find_disagreement(*pair.arrays, pair.k, method, pair.kind):
        problems.append(faults.disagreement(disagreement))
    return Verdict(method, tuple(problems))


def require_valid(pair: Pair, name: str) -> Method:
    """Return how the pair was checked, or raise its first problem under the given name."""
    verdict = check(pair)
    if not verdict.valid:
        raise CheckFailed(f"{name}: {verdict.problems[0]}")
    return verdict.method


def _row_problems(pair: Pair, faults: Faults) -> Iterator[Problem]:
    for side, array in enumerate(pair.arrays):
        if array.rows.max() >= pair.kind.symbols(pair.q):
            yield faults.alphabet(side, array.rows[np.argmax(array.rows.max(axis=1))])
    if not pair.target_rows:
        yield faults.no_target()
    if (loads := pair.kind.load(pair.second.rows)).max() > pair.p:
        yield faults.heavy(pair.second.rows[np.argmax(loads)])
    if pair.first.size != pair.second.size:
        yield faults.unequal(pair.first.size, pair.second.size)
