"""The sweep: short attempts on many tasks, with each result stored as soon as it arrives.

It keeps no state of its own. What is known comes from the records, and what was tried from the
journal, so a sweep that is stopped in any way loses only the attempts that were running.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from pathlib import Path

from arpa_catalog.search.best_known import BestKnown
from arpa_catalog.search.journal import Effort, Journal
from arpa_catalog.search.tasks import Task
from arpa_catalog.search.workers import Job, Outcome, Workers
from arpa_catalog.store.record_files import Record
from arpa_catalog.store.records import Records


class Sweep:
    """Works on each task until it is settled or has had `budget` seconds, in all sweeps."""

    def __init__(self, catalog: Path, tasks: Sequence[Task], budget: float) -> None:
        self.tasks, self.budget = tasks, budget
        self._records, self._journal = Records(catalog), Journal(catalog)
        self._max_q = max(task.triple.q for task in tasks)
        self._stored = self._records.load_all(self._records.names(self._max_q))
        self.best = BestKnown(self._max_q, self._stored)
        self._running: dict[Future[Outcome], Job] = {}

    def run(self, workers: Workers) -> Iterator[list[Record]]:
        """Yield the records of each attempt, once they are stored."""
        while True:
            while len(self._running) < workers.width and (job := self._next_job()):
                self._running[workers.submit(job)] = job
            if not self._running:
                return
            for future in workers.finished(self._running):
                yield self._store(self._running.pop(future), *future.result())

    def open_tasks(self) -> list[Task]:
        """Return the tasks that are not settled."""
        return [task for task in self.tasks if task.is_open(self.best)]

    def seconds_spent(self) -> list[float]:
        """Return the budget that each open task has used."""
        return [task.spent(self._journal.effort) for task in self.open_tasks()]

    def seconds_left(self) -> float:
        """Return the budget that the open tasks have yet to use."""
        return sum(max(self.budget - spent, 0) for spent in self.seconds_spent())

    def _next_job(self) -> Job | None:
        """Serve the task that has had the least time, so that all advance together."""
        task = min(self.open_tasks(), key=lambda task: task.spent(self._effort), default=None)
        if task is None or task.spent(self._effort) >= self.budget:
            return None
        return task.next_job(self.best, self._effort, self.budget)

    def _effort(self, task: str, method: str) -> Effort:
        """Return the journal's total, as if the running attempts had used all their time."""
        running = (
            job for job in self._running.values() if (job.task, job.method) == (task, method)
        )
        promised = (Effort(task, method, 1, 0, job.seconds, job.seconds) for job in running)
        return sum(promised, self._journal.effort(task, method))

    def _store(self, job: Job, records: list[Record], seconds: float) -> list[Record]:
        if records:
            for record in records:
                self._records.store(record)
            self._stored += records
            self.best = BestKnown(self._max_q, self._stored)
        self._journal.add(Effort(job.task, job.method, 1, int(bool(records)), seconds, job.seconds))
        return records
