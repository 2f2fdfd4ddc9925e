"""A pair as an HTML table, for notebooks."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, tostring

from arpa_catalog.numerals import in_full
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple

MOST_ROWS = 20
MOST_DIGITS = 24


def as_html(kind: Kind, triple: Triple, first: Array, second: Array) -> str:
    """Return the arrays side by side, with the target rows in bold and on top."""
    page = Element("div")
    SubElement(page, "p").text = f"{kind.noun} {triple} with {_short(second.size)} rows"
    tables = SubElement(page, "div", style="display:flex;flex-wrap:wrap;gap:2em;align-items:start")
    for side, (name, array) in enumerate(zip(kind.names, (first, second), strict=True)):
        table = SubElement(tables, "table")
        SubElement(table, "caption").text = name
        _add_row(SubElement(table, "thead"), "th", ["count", *map(str, range(triple.q))])
        body = SubElement(table, "tbody")
        is_target = kind.is_target(array.rows) & (side == 0)
        for index in (~is_target).argsort(kind="stable")[:MOST_ROWS]:
            cells = [f"{_short(array.counts[index])} ×", *map(str, array.rows[index])]
            row = _add_row(body, "td", cells)
            if is_target[index]:
                row.set("style", "font-weight:bold")
        if (hidden := len(array.rows) - MOST_ROWS) > 0:
            row = _add_row(body, "td", [f"and {hidden:,} more distinct rows"])
            row[0].set("colspan", str(triple.q + 1))
    return tostring(page, encoding="unicode", method="html")


def _add_row(parent: Element, tag: str, cells: Iterable[str]) -> Element:
    row = SubElement(parent, "tr")
    for cell in cells:
        SubElement(row, tag).text = cell
    return row


def _short(count: int) -> str:
    digits = in_full(int(count))
    return digits if len(digits) <= MOST_DIGITS else f"{digits[:8]}… ({len(digits)} digits)"
