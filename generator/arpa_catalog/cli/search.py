"""``arpa-catalog search``. The solvers are loaded only when it runs."""

import os
from importlib.util import find_spec
from math import inf, isfinite
from pathlib import Path
from typing import TYPE_CHECKING

import click

from arpa_catalog.bounds.rows.records import QUESTIONS, Question
from arpa_catalog.cli import options
from arpa_catalog.cli.progress import say
from arpa_catalog.cli.ranges import Ranges
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.paths import user_path
from arpa_catalog.store.location import folder_to_write

if TYPE_CHECKING:
    from arpa_catalog.search.sweep.tasks import Task

_DEFAULT_SECONDS = 10
_MAX_JOBS = 4096
_SOLVERS = ["ortools", "flint", "numba", "threadpoolctl"]


@click.command(cls=options.TakesNumbers)
@click.argument("q")
@click.argument("p", required=False)
@click.argument("k", required=False)
@click.option("--kind", type=options.KIND, help="By default, ARPAs and CPAs.")
@click.option(
    "--question",
    type=click.Choice(QUESTIONS),
    help="The fewest rows of an optimal pair, or of any. By default, both.",
)
@click.option(
    "--seconds",
    type=float,
    metavar="S",
    help="Processor time for each question of each triple, earlier searches included. "
    f"By default {_DEFAULT_SECONDS}, and no limit with --prove.",
)
@click.option(
    "--method",
    "methods",
    multiple=True,
    metavar="NAME",
    help="Use only this method, and count only its time. It may be given several times.",
)
@click.option(
    "--gap",
    type=click.FloatRange(min=1),
    metavar="G",
    help="Take only the questions whose smallest pair known has over G times the lower bound.",
)
@click.option(
    "--jobs",
    type=click.IntRange(1, _MAX_JOBS),
    metavar="N",
    help="Attempts at once. By default, one for each core.",
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@click.option(
    "--from",
    "start",
    type=user_path,
    metavar="FILE",
    help="Only try to fill in this CPA to an ARPA of as many rows, and write that as CSV.",
)
@click.option(
    "--prove",
    type=click.IntRange(1, 10**6),
    metavar="ROWS",
    help="Only prove that so many rows are needed, reading and storing nothing.",
)
@click.option("--no-presolve", is_flag=True, help="With --prove, turn the solver's presolve off.")
@options.catalog_to_write
def search(
    q: str,
    p: str | None,
    k: str | None,
    kind: Kind | None,
    question: Question | None,
    seconds: float | None,
    methods: tuple[str, ...],
    gap: float | None,
    jobs: int | None,
    scheduler: str | None,
    start: Path | None,
    prove: int | None,
    no_presolve: bool,
    catalog: Path | None,
) -> None:
    """Look for smaller designs, better lower bounds, or the optimum of relaxed ARPAs.

    Q, P and K are each a number, or a range such as 4-8. By default P and K take all values.
    """
    _require_solvers([*_SOLVERS, *(["distributed"] if scheduler is not None else [])])
    if seconds is not None and not (seconds > 0 and isfinite(seconds)):
        raise ArpaError(f"--seconds must be a positive number, not {seconds:g}")
    if kind is Kind.RELAXED and (question or prove or methods or gap):
        raise ArpaError(
            "--question, --method, --gap and --prove are about rows, "
            "and do not go with --kind relaxed"
        )
    if no_presolve and prove is None:
        raise ArpaError("--no-presolve goes only with --prove")
    triples = _triples(q, p, k, kind, only_by_models=prove is not None)
    if start is not None:
        others = question, methods, gap, jobs, scheduler, prove
        if len(triples) > 1 or kind not in (None, Kind.ARPA) or any(others):
            raise ArpaError("--from takes one triple, and no option but --seconds and --catalog")
        from arpa_catalog.cli.search_from import search_from

        search_from(start, triples[0], seconds or _DEFAULT_SECONDS, catalog)
        return
    if prove is not None:
        if len(triples) > 1 or not kind or not question or jobs or scheduler is not None:
            raise ArpaError(
                "--prove takes one triple, --kind and --question, and no --jobs or --scheduler"
            )
        if methods or gap:
            raise ArpaError("--method and --gap do not go with --prove")
        _prove(kind, triples[0], question, prove, seconds or inf, not no_presolve)
        return

    from arpa_catalog.cli.sweep import report_sweep
    from arpa_catalog.search.sweep.scheduling import Sweep
    from arpa_catalog.search.sweep.workers import local_workers

    tasks = _tasks(triples, kind, question, methods, gap or 0)
    sweep = Sweep(folder_to_write(catalog), tasks, seconds or _DEFAULT_SECONDS)
    if scheduler is None:
        report_sweep(sweep, local_workers(jobs or os.cpu_count() or 1), catalog)
    else:
        from arpa_catalog.search.sweep.cluster import dask_workers

        report_sweep(sweep, dask_workers(scheduler, jobs, say), catalog)


def _require_solvers(modules: list[str]) -> None:
    for module in modules:
        if not find_spec(module):
            raise ArpaError(
                f"`search` needs {module}, which is missing: install the extra `search`, "
                'with `pip install ".[search]"` in a clone of the project'
            )


def _triples(
    q: str, p: str | None, k: str | None, kind: Kind | None, *, only_by_models: bool
) -> list[Triple]:
    """Return the triples in these ranges."""
    from arpa_catalog.search.relaxed.local.find import MAX_LOCAL_Q
    from arpa_catalog.search.rows.model import MAX_MODEL_Q
    from arpa_catalog.search.rows.strategies import MAX_SEARCH_Q

    limit, why = MAX_SEARCH_Q, ""
    if kind is Kind.RELAXED:
        limit = MAX_LOCAL_Q
    elif only_by_models:
        limit, why = MAX_MODEL_Q, " with --prove"
    ranges = Ranges.parse([word for word in (q, p, k) if word is not None])
    if ranges.qs[-1] > limit:
        raise ArpaError(f"q = {ranges.qs[-1]} is too large to search: the limit is {limit}{why}")
    return list(ranges.triples())


def _tasks(
    triples: list[Triple],
    kind: Kind | None,
    question: Question | None,
    methods: tuple[str, ...],
    gap: float,
) -> list["Task"]:
    from arpa_catalog.search.rows.questions import RowsProblem
    from arpa_catalog.search.rows.strategies import STRATEGIES
    from arpa_catalog.search.sweep.tasks import RelaxedTask, RowsTask

    if kind is Kind.RELAXED:
        tasks = [RelaxedTask(triple) for triple in triples]
        if not (within_reach := [task for task in tasks if task.methods]):
            raise ArpaError(
                f"the program for {triples[0]} has too many equations to search: lower k or q"
            )
        if passed_over := len(tasks) - len(within_reach):
            say(f"Passing over the triples whose programs have too many equations: {passed_over}.")
        return [*within_reach]
    kinds = (kind,) if kind else (Kind.ARPA, Kind.CPA)
    questions = (question,) if question else QUESTIONS
    if unknown := [name for name in methods if name not in STRATEGIES]:
        raise ArpaError(f"there is no method {unknown[0]!r}: choose from {', '.join(STRATEGIES)}")
    chosen = tuple(name for name in STRATEGIES if name in methods or not methods)
    problems = (RowsProblem(triple, asked) for triple in triples for asked in questions)
    return [RowsTask(problem, kinds, chosen, gap) for problem in problems]


def _prove(
    kind: Kind, triple: Triple, question: Question, rows: int, seconds: float, presolve: bool
) -> None:
    from arpa_catalog.search.rows.questions import RowsProblem
    from arpa_catalog.search.rows.solver_reports import prove

    if triple.k == 1:
        raise ArpaError("--prove needs k ≥ 2: for k = 1 the fewest rows are known outright")
    prove(kind, RowsProblem(triple, question), rows, seconds, presolve=presolve)
    which = "optimal " if question == "optimal" else ""
    print(f"The solver reports that every {which}{triple} {kind.noun} has at least {rows} rows.")
