"""Each annual form described once, for the page, the workbook and the terminal."""
