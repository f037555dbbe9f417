"""Bringing in a plant's own usage sheets."""
