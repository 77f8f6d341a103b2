"""Where the lessons, data, fonts and icons are, and how the program was installed."""

import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# A wheel carries them inside the package; a checkout keeps them beside it.
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"
DOCS = RESOURCES.with_name("docs")

IS_BUNDLED = "frozen" in vars(sys)
"""Whether this is the stand-alone program, whose `sys.executable` is itself and not Python."""

ALGEBRA_FLAG = "--algebra-process"
"""Makes the stand-alone program serve as its own algebra process."""

WORKBOOK_FLAG = "--workbook-process"
"""Likewise, as the process that reads a workbook."""
