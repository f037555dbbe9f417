"""Emission points, usage and SSM; their factors; the ledger."""
