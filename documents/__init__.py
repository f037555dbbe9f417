"""Files kept with the records: SDSs, the permit, tests and certificates."""
