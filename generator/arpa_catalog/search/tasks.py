"""What a sweep works on. A task says, from what is known and what was spent, what to try next."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.parameters import Triple
from arpa_catalog.search.best_known import BestKnown
from arpa_catalog.search.journal import Effort
from arpa_catalog.search.questions import Intervals, RowsProblem
from arpa_catalog.search.relaxed import solve_relaxed
from arpa_catalog.search.strategies import STRATEGIES, Attempt
from arpa_catalog.search.workers import Job

MAX_MODEL_Q = 12  # a model has a variable for each of the 2^q Boolean words

_SHORTEST_ATTEMPT = 0.5

Efforts = Callable[[str, str], Effort]


@dataclass(frozen=True)
class RowsTask:
    """The fewest rows of these kinds of pair. A search for ARPAs goes by way of CPAs."""

    problem: RowsProblem
    kinds: tuple[Kind, ...]

    @property
    def triple(self) -> Triple:
        """(q, p, k)."""
        return self.problem.triple

    @property
    def name(self) -> str:
        """The task's name in the journal."""
        return f"{self.triple.id} {self.problem.question}"

    def is_open(self, best: BestKnown) -> bool:
        """Tell whether anything is left to find."""
        known = best.bounds(self.problem)
        return any(known.of(kind).is_open for kind in self.kinds)

    def spent(self, efforts: Efforts) -> float:
        """Return how much of the budget is used."""
        return sum(efforts(self.name, method).seconds for method in STRATEGIES)

    def next_job(self, best: BestKnown, efforts: Efforts, budget: float) -> Job:
        """Give the turn to the method that has had the least time for each success."""
        known = best.bounds(self.problem)
        past = (efforts(self.name, method) for method in STRATEGIES)
        effort = min(
            (effort for effort in past if self._is_useful(effort, known)),
            key=lambda effort: (
                effort.seconds / STRATEGIES[effort.method].share / (1 + effort.successes)
            ),
        )
        method = STRATEGIES[effort.method]
        seconds = min(method.growth * effort.seconds, budget - self.spent(efforts))
        parts = list(best.parts(self.problem)) if method.needs_parts else []
        attempt = Attempt(
            self.problem, known, effort.attempts, max(round(seconds, 1), _SHORTEST_ATTEMPT), parts
        )
        return Job(self.name, effort.method, attempt.seconds, partial(method.run, attempt))

    def _is_useful(self, effort: Effort, known: Intervals) -> bool:
        if effort.method == "counting":
            return self.problem.question == "optimal" and not effort.attempts
        if effort.method == "extension":
            return True
        if effort.method == "arpa-proof" and known.arpa.lower < known.cpa.upper:
            return False  # the smaller model may still do
        kind = STRATEGIES[effort.method].kind
        return known.of(kind).is_open and (kind is Kind.CPA or kind in self.kinds)


@dataclass(frozen=True)
class RelaxedTask:
    """γ_E. Its solver starts afresh each time, and so gets the whole budget in one attempt."""

    triple: Triple

    @property
    def name(self) -> str:
        """The task's name in the journal."""
        return f"{self.triple.id} relaxed"

    def is_open(self, best: BestKnown) -> bool:
        """Tell whether anything is left to find."""
        relaxed = best.entry(self.triple).relaxed
        return relaxed is None or relaxed.gamma is None

    def spent(self, efforts: Efforts) -> float:
        """Return the largest budget that has been tried."""
        return efforts(self.name, "linear-program").longest_limit

    def next_job(self, best: BestKnown, efforts: Efforts, budget: float) -> Job:
        """Solve the linear program."""
        return Job(self.name, "linear-program", budget, partial(solve_relaxed, self.triple, budget))


Task = RowsTask | RelaxedTask
