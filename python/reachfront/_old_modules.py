"""The modules that pickles of earlier releases name, pointed at where their classes are now."""

import sys
from importlib import import_module

_MOVED = {
    "campaign": "api.campaign",
    "errors": "basics.errors",
    "methods": "engine.methods",
    "planning": "plans",
    "planning.model": "engine.model",
    "planning.outcome": "plans.outcome",
    "planning.plan": "plans.plan",
    "progress": "engine.progress",
    "result": "api.result",
    "tables.partition": "tables.build.partition",
}

for _old, _new in _MOVED.items():
    sys.modules[f"reachfront.{_old}"] = import_module(f"reachfront.{_new}")
