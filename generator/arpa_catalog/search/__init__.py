"""Searches for better designs and bounds, and the sweep that runs them."""
