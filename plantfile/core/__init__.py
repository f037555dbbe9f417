"""Reading and writing plant files. Pure: no Django."""
