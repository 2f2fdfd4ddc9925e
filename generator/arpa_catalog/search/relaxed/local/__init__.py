"""Relaxed pairs where the words are too many to list: column generation with local search."""
