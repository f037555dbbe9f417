"""How Django writes dates in pages."""
