"""Run from the project's root. Name some of `PARTS` to run only those."""

import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version

PARTS = ["arithmetic", "symbolic", "growth", "site", "documents", "accuracy"]

if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"there is no part {min(unknown)}; choose from {', '.join(PARTS)}")
libraries = ", ".join(f"{name} {version(name)}" for name in ("python-flint", "gmpy2", "cypari", "sympy"))
print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {libraries}")
for part in sys.argv[1:] or PARTS:
    import_module(f"{__package__}.{part}").run()
