"""One module per command. Each has `configure(parser)` and `run(arguments)`, which gives the exit status.

Its `--help` is made of its docstring, its `EXAMPLES`, and its `STATUSES` if it has exit statuses of its own.

Models are imported inside `run`, after `open_database`, so that a command given a plant file stores nothing.
"""
