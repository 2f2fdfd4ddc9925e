"""Running CP-SAT."""

import time
from enum import Enum
from importlib.metadata import version

from ortools.sat.python import cp_model

SOLVER = f"OR-Tools CP-SAT {version('ortools')}"

# CP-SAT stops by its own count of work, so that a busy machine changes nothing but the wait.
_WORK_PER_SECOND = 0.7


class NoSolution(Enum):
    """Why there is no solution. Only the first is a proof."""

    IMPOSSIBLE = "impossible"
    OUT_OF_TIME = "out of time"


class Deadline:
    """The moment when this thread has had so many more seconds of processor time."""

    def __init__(self, seconds: float) -> None:
        self._end = time.thread_time() + seconds

    @property
    def left(self) -> float:
        """The seconds until then, or 0."""
        return max(self._end - time.thread_time(), 0)


def solve(
    model: cp_model.CpModel, seconds: float, seed: int, *, presolve: bool = True
) -> cp_model.CpSolver | NoSolution:
    """Return the solver, with the best solution that it found in time, or why it has none."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.max_deterministic_time = seconds * _WORK_PER_SECOND
    parameters.random_seed = seed
    parameters.num_workers = 1  # the sweep spreads the work; and a proof repeats step for step
    parameters.catch_sigint_signal = False
    # On these dense equations, probing and further rounds of presolve cost more than they gain.
    parameters.cp_model_probing_level = 0
    parameters.max_presolve_iterations = 1
    parameters.cp_model_presolve = presolve
    parameters.symmetry_level = 3 if presolve else 0
    status = solver.solve(model)
    if status == cp_model.MODEL_INVALID:
        raise ValueError(model.validate())
    if status == cp_model.INFEASIBLE:
        return NoSolution.IMPOSSIBLE
    return NoSolution.OUT_OF_TIME if status == cp_model.UNKNOWN else solver
