"""Arguments, messages and progress. Each command is the function and module of its name."""
