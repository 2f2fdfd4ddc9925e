"""The downloads, the citations and the bulk data."""
