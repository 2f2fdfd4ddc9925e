"""What no pair can do better than: in rows, and in the ratio of a relaxed pair."""
