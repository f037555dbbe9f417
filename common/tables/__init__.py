"""Reading tables from CSV files and workbooks: a file becomes a grid of text, and a grid becomes rows."""
