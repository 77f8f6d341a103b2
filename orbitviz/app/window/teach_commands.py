"""The commands of the Class and Teach menus."""

import sys
from collections.abc import Callable
from functools import partial

from orbitviz.app.classes import editing
from orbitviz.app.state import teaching
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.window.command import Command, Host, Menu
from orbitviz.errors import InputError
from orbitviz.scene.scene import Changes

# The first is the one that is shown. A Mac's F-keys need Fn.
_PRESENT_KEYS = ("Ctrl+Return", "F5") if sys.platform == "darwin" else ("F5", "Ctrl+Return")


def class_menu(window: Host) -> Menu:
    workspace, files = window.workspace, window.files
    open_class = workspace.open_class

    def of_scene(name: str, text: str, run: Callable[[], None], icon: str, *keys: str) -> Command:
        return Command(name, text, run, keys, icon, enabled=lambda: open_class.place is not None)

    def of_class(name: str, text: str, run: Callable[[], None], icon: str = "") -> Command:
        return Command(name, text, run, (), icon, enabled=lambda: open_class.origin)

    def duplicate() -> None:
        editing.duplicate(workspace, open_class.place)

    def remove() -> None:
        editing.remove(workspace, open_class.place)

    add = partial(editing.add_present_scene, workspace)
    earlier, later = (partial(editing.shift, workspace, direction) for direction in (-1, 1))
    return [
        Command("add_to_class", "&Add this scene to the class", add, ("Ctrl+K",), "playlist-plus"),
        None,
        of_scene("duplicate", "&Duplicate this scene", duplicate, "content-copy", "Ctrl+D"),
        of_scene("remove", "&Remove this scene", remove, "trash-can-outline"),
        of_scene("move_earlier", "Move it &earlier", earlier, "arrow-left", "Ctrl+Shift+Left"),
        of_scene("move_later", "Move it &later", later, "arrow-right", "Ctrl+Shift+Right"),
        None,
        of_class("save_class", "&Save the class", files.classes.save, "content-save-outline"),
        of_class("save_scene", "Save this scene by &itself…", files.save_scene_as),
        of_class("close_class", "&Close the class", files.classes.close, "close"),
    ]


def teach_menu(window: Host) -> Menu:
    return [*_stepping(window), None, *_presenting(window), None, *_tools(window)]


def _stepping(window: Host) -> Menu:
    click, skip = window.clicker.click, window.clicker.skip
    return [
        Command("lessons", "&Lessons…", window.show_lessons, ("Ctrl+L",), letter="L"),
        Command("onward", "Next step", partial(click, 1), ("PgDown",), "chevron-right", letter="N"),
        Command(
            "backward",
            "Previous step",
            partial(click, -1),
            ("PgUp",),
            "chevron-left",
            letter="Shift+N",
        ),
        Command("next_lesson", "&Next scene", partial(skip, 1), ("Ctrl+PgDown",), "chevron-right"),
        Command(
            "previous_lesson", "Pre&vious scene", partial(skip, -1), ("Ctrl+PgUp",), "chevron-left"
        ),
    ]


def _presenting(window: Host) -> Menu:
    presenter, settings = window.presenter, window.workspace.settings
    return [
        Command(
            "present",
            "&Present",
            presenter.toggle,
            (*_PRESENT_KEYS, "Ctrl+Enter", "F11", "Shift+F5"),
            checked=lambda: presenter.is_presenting,
        ),
        Command("escape", "Stop presenting or solving", window.escape, ("Esc",), "close"),
        Command(
            "blank",
            "&Blank the screen",
            presenter.toggle_blank,
            (".",),
            letter="B",
            checked=lambda: presenter.is_blank,
            enabled=lambda: presenter.is_presenting,
        ),
        Command(
            "pointer",
            "Large pointer",
            lambda: settings.write("large_pointer", not settings.large_pointer),
            letter="A",
            checked=lambda: settings.large_pointer,
        ),
    ]


def _tools(window: Host) -> Menu:
    workspace, pen, tick = window.workspace, window.pen, window.tick
    document, presentation = workspace.document, workspace.presentation

    def tool(
        changes: Callable[[Workspace], Changes],
        text: str,
        letter: str,
        *keys: str,
        checked: Callable[[], object] | None = None,
        icon: str = "",
    ) -> Command:
        def run() -> None:
            try:
                document.edit(text, changes(workspace))
            except InputError as error:
                workspace.complain(error)

        return Command(changes.__name__, text, run, keys, icon, checked, letter=letter)

    predict = tool(teaching.toggle_predict, "Hide or reveal the answers", "H", "Ctrl+Shift+H")
    return [
        Command(
            predict.name,
            predict.text,
            lambda: presentation.toggle_answer() if presentation.is_asking else predict.run(),
            predict.keys,
            "eye-off-outline",
            checked=lambda: presentation.hides_answer,
            letter=predict.letter,
        ),
        Command(
            "pen",
            "Pen",
            pen.toggle,
            ("Ctrl+Shift+D",),
            "pencil",
            letter="D",
            checked=lambda: pen.is_in_hand,
        ),
        tool(teaching.undo_stroke, "Undo the last stroke", "U", icon="undo"),
        tool(teaching.clear_strokes, "Clear the drawing", "Shift+D", icon="eraser"),
        None,
        tool(teaching.add_particle, "Add a planet", "Shift+A"),
        tool(teaching.switch_force, "Switch the force off or on, now", "O"),
        tool(teaching.pin_ghost, "Pin this orbit", "G", "Ctrl+G"),
        tool(teaching.clear_ghosts, "Clear the pinned orbits", "Shift+G", "Ctrl+Shift+G"),
        tool(
            teaching.toggle_tape,
            "Measuring tape",
            "M",
            "Ctrl+Shift+M",
            checked=lambda: document.scene.view.tape,
        ),
        tool(teaching.press_stopwatch, "Stopwatch: start, stop, away", "W", "Ctrl+Shift+W"),
        tool(
            teaching.toggle_pulse,
            "Pulse at each sector",
            "P",
            checked=lambda: "pulse" in document.scene.view.overlays,
        ),
        Command("tick", "Tick at each sector", tick.toggle, letter="T", checked=lambda: tick.is_on),
    ]
