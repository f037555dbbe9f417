"""The Django pieces that every app shares."""
