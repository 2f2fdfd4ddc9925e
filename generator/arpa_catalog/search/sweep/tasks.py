"""What a sweep works on. A task says, from what is known and what was spent, what to try next."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed import solve_relaxed
from arpa_catalog.search.rows.attempt import Attempt
from arpa_catalog.search.rows.questions import RowsProblem, Standing
from arpa_catalog.search.rows.strategies import STRATEGIES
from arpa_catalog.search.sweep.best_known import BestKnown
from arpa_catalog.search.sweep.workers import Job
from arpa_catalog.store.journal import Effort

MAX_MODEL_Q = 12  # a model has a variable for each of the 2^q Boolean words
MAX_STEP_Q = 40  # a set of columns is a number in JSON, and orbits are counted in 64 bits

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
        return any(self._useful(best.standing(self.problem, self.kinds)))

    def spent(self, efforts: Efforts) -> float:
        """Return how much of the budget is used."""
        return sum(efforts(self.name, method).seconds for method in STRATEGIES)

    def next_job(self, best: BestKnown, efforts: Efforts, budget: float) -> Job:
        """Give the turn to the method that has had the least time for each success."""
        standing = best.standing(self.problem, self.kinds)
        effort = min(
            (efforts(self.name, method) for method in self._useful(standing)),
            key=lambda e: e.seconds / STRATEGIES[e.method].share / (1 + e.successes),
        )
        method = STRATEGIES[effort.method]
        seconds = min(method.growth * effort.seconds, budget - self.spent(efforts))
        attempt = Attempt(
            self.problem,
            standing.known,
            effort.attempts,
            max(round(seconds, 1), 1 if self.triple.q > MAX_MODEL_Q else 0.5),
            parts=list(best.parts(self.problem)) if method.needs_parts else [],
            goal=best.goal(self.triple) if method.finds_steps else None,
            reported=standing.unconfirmed,
            proved=best.proved(self.problem),
        )
        return Job(self.name, effort.method, attempt.seconds, partial(method.run, attempt))

    def _useful(self, standing: Standing) -> Iterator[str]:
        for name, method in STRATEGIES.items():
            if (method.finds_steps or self.triple.q <= MAX_MODEL_Q) and method.is_useful(standing):
                yield name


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
