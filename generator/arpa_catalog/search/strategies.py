"""The ways to narrow a problem's bounds. Each makes one short attempt, and returns its records."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import log, sqrt
from random import Random
from typing import NamedTuple

from arpa_catalog.constructions.extension import extend
from arpa_catalog.designs.array import Array
from arpa_catalog.designs.certificate import gamma
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.pair import Pair
from arpa_catalog.search import proofs
from arpa_catalog.search.constraints import add_totals
from arpa_catalog.search.fill import fill
from arpa_catalog.search.model import BooleanModel
from arpa_catalog.search.questions import Intervals, RowsProblem
from arpa_catalog.search.sat import SOLVER, Deadline, NoSolution
from arpa_catalog.search.symmetry import Symmetry, random_symmetry
from arpa_catalog.store.record_files import FoundDesign, Record

_FILL_TRIES = 2
_SHUFFLES = 20
_BY_EXTENSION = (
    "Made by extending a pair with fewer columns, with the help of a CPA of lower strength"
)
# Repeated columns make many small pairs, but few optimal ones.
_SHARE_WITH_REPEATS = {"optimal": 0.2, "any": 0.5}


class Attempt(NamedTuple):
    """One call of a method. Its number, among the method's calls on the problem, seeds it."""

    problem: RowsProblem
    known: Intervals
    number: int
    seconds: float
    parts: Sequence[tuple[Pair, Pair]] = ()  # the bases and patches for `extend`

    def random(self) -> Random:
        """Return the attempt's own random numbers."""
        return Random(f"{self.problem.triple.id} {self.problem.question} {self.number}")

    def rows(self, kind: Kind) -> range:
        """Return the sizes of pair that would be new."""
        return proofs.possible_rows(kind, self.problem, *self.known.of(kind))


def count_rows(attempt: Attempt) -> Iterator[Record]:
    """Bound optimal pairs by divisibility."""
    best = 0
    for kind in (Kind.CPA, Kind.ARPA):
        bound = proofs.counted_bound(kind, attempt.problem)
        if bound.lower > max(best, attempt.known.of(kind).lower):
            yield bound
        best = bound.lower


def rule_out(kind: Kind, attempt: Attempt) -> Iterator[Record]:
    """Rule out one number of rows after another, until time ends or the model has a solution."""
    problem, deadline, interval = attempt.problem, Deadline(attempt.seconds), attempt.known.of(kind)
    lower = interval.upper
    for rows in attempt.rows(kind):
        answer = proofs.decide(kind, problem, rows, deadline.left, attempt.number)
        if answer is not NoSolution.IMPOSSIBLE:
            if isinstance(answer, Pair):
                yield from _harvest(attempt, answer, f"Found by {SOLVER} among all CPAs")
            lower = rows
            break
    if lower > interval.lower:
        yield proofs.searched_bound(kind, problem, lower)


def find_over_symmetric_cpa(kind: Kind, attempt: Attempt) -> Iterator[Record]:
    """Look for a CPA with a random symmetry, of a size new for this kind, and fill it in."""
    rng = attempt.random()
    if not (rows := attempt.rows(kind)):
        return
    if kind is Kind.ARPA:  # the smallest CPAs are the least likely to have an ARPA over them
        rows = rows[rng.randrange(len(rows)) :]
    symmetry = _draw_symmetry(attempt, rng)
    model = BooleanModel(attempt.problem, rows, symmetry)
    if rng.random() < 0.5:
        add_totals(model, 0)
    if kind is Kind.CPA:
        model.prefer_fewer_rows()
    if isinstance(cpa := model.solve(attempt.seconds, attempt.number), Pair):
        yield from _harvest(attempt, cpa, f"Found by {SOLVER} among CPAs{_imposed(symmetry)}")


def find_by_extension(attempt: Attempt) -> Iterator[Record]:
    """Put known pairs together, with no solver."""
    most = attempt.known.arpa.upper
    for kind in (Kind.ARPA, Kind.CPA):
        pair = _best_extension(kind, attempt)
        if pair and pair.rows < min(most, attempt.known.of(kind).upper):
            most = pair.rows
            yield _found(attempt, pair, _BY_EXTENSION)


def find_over_extended_cpa(attempt: Attempt) -> Iterator[Record]:
    """Put known CPAs together, in which more rows cancel than in ARPAs, and fill the result in."""
    if cpa := _best_extension(Kind.CPA, attempt):
        yield from _harvest(attempt, cpa, _BY_EXTENSION)


def _best_extension(kind: Kind, attempt: Attempt) -> Pair | None:
    """Try a few orders of each patch's columns: they decide how many rows cancel."""
    rng, pairs = attempt.random(), []
    for base, patch in attempt.parts:
        for _ in range(_SHUFFLES if base.kind is kind else 0):
            order = rng.sample(range(patch.q), patch.q)
            first, second = (Array.of(a.rows[:, order], a.counts) for a in patch.arrays)
            pair = extend(base, replace(patch, first=first, second=second), rng.randrange(base.q))
            if pair and (attempt.problem.question == "any" or pair.ratio == gamma(*pair.triple)):
                pairs.append(pair)
    return min(pairs, key=lambda pair: pair.rows, default=None)


def _draw_symmetry(attempt: Attempt, rng: Random) -> Symmetry:
    """Draw a few, and keep the one that leaves about as many orbits as the time can handle."""
    q, _, k = attempt.problem.triple
    repeats = rng.random() < _SHARE_WITH_REPEATS[attempt.problem.question]
    wanted = rng.uniform(log(20), log(300 * sqrt(attempt.seconds)))
    drawn = (random_symmetry(q, rng.randint(k + 1, q) if repeats else q, rng) for _ in range(6))
    return min(drawn, key=lambda s: abs(log(s.orbits(s.words()).max() + 1) - wanted))


def _harvest(attempt: Attempt, cpa: Pair, how: str) -> Iterator[FoundDesign]:
    """Yield an ARPA over the CPA, or failing that the CPA, if it has fewer rows than any known."""
    rng = attempt.random()
    for _ in range(_FILL_TRIES if cpa.rows in attempt.rows(Kind.ARPA) else 0):
        if arpa := fill(cpa, attempt.seconds, rng):
            yield _found(attempt, arpa, f"{how}, then filled in column by column with CP-SAT")
            return
    if cpa.rows < attempt.known.cpa.upper:
        yield _found(attempt, cpa, how)


def _found(attempt: Attempt, pair: Pair, how: str) -> FoundDesign:
    return FoundDesign(pair, how, None, attempt.problem.command(pair.kind))


def _imposed(symmetry: Symmetry) -> str:
    restrictions = ["a group of symmetries"] if symmetry.generators else []
    if len(set(symmetry.blocks)) < len(symmetry.blocks):
        restrictions.append("repeated columns")
    return f" with {' and '.join(restrictions)}" if restrictions else ""


class Strategy(NamedTuple):
    """A way to narrow the bounds for one kind of pair.

    An attempt may take `growth` times as long as all before it: a proof needs one long run, and a
    find many short ones. Methods get time in proportion to their `share`.
    """

    kind: Kind
    run: Callable[[Attempt], Iterator[Record]]
    growth: float
    share: float = 1
    needs_parts: bool = False


STRATEGIES = {
    "counting": Strategy(Kind.CPA, count_rows, 0),
    "extension": Strategy(Kind.ARPA, find_by_extension, 0, share=0.05, needs_parts=True),
    "extension-fill": Strategy(Kind.ARPA, find_over_extended_cpa, 0, share=0.2, needs_parts=True),
    "cpa-proof": Strategy(Kind.CPA, partial(rule_out, Kind.CPA), 1 / 3),
    "cpa-symmetric": Strategy(Kind.CPA, partial(find_over_symmetric_cpa, Kind.CPA), 1 / 40),
    "arpa-symmetric": Strategy(
        Kind.ARPA, partial(find_over_symmetric_cpa, Kind.ARPA), 1 / 100, share=2
    ),
    "arpa-proof": Strategy(Kind.ARPA, partial(rule_out, Kind.ARPA), 1 / 3),
}
