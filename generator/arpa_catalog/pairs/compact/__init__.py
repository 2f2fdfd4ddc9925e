"""A pair as families of rows, and listing them."""
