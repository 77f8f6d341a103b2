"""The offer of sliders for the unknown names in a formula."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from orbitviz.errors import InputError
from orbitviz.formula import name_text
from orbitviz.i18n import tr, trn


class SlidersWantedError(InputError):
    def __init__(self, names: tuple[str, ...]) -> None:
        listed = ", ".join(f"“{name_text(name)}”" for name in names[:6])
        message = trn(
            "{names} is not a number or a known name.",
            "{names} are not numbers or known names.",
            len(names),
            names=listed,
        )
        caution = tr("Here e is not 2.718; for that, write exp(1).") if "e" in names else ""
        super().__init__(f"{message} {caution}".rstrip())
        self.names = names


class SliderOffer(QPushButton):
    """It shows only while `names` is not empty."""

    def __init__(self, accepted: Callable[[], None]) -> None:
        super().__init__()
        self.names: tuple[str, ...] = ()
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setProperty("primary", True)
        self.clicked.connect(lambda: accepted())
        self.hide()

    def follow(self, error: InputError | None) -> None:
        self.names = error.names if isinstance(error, SlidersWantedError) else ()
        if self.names:
            listed = ", ".join(map(name_text, self.names))
            offer = trn(
                "Add a slider for {names}", "Add sliders for {names}", len(self.names), names=listed
            )
            self.setText(offer if len(listed) < 16 else tr("Add sliders for these"))
        self.setVisible(bool(self.names))
