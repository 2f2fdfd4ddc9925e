"""The checker for an ARPA or a CPA that is never listed."""

from collections.abc import Iterator, Sequence

import numpy as np

from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.numerals import in_brief
from arpa_catalog.pairs.check.agreement import Disagreement, Method
from arpa_catalog.pairs.check.checker import Verdict
from arpa_catalog.pairs.check.compact_fingerprint import Trials, work_of_test
from arpa_catalog.pairs.check.faults import Condition, Faults, Problem
from arpa_catalog.pairs.compact.families import Compact, RowFamily
from arpa_catalog.pairs.kinds import Kind

MAX_WORK = 10**9  # a few seconds
_MAX_WORK_FOR_WITNESS = 10**8


def check_compact(compact: Compact) -> Verdict:
    """Check the definition, naming one fault for each condition. Refuse what would take long."""
    if compact.kind is Kind.RELAXED:
        raise ArpaError("a relaxed pair is checked row by row, and this one has too many")
    if (work := work_of_test(compact)) > MAX_WORK:
        raise ArpaError(
            f"checking these families takes about {in_brief(work, ',')} operations: "
            f"the limit is {MAX_WORK:,}"
        )
    return Verdict(Method.RANDOMISED, tuple(_problems(compact, work)))


def require_valid_compact(compact: Compact, name: str) -> None:
    """Raise the pair's first problem under the given name."""
    for problem in check_compact(compact).problems:
        raise CheckFailed(f"{name}: {problem}")


def _problems(compact: Compact, work: int) -> Iterator[Problem]:
    kind, (q, p, k) = compact.kind, compact.triple
    faults = Faults(kind, q, p)
    suspects = [
        (side, part)
        for family in compact.families
        for side, sign in enumerate((-1, 1))
        if (part := family.with_sign(sign)).terms
    ]
    strange = [(side, f) for side, f in suspects if f.bases.max() >= kind.symbols(q)]
    heavy = [f for side, f in suspects if side and p < q and f.most_load(kind) > p]
    outside = [
        (s, row) for s, f in strange for row in _samples(f, kind) if row.max() >= kind.symbols(q)
    ]
    loaded = [row for f in heavy for row in _samples(f, kind) if kind.load(row[None])[0] > p]
    found = [faults.alphabet(side, row) for side, row in outside[:1]]
    found += [] if compact.target_rows else [faults.no_target()]
    found += [faults.heavy(row) for row in loaded[:1]]
    if (first := compact.size(-1)) != compact.rows:
        found.append(faults.unequal(first, compact.rows))
    if (trials := Trials.draw(compact)).see_imbalance(compact):
        if work * (q + 8 * k) <= _MAX_WORK_FOR_WITNESS:
            found.append(faults.disagreement(_witness(compact, trials)))
        else:
            message = f"{' and '.join(kind.names)} differ on some {k} columns"
            found.append(Problem(Condition.AGREEMENT, message))
    if not found and (heavy or strange):
        raise ArpaError(
            "the pair is too large to list, and it cannot be told otherwise whether its rows keep "
            f"to p = {p} and to the alphabet: some bases hold symbols that their rows may lose"
        )
    yield from found


def _samples(family: RowFamily, kind: Kind) -> Iterator[np.ndarray]:
    """Yield a row of each term, with the largest groups chosen, from the two likeliest bases."""
    target = kind.target(family.bases.shape[1])
    for base in family.bases[[kind.load(family.bases).argmax(), family.bases.max(axis=1).argmax()]]:
        for choose in family.terms:
            row = base.copy()
            for groups, m in zip(family.classes, choose, strict=True):
                chosen = [
                    j
                    for group in sorted(groups, key=lambda g: (len(g), g))[::-1][:m]
                    for j in group
                ]
                row[chosen] = target[chosen]
            yield row


def _witness(compact: Compact, trials: Trials) -> Disagreement:
    """Set the variables to zero, as many as leave an imbalance: one monomial of F remains."""
    points, kept = trials.points.copy(), {}

    def survives(column: int, symbols: Sequence[int]) -> bool:
        fewer = points.copy()
        fewer[:, column, list(symbols)] = 0
        if is_seen := trials._replace(points=fewer).see_imbalance(compact):
            points[:] = fewer
        return is_seen

    for column in reversed(range(compact.triple.q)):
        if not survives(column, symbols := range(points.shape[2])):
            while half := len(symbols) // 2:
                if survives(column, symbols[half:]):
                    symbols = symbols[:half]
                else:
                    survives(column, symbols[:half])
                    symbols = symbols[half:]
            kept[column] = symbols[0]
    columns = tuple(sorted(kept))
    in_first, in_second = (
        sum(_count(f.with_sign(sign), kept, compact.target) for f in compact.families)
        for sign in (-1, 1)
    )
    return Disagreement(columns, tuple(kept[j] for j in columns), (in_first, in_second))


def _count(family: RowFamily, symbols: dict[int, int], target: np.ndarray) -> int:
    """Count exactly the rows that have these symbols in these columns."""
    parts = [family]
    for column, symbol in symbols.items():
        pieces = (piece for part in parts for piece in part.split(column, target))
        parts = [
            f._replace(bases=b) for f in pieces if len(b := f.bases[f.bases[:, column] == symbol])
        ]
    return sum(part.ways(choose) * n for part in parts for choose, n in part.terms.items())
