"""Checking a pair against its definition, row by row or by its families."""
