"""Telling people, in the app and by mail, what they must hear of without looking."""
