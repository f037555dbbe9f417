"""Settings, addresses and the command line: wires the other packages together."""
