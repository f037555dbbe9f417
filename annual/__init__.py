"""The year's filings: the inventory, the county's form and the potential to emit."""
