"""Showing a sweep: its finds and progress on standard error, then its results."""

import shlex
from contextlib import AbstractContextManager
from pathlib import Path

import click

from arpa_catalog.bounds.rows.records import ProvedBound, SearchedBound
from arpa_catalog.cli.progress import INTERRUPTED, progress, say
from arpa_catalog.search.sweep.best_known import BestKnown
from arpa_catalog.search.sweep.scheduling import Sweep
from arpa_catalog.search.sweep.tasks import RowsTask, Task
from arpa_catalog.search.sweep.workers import Workers
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.families_file import FoundFamilies
from arpa_catalog.store.layout import MANIFEST
from arpa_catalog.store.location import DEFAULT_FOLDER
from arpa_catalog.store.orbit_file import FoundOrbits
from arpa_catalog.store.record_files import FoundDesign, Record
from arpa_catalog.store.settings import Settings
from arpa_catalog.store.step_file import FoundStep


def report_sweep(
    sweep: Sweep, workers: AbstractContextManager[Workers], catalog: Path | None
) -> None:
    """Run a sweep to its end, or until it is interrupted. `catalog` is as the user gave it."""
    try:
        with workers as running:
            stored = _follow(sweep, running)
    except KeyboardInterrupt:
        say("Stopped. Every result so far is stored: the same command resumes the search.")
        raise click.exceptions.Exit(INTERRUPTED) from None
    for task in sweep.tasks:
        print(_result(task, sweep.best))
    if spent := sweep.seconds_spent():
        say(f"Still open: {len(spent)}. To go on, give --seconds more than {min(spent):,.0f}.")
    if beyond := sum(_is_out_of_reach(task, sweep) for task in sweep.tasks):
        say(f"Open, but suited to none of the methods: {beyond}.")
    if stored:
        command = generate_command(catalog, max(task.triple.q for task in sweep.tasks))
        say(f"New records: {stored}. `{command}` takes them in, and may improve on them.")


def _is_out_of_reach(task: Task, sweep: Sweep) -> bool:
    if not isinstance(task, RowsTask) or task.is_open(sweep.best):
        return False
    standing = sweep.best.standing(task.problem, task.kinds)
    return standing.is_open and standing.gap > task.gap


def generate_command(catalog: Path | None, q: int) -> str:
    """Return the command that computes the catalogue as far as it goes now, or up to q."""
    folder = catalog or DEFAULT_FOLDER
    settings = Settings.load(folder).grid.max_q
    reached = Catalog(folder).manifest.max_q if (folder / MANIFEST).exists() else settings
    wanted, by_default = max(q, reached), max(settings, reached)
    further = f" --max-q {wanted}" if wanted != by_default else ""
    where = f" --catalog {shlex.quote(str(catalog))}" if catalog else ""
    return f"arpa-catalog generate{further}{where}"


def _follow(sweep: Sweep, workers: Workers) -> int:
    """Show the finds and the progress. Return the number of records stored."""
    stored, total = 0, sweep.seconds_left()
    with progress(total) as show:
        show(0, "Searching")
        for records in sweep.run(workers):
            for record in records:
                say(_news(record))
            stored += len(records)
            left = sweep.seconds_left()
            show(
                total - left, f"{len(sweep.open_tasks())} open, up to {left:,.0f} s of solving left"
            )
    return stored


def _news(record: Record) -> str:
    if isinstance(record, FoundDesign | FoundFamilies):
        pair = record.pair
        return (
            f"{pair.triple} {pair.kind.noun}: found one with R*/R = {pair.target_rows}/{pair.rows}"
        )
    if isinstance(record, FoundOrbits):
        ratio, orbits = record.compact.ratio, len(record.orbits)
        return f"{record.triple} relaxed ARPA: found one with R*/R = {ratio}, in {orbits} orbits"
    if isinstance(record, FoundStep):
        step = record.step
        gain = f"for R* = {step.before}" if step.is_optimal else f"which adds {step.rows} rows"
        return f"{step.triple} ARPA: found a step from q = {step.smaller.q}, {gain}"
    if isinstance(record, SearchedBound):
        how = "confirmed" if record.is_confirmation else "CP-SAT reports"
        return f"{record.triple} {record.kind.noun}, {record.question}: {how} R ≥ {record.lower}"
    if isinstance(record, ProvedBound):
        return f"{record.triple} {record.kind.noun}, {record.question}: proved R ≥ {record.lower}"
    return f"{record.triple} relaxed ARPA: proved γ_E ≤ {record.upper}"


def _result(task: Task, best: BestKnown) -> str:
    if isinstance(task, RowsTask):
        known = best.bounds(task.problem)
        intervals = (f"{kind.noun} {_between(*known.of(kind))}" for kind in task.kinds)
        return f"{task.triple} fewest rows, {task.problem.question}: {', '.join(intervals)}"
    return f"{task.triple} γ_E: {_between(*best.relaxed(task.triple))}"


def _between(lower: object, upper: object) -> str:
    return f"{lower}" if lower == upper else f"{lower} to {upper}"
