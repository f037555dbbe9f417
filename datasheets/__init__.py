"""Reading a safety data sheet into a draft material."""
