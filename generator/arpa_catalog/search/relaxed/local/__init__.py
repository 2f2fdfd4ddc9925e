"""Relaxed pairs where the complete program is too large: by local search, or on few offsets."""
