"""Pairs of arrays: their kinds, parameters and labels. Exact arithmetic, and no files."""
