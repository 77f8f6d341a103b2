"""What the app remembers between runs. A broken value gives way to its default."""

import json
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QSettings, QStandardPaths, Signal

from orbitviz.app.home import settings_file, standard_folder
from orbitviz.figure.drawing.theme import DARK, THEMES, Theme
from orbitviz.figure.page.layout import TEXT_SIZES

FORMAT = 1
_MOST_RECENT = 10
_NEVER_IN_A_PATH = re.compile(r"[\x00-\x1f\ud800-\udfff]")

Value = TypeVar("Value")


class Settings(QObject):
    changed = Signal(str)  # the key

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._store = QSettings(str(settings_file()), QSettings.Format.IniFormat, self)

    def read(
        self, key: str, default: Value, is_sound: Callable[[Any], bool] = lambda value: True
    ) -> Value:
        """The stored value, if it has the default's type and is sound."""
        try:
            value = json.loads(str(self._store.value(key)))
        except (ValueError, RecursionError):
            return default
        return value if type(value) is type(default) and is_sound(value) else default

    def write(self, key: str, value: object) -> None:
        """Values are kept as JSON, since an INI file forgets their types."""
        self._store.setValue("format", FORMAT)
        self._store.setValue(key, json.dumps(value))
        self.changed.emit(key)

    def flush(self) -> None:
        self._store.sync()

    @property
    def theme(self) -> Theme:
        return THEMES[self.read("theme", DARK.name, THEMES.__contains__)]

    @property
    def text_size(self) -> float:
        return self.read("text_size", 1.0, lambda size: TEXT_SIZES[0] <= size <= TEXT_SIZES[1])

    @property
    def large_pointer(self) -> bool:
        return self.read("large_pointer", False)

    @property
    def recent(self) -> list[Path]:
        names: list[Any] = self.read("recent", [])
        return [Path(name) for name in names[:_MOST_RECENT] if _is_path(name)]

    def remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent])
        self.write("recent", [str(it) for it in paths][:_MOST_RECENT])
        self.note_folder(path)

    def note_folder(self, path: Path) -> None:
        """Remember where a file goes, at once: after a kill, its draft is looked for there."""
        self.write("folder", str(path.absolute().parent))
        self.flush()

    @property
    def folder(self) -> Path:
        """Where a file dialog starts."""
        documents = standard_folder(QStandardPaths.StandardLocation.DocumentsLocation)
        candidates = (self.chosen_folder("folder"), documents)
        return next((it for it in candidates if it and os.path.isdir(it)), Path.home())  # noqa: PTH112

    def chosen_folder(self, key: str) -> Path | None:
        name = self.read(key, "", _is_path)
        return Path(name) if name else None


def _is_path(name: object) -> bool:
    return isinstance(name, str) and len(name) < 4096 and not _NEVER_IN_A_PATH.search(name)
