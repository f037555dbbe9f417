"""One module per command. Each has `configure(parser)` and `run(arguments)`, which gives the exit status.

Models are imported inside `run`, after `open_database`, so that a command given a plant file stores nothing.
"""
