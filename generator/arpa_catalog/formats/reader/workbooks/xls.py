"""Excel's older .xls. It is read by xlrd, which tells a cell with an error from an empty one."""

import io

import xlrd

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.source import Source
from arpa_catalog.formats.reader.workbooks.archive import Sheets


def sheets(data: bytes, source: Source) -> Sheets:
    """Yield the sheets, with one in memory at a time."""
    log = io.StringIO()  # or xlrd would print its warnings
    book = xlrd.open_workbook(file_contents=data, logfile=log, on_demand=True, ragged_rows=True)
    cells = 0
    for index, title in enumerate(book.sheet_names()):
        sheet = book.sheet_by_index(index)
        cells += sheet.nrows * sheet.ncols
        source.require(cells, limits.MAX_OPEN_CELLS, "cells in the sheets")
        yield title, sheet.nrows, (list(map(_shown, row)) for row in sheet.get_rows())
        book.unload_sheet(index)


def _shown(cell: xlrd.sheet.Cell) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#N/A")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return "a date"
    return cell.value
