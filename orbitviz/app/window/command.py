"""One thing that the user can ask for, as the menus, the keys and the key sheet all see it."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Command:
    name: str
    text: str
    run: Callable[[], object]
    keys: tuple[str, ...] = ()
    icon: str = ""
    checked: Callable[[], object] | None = None
    enabled: Callable[[], object] | None = None


Menu = list[Command | None]
"""None parts one section from the next."""
