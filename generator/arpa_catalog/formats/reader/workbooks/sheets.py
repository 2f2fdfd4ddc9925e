"""The sheets of a workbook. Formulas are not computed: their saved results are read."""

import io
from functools import lru_cache
from zipfile import ZipFile

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.gather import Gatherer
from arpa_catalog.formats.reader.lines import Line, classify
from arpa_catalog.formats.reader.workbooks import ods, xls, xlsx
from arpa_catalog.formats.reader.workbooks.archive import Sheets, sheets_of

_ZIP, _OLD_OFFICE = b"PK\x03\x04", bytes.fromhex("d0cf11e0")
_EXACT = 10**15  # a spreadsheet keeps 15 digits of a number


def is_workbook(data: bytes) -> bool:
    """Tell whether the bytes start as a workbook's do."""
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(data: bytes, gatherer: Gatherer) -> None:
    """Read the rows of every sheet, hidden or not. A sheet's title may name its array."""
    source = gatherer.source
    try:
        for title, height, rows in _sheets(data, gatherer):
            gatherer.start(place := source.sheet(title))
            gatherer.add_remark(1, title)
            for number, row in enumerate(place.follow(rows, height), 1):
                gatherer.add(number, _read_row(*row))
    except (ArpaError, MemoryError):
        raise
    except Exception:  # whatever the parsers raise
        raise source.error(
            "this file is damaged or encrypted, or is not an .xlsx workbook, nor .ods or .xls"
        ) from None


def _sheets(data: bytes, gatherer: Gatherer) -> Sheets:
    source = gatherer.source
    if data.startswith(_OLD_OFFICE):
        source.note("an .xls workbook")
        return xls.sheets(data, source)
    archive = ZipFile(io.BytesIO(data))
    is_open = ods.CONTENT in archive.namelist()
    source.note(f"an {'.ods' if is_open else '.xlsx'} workbook")
    mended = ods.inspect(archive, source) if is_open else xlsx.inspect(archive, gatherer)
    return sheets_of(data, mended)


@lru_cache(maxsize=2**14)
def _read_row(*cells: object) -> Line:
    return classify(list(map(_spell, cells)))


@lru_cache(maxsize=4096)
def _spell(value: object) -> str:
    if not isinstance(value, int | float):
        return " ".join(str(value).split())
    if abs(value) >= _EXACT:
        return f"{value:.14e}"  # rounded, and spelt so that it is refused as a count
    return repr(float(value)).removesuffix(".0")
