"""Excel's .xlsx, before calamine reads it."""

import re
from pathlib import PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.gather import Gatherer
from arpa_catalog.formats.reader.source import Source
from arpa_catalog.formats.reader.workbooks.archive import Parts, require_size

_ERROR = re.compile(rb""" t=["']e["']""")
_UNSAVED = re.compile(  # the end of a cell that has a formula and no value
    rb"f(?:>|\s[^<>]*/>|/>)(?:<(?:\w+:)?v ?(?:/|></(?:\w+:)?v)>)?</(?:\w+:)?c>"
)


def inspect(archive: ZipFile, gatherer: Gatherer) -> Parts:
    """Apply the limits, and return the sheets that hold errors with those turned into text."""
    require_size(archive, _holds_sheet, gatherer.source)
    titles, mended = _titles(archive), {}
    for name in filter(_holds_sheet, archive.namelist()):
        xml, part = archive.read(name), PurePosixPath(name).name
        sheet = gatherer.source.sheet(titles.get(part, part))
        gatherer.expect(rows := xml.count(b"</row>"))
        _require_saved_results(xml, sheet)
        # calamine holds a sheet as a full rectangle, however few of its cells are filled.
        letters = set(re.findall(rb'r="([A-Z]{1,3})[0-9]++"[^>/]*+>', xml))
        height = max(map(int, re.findall(rb'r="[A-Z]++([0-9]++)"[^>/]*+>', xml)), default=rows)
        widths = (sum((c - 64) * 26**i for i, c in enumerate(word[::-1])) for word in letters)
        sheet.require(max(widths, default=1) * height, limits.MAX_SHEET_CELLS, "cells in the sheet")
        if _ERROR.search(xml):
            mended[name] = _ERROR.sub(b' t="str"', xml)
    return mended


def _holds_sheet(name: str) -> bool:
    return "worksheets/" in name


def _titles(archive: ZipFile) -> dict[str, str]:
    """Return the title of each sheet, by the name of its file."""
    parts = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
    book, links = (ElementTree.fromstring(archive.read(part)) for part in parts)
    files = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    return {
        files[link]: sheet.get("name", "")
        for sheet in book.iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and link in files
    }


def _require_saved_results(xml: bytes, sheet: Source) -> None:
    for found in _UNSAVED.finditer(xml):
        cell = xml[xml.rfind(b"c ", 0, found.start() + 1) : found.end()]
        if b't="str"' not in cell:  # a formula whose result is empty text
            row = re.search(rb'r="[A-Z]+([0-9]+)', cell)
            message = "a formula has no saved result: open the workbook and save it again"
            raise sheet.error(message, int(row[1]) if row else None)
