"""The work of the commands: choose designs, generate, audit, export, verify and add."""
