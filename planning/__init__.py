"""Looking ahead: room left, the forecast and what-if scenarios."""
