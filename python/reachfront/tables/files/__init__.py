"""A campaign as a folder or a workbook: finding its tables, and writing them."""
