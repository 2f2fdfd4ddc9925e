"""Workbooks: `sheets` reads the rows that `xlsx`, `ods` or `xls` finds."""
