"""A review and a backtest as a page, a workbook and a screen."""
