"""What the formats that write every repeat out have in common: rows as text, and templates."""

from functools import cache, lru_cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.numbers import join_lines, spell_rows
from arpa_catalog.numerals import in_brief
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.pair import Pair

MAX_WRITTEN_SYMBOLS = 10_000_000  # both arrays together, so that every file can be read back
MAX_WRITTEN_ROWS = 500_000  # in each array


def require_few_rows(rows: int, q: int) -> None:
    """Refuse arrays that are too long to write with every repeat."""
    if rows > (most := min(MAX_WRITTEN_ROWS, MAX_WRITTEN_SYMBOLS // (2 * q))):
        raise ArpaError(
            f"the pair has {in_brief(rows, ',')} rows, and this format, which writes every repeat "
            f"out, stops at {most:,} for q = {q}: use csv or json"
        )


def spell_out(pair: Pair, separator: str) -> dict[str, list[str]]:
    """Return the rows of each array, with every repeat, under the array's name."""
    require_few_rows(max(pair.first.size, pair.second.size), pair.q)
    names = pair.kind.names
    return {name: _lines(array, separator) for name, array in zip(names, pair.arrays, strict=True)}


def statement(pair: Pair) -> str:
    """Return the kind and the parameters, in the words that the reader takes as claims."""
    return f"kind = {pair.kind}, q = {pair.q}, p = {pair.p}, k = {pair.k}"


def render(template: str, **values: object) -> str:
    """Fill in one of the templates. They write <<value>> and <% tag %>, as LaTeX needs braces."""
    return _environment().get_template(f"{template}.jinja").render(values)


def _lines(array: Array, separator: str) -> list[str]:
    return _text(array).replace(" ", separator).splitlines()


@lru_cache(maxsize=2)  # a pair is often written in one format after another
def _text(array: Array) -> str:
    rows = array.written_out()
    return join_lines(len(rows), [spell_rows(rows, " "), b"\n"]).decode()


@cache
def _environment() -> Environment:
    return Environment(
        "<%",
        "%>",
        "<<",
        ">>",
        loader=PackageLoader("arpa_catalog.formats"),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
