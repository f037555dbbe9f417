"""A plant's standing as the permit's form, as JSON and as text. Pure: no Django."""
