"""Months, units, numbers, reading tables and writing sheets. Knows no HAP."""
