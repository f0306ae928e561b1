"""The compiled core, for the other modules to import from here.

The import linter cannot see it, and takes its import for one of the whole package. With that
import in one place, the contracts need to excuse no other.
"""

import reachfront._core as _core

__all__ = ["_core"]
