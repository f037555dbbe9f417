"""Holding the ledger against the permit. Pure: no Django."""
