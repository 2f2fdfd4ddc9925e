"""The one checker, for every kind of pair."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from arpa_catalog.designs.agreement import Disagreement, Method, find_disagreement, method_for
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.numerals import in_full
from arpa_catalog.designs.pair import Pair
from arpa_catalog.errors import CheckFailed


class Condition(Enum):
    """The parts of the definition."""

    ALPHABET = auto()
    TARGET = auto()
    ROWS_OF_SECOND = auto()
    EQUAL_SIZES = auto()
    AGREEMENT = auto()


@dataclass(frozen=True)
class Problem:
    """One way in which a pair fails, with the row or the tuple that shows it."""

    condition: Condition
    message: str
    side: int | None = None  # 0 for the first array and 1 for the second, where a row is at fault
    row: tuple[int, ...] | None = None
    disagreement: Disagreement | None = None

    def __str__(self) -> str:
        return self.message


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
    first, second = map(pair.kind.comparable, pair.arrays)
    method = method or method_for(pair.q, pair.k, pair.distinct_rows)
    problems = list(_row_problems(pair))
    if disagreement := find_disagreement(first, second, pair.k, method):
        message = _describe(disagreement, pair.kind)
        problems.append(Problem(Condition.AGREEMENT, message, disagreement=disagreement))
    return Verdict(method, tuple(problems))


def require_valid(pair: Pair, name: str) -> Method:
    """Return how the pair was checked, or raise its first problem under the given name."""
    verdict = check(pair)
    if not verdict.valid:
        raise CheckFailed(f"{name}: {verdict.problems[0]}")
    return verdict.method


def _row_problems(pair: Pair) -> Iterator[Problem]:
    kind, (first, second) = pair.kind, pair.kind.names
    last = kind.symbols(pair.q) - 1
    for side, array in enumerate(pair.arrays):
        if array.rows.max() > last:
            row = tuple(array.rows[np.argmax(array.rows.max(axis=1))].tolist())
            message = f"{kind.names[side]} has a symbol outside 0 … {last} in the row {_spell(row)}"
            yield Problem(Condition.ALPHABET, message, side, row)
    if not pair.target_rows:
        shifts = " or any shift of it" if kind is Kind.RELAXED else ""
        message = f"{first} does not hold the target row {_spell(kind.target(pair.q))}{shifts}"
        yield Problem(Condition.TARGET, message)
    loads = kind.load(pair.second.rows)
    if loads.max() > pair.p:
        row = tuple(pair.second.rows[np.argmax(loads)].tolist())
        excess = f"has {loads.max()} ones" if kind is Kind.CPA else f"uses {loads.max()} symbols"
        message = f"{second} {excess} in the row {_spell(row)}, but p = {pair.p}"
        yield Problem(Condition.ROWS_OF_SECOND, message, 1, row)
    if pair.first.size != pair.second.size:
        one, other = (in_full(array.size) for array in pair.arrays)
        yield Problem(Condition.EQUAL_SIZES, f"{first} has {one} rows, but {second} has {other}")


def _describe(disagreement: Disagreement, kind: Kind) -> str:
    columns = ", ".join(map(str, disagreement.columns))
    plural = "s" if len(disagreement.columns) > 1 else ""
    shifts = ", up to a shift," if kind is Kind.RELAXED else ""
    in_first, in_second = map(in_full, disagreement.counts)
    return (
        f"on column{plural} {columns} the tuple {_spell(disagreement.symbols)}{shifts} "
        f"has count {in_first} in {kind.names[0]} but {in_second} in {kind.names[1]}"
    )


def _spell(row: Iterable[object]) -> str:
    return " ".join(map(str, row))
