"""The pairs that the closing rules make of a design, each with the words that say how."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from arpa_catalog.constructions.construction import MOST_LISTED_ROWS, Stock
from arpa_catalog.constructions.extension import Extension, can_patch
from arpa_catalog.pairs.array import merge_rows
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.listing import listed
from arpa_catalog.pairs.compact.measures import distinct_rows
from arpa_catalog.pairs.compact.reductions import (
    derived,
    dropped,
    in_lowest_terms,
    rows_with_a_one,
    rows_without,
    signed_rows,
    struck,
)
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.parameters import Triple

Wanted = Callable[[Kind, Triple, int], int]  # the most rows of use, given the number of targets

_FEW_FAMILIES = 4  # with more, a long pair's rows cancel only by chance


class Reduction(NamedTuple):
    """A pair, and how it is made. Braces stand for the names of its sources."""

    pair: Compact
    how: str


def reductions(source: Compact, wanted: Wanted) -> Iterator[Reduction]:
    """Yield for each rule its smallest pair, unless that is clearly of no use."""
    kind, (q, p, k), targets = source.kind, source.triple, source.target_rows
    pair = (itself := reduced(source, "The arrays of {}")).pair
    yield itself
    if kind is Kind.ARPA and _is_short(pair) and wanted(Kind.CPA, pair.triple, targets):
        yield reduced(pair.to_cpa(), "The arrays of {}, with ones where they match the target")
    if kind is Kind.CPA and (most := wanted(kind, Triple(q - 1, p - 1, k - 1), targets)):
        rows, j = min((rows, j) for j, rows in enumerate(rows_with_a_one(pair)))
        if rows <= most:
            how = f"The rows of {{}} that have a one in column {j}, without that column"
            yield reduced(derived(pair, j), how)
    if most := wanted(kind, Triple(q - 1, p, k), targets):
        rows, j = min(_rows_after_dropping(pair))
        if rows <= most:
            yield reduced(dropped(pair, j), f"The arrays of {{}}, without column {j}")


def extended_cpas(
    triple: Triple, stock: Stock, is_new: Callable[[Label], bool]
) -> Iterator[tuple[Reduction, tuple[str, ...]]]:
    """Yield the short extensions of one smallest CPA by another, if either is new, and the two."""
    q, p, k = triple
    for m in range(1, min(q - p, p - k + 1) + 1):
        bases = stock.best(Kind.CPA, Triple(q - m, p, k))[-1:]  # none for q − m = p
        patch = stock.best(Kind.CPA, Triple(q - m, p - m, k - 1))[-1]
        length = sum(d.sizes.distinct_rows for d in (*bases, patch, patch))
        if length <= MOST_LISTED_ROWS and any(is_new(d.label) for d in (*bases, patch)):
            recipe = Extension(str(bases[0].label) if bases else None, str(patch.label))
            if can_patch(stock, recipe.patch, Kind.CPA, p):
                pair = recipe.compact(Label(Kind.CPA, triple, 0), stock)
                base = "{}" if bases else "the target row alone"
                how = f"The extension of {base} with the help of {{}}"
                yield reduced(pair, how), recipe.sources()


def reduced(pair: Compact, how: str) -> Reduction:
    """Strike out the common rows: all of them in a short pair, and else whole terms."""
    smaller = in_lowest_terms(pair)
    if _is_short(smaller) and (rest := struck(listed(smaller))).rows < smaller.rows:
        smaller = in_lowest_terms(Compact.of(rest))
    if smaller.target_rows < pair.target_rows:
        return Reduction(smaller, f"{how}, in lowest terms")
    if smaller.rows < pair.rows:
        return Reduction(smaller, f"{how}, with the common rows struck out")
    return Reduction(pair, how)


def _is_short(pair: Compact) -> bool:
    """Families may overlap, so near the limit their rows are counted."""
    is_near = MOST_LISTED_ROWS < pair.length <= 2 * MOST_LISTED_ROWS
    return (distinct_rows(pair) if is_near else pair.length) <= MOST_LISTED_ROWS


def _rows_after_dropping(pair: Compact) -> Iterator[tuple[int, int]]:
    """Yield the rows that are left without a column and the common rows, and that column."""
    columns = _unlike_columns(pair)
    if _is_short(pair):
        rows, counts = signed_rows(listed(pair))
        for j in columns:
            _, left = merge_rows(rows_without(j, rows, pair.kind), counts)
            yield int(left[left > 0].sum()), j
    elif len(pair.families) <= _FEW_FAMILIES:
        yield from ((in_lowest_terms(dropped(pair, j)).rows, j) for j in columns)
    else:
        yield pair.rows, columns[-1]


def _unlike_columns(pair: Compact) -> list[int]:
    """List the columns. In a CPA of whole types, one of each class stands for the others."""
    columns = list(range(pair.triple.q))
    families = [family for family in pair.without_targets() if family.terms]
    if pair.kind is not Kind.CPA or len(families) > 1 or len(families[0].bases) > 1:
        return columns
    alike = ({len(group): group[0] for group in groups} for groups in families[0].classes)
    return sorted([*families[0].loose_columns, *(j for sizes in alike for j in sizes.values())])
