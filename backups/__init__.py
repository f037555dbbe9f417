"""Backups that open in SQLite or PostgreSQL, in this release or any later one.

A backup is a zip file. `manifest.json` names the migrations that its rows were written under, with each part's
SHA-256; `tables/` has a line of JSON per row; `bytes/` has attached files. Both writing and restoring use the models
as those migrations left them, never today's.
"""
