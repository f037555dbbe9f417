"""The installation that every record belongs to, and the one door through which records change."""
