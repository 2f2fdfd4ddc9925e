"""The catalogue on disk: its types, labels, records, settings and locking."""
