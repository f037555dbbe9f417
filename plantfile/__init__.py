"""The plant file: a whole installation as one workbook or a folder of CSV files."""
