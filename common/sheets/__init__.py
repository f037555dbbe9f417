"""Printable sheets whose cells hold a value and, where it is worked out, the formula behind it."""
