"""What a signed month holds. Pure: no Django."""
