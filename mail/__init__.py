"""Reaching the plant's mail server."""
