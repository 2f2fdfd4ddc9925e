"""What the catalogue would say, given the records so far."""

from collections.abc import Iterator, Sequence
from functools import cache

from arpa_catalog.compute.plan import Plan
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.pair import Pair, identity
from arpa_catalog.designs.parameters import Triple
from arpa_catalog.search.questions import Interval, Intervals, RowsProblem
from arpa_catalog.store.record_files import Record


class BestKnown:
    """Bounds and designs for q ≤ max_q, with all that constructions and other entries imply."""

    def __init__(self, max_q: int, records: Sequence[Record]) -> None:
        self._plan = Plan(max_q, records)
        self.entry = cache(self._plan.entry)

    def bounds(self, problem: RowsProblem) -> Intervals:
        """Return the bounds on a problem's rows."""
        entry = self.entry(problem.triple)
        bounds = (getattr(b, problem.question) for b in (entry.fewest_rows, entry.fewest_rows_cpa))
        return Intervals(*(Interval(int(b.lower), int(b.upper)) for b in bounds))

    def parts(self, problem: RowsProblem) -> Iterator[tuple[Pair, Pair]]:
        """Yield the known pairs that `extend` can put together for a problem."""
        (q, p, k), most = problem.triple, self.bounds(problem).arpa.upper
        for m in range(1, min(q - p, p - k + 1) + 1):
            patches = self._pairs(Kind.CPA, Triple(q - m, p - m, k - 1), most // 2)
            for kind in (Kind.ARPA, Kind.CPA):
                for base in self._pairs(kind, Triple(q - m, p, k), most):
                    yield from ((base, patch) for patch in patches)

    def _pairs(self, kind: Kind, triple: Triple, most_rows: int) -> list[Pair]:
        if triple.p == triple.q:
            return [identity(kind, triple.q, triple.k)]
        designs = (d for d in self.entry(triple).designs if d.kind is kind and d.rows <= most_rows)
        return [self._plan.choice.arrays(design.label).collect() for design in designs]
