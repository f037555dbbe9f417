"""How fast HAP Ledger is, as ratios measured in one run: `uv run python -m benchmarks`."""
