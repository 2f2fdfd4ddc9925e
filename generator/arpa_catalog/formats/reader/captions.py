"""Which of two arrays without names is the first, by the text around them."""

from dataclasses import replace
from math import inf

from arpa_catalog.formats.reader.cells import ARRAY_NAMES
from arpa_catalog.formats.reader.interpretation import Interpretation
from arpa_catalog.formats.reader.statements import Claims
from arpa_catalog.formats.reader.table import Table


def by_captions(one: Table, other: Table, claims: Claims) -> list[Table]:
    """Put the arrays in the order that captions give, above both of them or below both."""

    def between(table: Table, start: float, end: float) -> str:
        name = table.source.name
        return "".join(a for at, line, a in claims.captions if at == name and start <= line <= end)

    def ordered(names: str) -> list[Table]:
        if names[::-1] not in ARRAY_NAMES:
            return [one, other]
        one.source.note("the arrays in the order that their captions give")
        return [other, one]

    (top, end), (start, bottom) = (map(int, table.lines[[0, -1]]) for table in (one, other))
    is_one_file = one.source.name == other.source.name
    if is_one_file and start <= end:  # they share a line, which alone can tell them apart
        return ordered(between(one, top, start)[-2:])
    first = between(one, 0, top)[-1:]
    second = between(other, end + 1 if is_one_file else 0, start)[-1:]
    below = between(one, end + 1, start if is_one_file else inf)[:1]
    for names in (first + second, below + between(other, bottom + 1, inf)[:1]):
        if names in ARRAY_NAMES or names[::-1] in ARRAY_NAMES:
            return ordered(names)
    return [
        replace(one, is_disputed=first == "P" != second),
        replace(other, is_disputed=second == "Q" != first),
    ]


def require_order(tables: list[Table], reading: Interpretation) -> None:
    """Refuse a lone caption against the order, unless only the first array has the target row."""
    for table in (table for table in tables if table.is_disputed):
        first, second = (reading.kind.is_target(side.array.rows).any() for side in reading.listings)
        if second or not first:
            doubt = "the text above this array may say that P comes before Q"
            raise table.error(f"{doubt}: put Q or P alone above each array")
        table.source.note("the first array as Q, whatever the text says: it has the target row")
