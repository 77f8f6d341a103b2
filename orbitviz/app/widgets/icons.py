"""Icons that take the colour of the text round them, whatever the theme."""

from functools import cache
from pathlib import Path

import qtawesome
from PySide6.QtGui import QColor, QIcon

INK = QColor()
"""Every icon reads this as it paints, so changing it in place recolours them all."""


def icon(name: str, colour: str | None = None) -> QIcon:
    """`name` is one of the Material Design icons."""
    made: QIcon = _icon_font().icon(f"mdi6.{name}", color=colour or INK)
    return made


@cache
def _icon_font() -> qtawesome.IconicFont:
    """Left to itself, qtawesome loads all of its dozen fonts, and on Windows installs them."""
    folder = Path(qtawesome.__file__).parent / "fonts"
    font, charmap = (
        next(folder.glob(f"materialdesignicons6-*.{it}")).name for it in ("ttf", "json")
    )
    try:
        return qtawesome.IconicFont(("mdi6", font, charmap, str(folder)))
    except qtawesome.FontError:  # Windows can be set to refuse fonts that are not installed
        return qtawesome.IconicFont(("mdi6", font, charmap))
