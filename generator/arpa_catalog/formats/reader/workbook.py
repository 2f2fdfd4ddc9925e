"""The sheets of an .xlsx workbook. Formulas are not computed: their saved results are read."""

import io
import re
import zipfile
from dataclasses import replace
from functools import lru_cache
from pathlib import PurePosixPath

from python_calamine import CalamineWorkbook

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.gather import Gatherer
from arpa_catalog.formats.reader.lines import Line, classify
from arpa_catalog.formats.reader.source import Source, quoted

_EXACT = 10**15  # a spreadsheet keeps 15 digits of a number
_LOST = {  # calamine gives these cells as empty, so a whole row of them would vanish
    rb""" t=["']e["']""": "a cell holds an error such as #REF!: mend it",
    rb"f(?:>|\s[^<>]*/>|/>)(?:<(?:\w+:)?v ?(?:/|></(?:\w+:)?v)>)?</(?:\w+:)?c>": "a formula has "
    "no saved result: open the workbook and save it again",
}


def read_workbook(data: bytes, gatherer: Gatherer) -> None:
    """Read the rows of every sheet, hidden or not. A sheet's title may name its array."""
    source = gatherer.source
    source.note("an .xlsx workbook")
    try:
        _inspect(zipfile.ZipFile(io.BytesIO(data)), gatherer)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for title in book.sheet_names:
            place = replace(source, name=f"{source.name}, sheet {quoted(title)}", unit="row")
            gatherer.start(place)
            gatherer.add_remark(1, title)
            sheet = book.get_sheet_by_name(title)
            for number, row in enumerate(place.follow(sheet.iter_rows(), sheet.height), 1):
                gatherer.add(number, _read_row(*row))
    except (ArpaError, MemoryError):
        raise
    except Exception:  # whatever the parsers of zip and XML raise
        raise source.error("this zip archive is damaged, or is not an .xlsx workbook") from None


def _inspect(archive: zipfile.ZipFile, gatherer: Gatherer) -> None:
    """Apply the limits before any sheet is parsed, and look for cells that would be lost."""
    source, sizes = gatherer.source, {part.filename: part.file_size for part in archive.infolist()}
    shared = sum(size for name, size in sizes.items() if "worksheets/" not in name)
    source.require(sum(sizes.values()), limits.MAX_WORKBOOK_BYTES, "bytes once unpacked")
    source.require(shared, limits.MAX_SHARED_BYTES, "bytes of text and styles once unpacked")
    archive.getinfo("xl/workbook.xml")  # calamine would open other formats too, unchecked
    for name in (name for name in sizes if "worksheets/" in name):
        xml, sheet = archive.read(name), Source(f"{source.name}, {PurePosixPath(name).stem}", "row")
        gatherer.expect(rows := xml.count(b"</row>"))
        for pattern, message in _LOST.items():
            for found in re.finditer(pattern, xml):
                cell = xml[xml.rfind(b"c ", 0, found.start() + 1) : found.end()]
                if b't="str"' not in cell:  # a formula whose result is empty text
                    row = re.search(rb'r="[A-Z]+([0-9]+)', cell)
                    raise sheet.error(message, int(row[1]) if row else None)
        # calamine holds a sheet as a full rectangle, however few of its cells are filled.
        letters = set(re.findall(rb'r="([A-Z]{1,3})[0-9]++"[^>/]*+>', xml))
        height = max(map(int, re.findall(rb'r="[A-Z]++([0-9]++)"[^>/]*+>', xml)), default=rows)
        widths = (sum((c - 64) * 26**i for i, c in enumerate(word[::-1])) for word in letters)
        sheet.require(max(widths, default=1) * height, limits.MAX_SHEET_CELLS, "cells in the sheet")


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
