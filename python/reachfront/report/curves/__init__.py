"""The page, the workbook and the screen of curves."""
