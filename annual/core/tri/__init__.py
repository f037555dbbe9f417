"""The Toxics Release Inventory (TRI), 40 CFR part 372."""
