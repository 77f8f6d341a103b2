"""The file name that Save As suggests."""

from pathlib import Path

from orbitviz.app.widgets.dialogs import file_stem
from orbitviz.storage.origin import ClassOrigin, Origin


def suggested_path(origin: Origin | ClassOrigin, title: str, folder: Path, untitled: str) -> Path:
    """Its present file, unless its title has changed since that was named."""
    if origin.path and title in (origin.filed_title, ""):
        return origin.path
    return (origin.path.parent if origin.path else folder) / f"{file_stem(title or untitled)}.toml"
