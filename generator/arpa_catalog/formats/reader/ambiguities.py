"""Two doubts that only the values can settle: is a row a header, and is a column the counts?

The plain reading says no to both. Another is taken only if it alone leaves nothing wrong.
"""

from contextlib import suppress

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.cells import runs_up, value
from arpa_catalog.formats.reader.columns import names_every_column
from arpa_catalog.formats.reader.interpretation import Interpretation, Tables, best_fit
from arpa_catalog.formats.reader.options import CountsColumn, ReadOptions
from arpa_catalog.formats.reader.table import Table

_POSITIONS = {CountsColumn.FIRST: 0, CountsColumn.LAST: -1}


def settle_header(tables: Tables, options: ReadOptions) -> Tables:
    """Drop a first row such as 0 1 2 3 if it numbers the columns. It may be the target row."""
    suspect = [t.may_have_header and len(t.cells) > 1 and runs_up(t.row(0)) for t in tables]
    if not suspect[0] or options.header is False:
        return tables
    first, second = (t.keep_rows(slice(int(s), None)) for t, s in zip(tables, suspect, strict=True))
    source, line = first.source, int(tables[0].lines[0])
    if options.header:
        source.note(f"a header on {source.unit} {line}")
        return first, second
    if options.p != first.width and _is_faultless((first, second), options):
        if suspect[1]:
            raise source.error(
                "both arrays start with this row, which may just number the columns: "
                "say which with --header or --no-header",
                line,
            )
        source.note(f"{source.unit} {line} as a row (if it numbers the columns, give --header)")
    return tables


def settle_counts(tables: Tables, options: ReadOptions) -> tuple[Interpretation, str | None]:
    """Return the one reading of the tables, and a note if a column of counts was in question."""
    if options.counts in _POSITIONS:
        counted = best_fit(_take_counts(tables, options.counts), options)
        return counted, f"counts in the {options.counts} column"
    is_known = any(table.counts is not None or names_every_column(table) for table in tables)
    if is_known or options.counts or options.q == tables[0].width:
        return best_fit(tables, options), None

    faults = _faults_with_counts(tables, options)
    if not faults:
        return best_fit(tables, options), None
    column = min(faults, key=faults.__getitem__)
    if options.q != tables[0].width - 1:
        with suppress(ArpaError):
            if (plain := best_fit(tables, options)).faults <= faults[column]:
                note = (
                    f"the {column} column as symbols (if it holds counts, give --counts {column})"
                )
                return plain, None if faults[column] else note
    if list(faults.values()).count(0) != 1:
        raise ArpaError(
            f"{tables[0].place}: the {column} column may hold counts, but no header says so: "
            f"say which with --counts {column} or --counts none"
        )
    note = f"counts in the {column} column, as no other reading fits"
    return best_fit(_take_counts(tables, column), options), note


def _is_faultless(tables: Tables, options: ReadOptions) -> bool:
    with suppress(ArpaError):
        return not settle_counts(tables, options)[0].faults
    return False


def _faults_with_counts(tables: Tables, options: ReadOptions) -> dict[CountsColumn, float]:
    """Return what is left wrong if the first or the last column is the counts, where it can be."""
    faults = {}
    for column, position in _POSITIONS.items():
        if all(_is_positive(table, position) for table in tables):
            with suppress(ArpaError):
                faults[column] = best_fit(_take_counts(tables, column), options).faults
    return faults


def _is_positive(table: Table, column: int) -> bool:
    values = map(value, table.vocabulary.summary(table.cells[:, column]))
    return all(isinstance(found, int) and found > 0 for found in values)


def _take_counts(tables: Tables, column: CountsColumn) -> Tables:
    first, second = (
        table if table.counts is not None else table.take_counts(_POSITIONS[column])
        for table in tables
    )
    return first, second
