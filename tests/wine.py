"""Wine stands in for Windows, and cannot run everything that Windows can."""

import ctypes
import sys

UNDER_WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")
