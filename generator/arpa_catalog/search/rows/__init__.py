"""Solver models for the fewest rows."""
