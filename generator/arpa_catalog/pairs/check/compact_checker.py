"""The checker for a pair that is never listed."""

from collections.abc import Sequence

import numpy as np

from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.numerals import in_brief
from arpa_catalog.pairs.array import MAX_COLUMNS
from arpa_catalog.pairs.check.agreement import Disagreement, Method
from arpa_catalog.pairs.check.checker import Verdict
from arpa_catalog.pairs.check.compact_fingerprint import Trials, work_of_test
from arpa_catalog.pairs.check.compact_rows import Undecided, heavy_row, row_outside_alphabet
from arpa_catalog.pairs.check.faults import Condition, Faults, Problem
from arpa_catalog.pairs.check.orbit_agreement import orbit_disagreement
from arpa_catalog.pairs.compact.families import Compact, RowFamily
from arpa_catalog.pairs.kinds import Kind

MAX_WORK = 10**9  # a few seconds
MAX_ORBIT_CELLS = 10**8  # in all the images
_MAX_WORK_FOR_WITNESS = 10**8


def check_compact(compact: Compact) -> Verdict:
    """Check the definition, naming one fault for each condition. Refuse what would take long."""
    if cause := excess_of_work(compact):
        raise ArpaError(cause)
    return Verdict(Method.RANDOMISED, tuple(_problems(compact)))


def excess_of_work(compact: Compact) -> str | None:
    """Say so, if checking a pair would take too long."""
    q, _, k = compact.triple
    if compact.symmetry and (cells := compact.length * q) > MAX_ORBIT_CELLS:
        return f"the orbits have {in_brief(cells, ',')} cells: the limit is {MAX_ORBIT_CELLS:,}"
    if (work := compact.length * q * k if compact.symmetry else work_of_test(compact)) > MAX_WORK:
        return (
            f"checking these families takes about {in_brief(work, ',')} operations: "
            f"the limit is {MAX_WORK:,}"
        )
    return None


def require_valid_compact(compact: Compact, name: str) -> None:
    """Raise the pair's first problem under the given name."""
    for problem in check_compact(compact).problems:
        raise CheckFailed(f"{name}: {problem}")


def _problems(compact: Compact) -> list[Problem]:
    kind, (q, p, _) = compact.kind, compact.triple
    faults, is_decided = Faults(kind, q, p), True
    outside = (row_outside_alphabet(compact, sign) for sign in (-1, 1))
    found = [faults.alphabet(side, row) for side, row in enumerate(outside) if row is not None]
    if not compact.target_rows:
        found.append(faults.no_target())
    try:
        if (row := heavy_row(compact)) is not None:
            found.append(faults.heavy(row))
    except Undecided:
        is_decided = False
    if (first := compact.size(-1)) != compact.rows:
        found.append(faults.unequal(first, compact.rows))
    if problem := _disagreement(compact, faults):
        found.append(problem)
    if not found and not is_decided:
        raise ArpaError(
            f"it cannot be told whether the rows of {kind.names[1]} keep to p = {p}: the bounds "
            "on their symbols are higher, and the rows in doubt are too many to list"
        )
    return found


def _disagreement(compact: Compact, faults: Faults) -> Problem | None:
    q, _, k = compact.triple
    if compact.symmetry:
        found = orbit_disagreement(compact)
        return faults.disagreement(found) if found else None
    if not (trials := Trials.draw(compact)).see_imbalance(compact):
        return None
    if work_of_test(compact) * (q + 8 * k) <= _MAX_WORK_FOR_WITNESS:
        return faults.disagreement(_witness(compact, trials))
    message = f"{' and '.join(compact.kind.names)} differ on some {k} columns"
    return Problem(Condition.AGREEMENT, message)


def _witness(compact: Compact, trials: Trials) -> Disagreement:
    """Set the variables to zero, as many as leave an imbalance: one monomial of F remains."""
    q, points, kept = compact.triple.q, trials.points.copy(), {}

    def survives(column: int, symbols: Sequence[int]) -> bool:
        fewer = points.copy()
        fewer[:, column, list(symbols)] = 0
        if is_seen := trials._replace(points=fewer).see_imbalance(compact):
            points[:] = fewer
        return is_seen

    for column in reversed(range(q)):
        if not survives(column, symbols := range(points.shape[2])):
            while half := len(symbols) // 2:
                if survives(column, symbols[half:]):
                    symbols = symbols[:half]
                else:
                    survives(column, symbols[:half])
                    symbols = symbols[half:]
            kept[column] = symbols[0]
    columns, tuples = tuple(sorted(kept)), [kept]
    if compact.kind is Kind.RELAXED:
        tuples = [{j: (s - kept[columns[0]] + c) % q for j, s in kept.items()} for c in range(q)]
    in_first, in_second = (
        sum(_count(family, t, compact) for family in compact.array(sign) for t in tuples)
        for sign in (-1, 1)
    )
    return Disagreement(columns, tuple(tuples[0][j] for j in columns), (in_first, in_second))


def _count(family: RowFamily, symbols: dict[int, int], compact: Compact) -> int:
    """Count exactly the rows that have these symbols in these columns."""
    parts, q = [family], compact.triple.q
    reads_as = np.arange(MAX_COLUMNS) % (q if compact.kind is Kind.RELAXED else MAX_COLUMNS)
    for column, symbol in symbols.items():
        pieces = (piece for part in parts for piece in part.split(column, compact.target))
        narrowed = (
            f._replace(bases=f.bases[reads_as[f.bases[:, column]] == symbol]) for f in pieces
        )
        parts = [part for part in narrowed if len(part.bases)]
    return sum(part.ways(choose) * n for part in parts for choose, n in part.terms.items())
