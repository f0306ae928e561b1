"""Everything that is shown or written: the terminal summary, the page, the workbook, the files."""

from reachfront.report.files import write_results

__all__ = ["write_results"]
