"""Running many short attempts, here or on a cluster, and storing what they find."""
