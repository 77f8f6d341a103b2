"""The commands of the Class and Teach menus."""

import sys
from collections.abc import Callable
from functools import partial

from orbitviz.app.classes import editing
from orbitviz.app.state import teaching
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.window.command import Command, Host, Menu
from orbitviz.app.window.working_bar import copy_working
from orbitviz.errors import InputError
from orbitviz.figure.plots.derivation import steps_of
from orbitviz.i18n import tr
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
        Command(
            "add_to_class",
            tr("&Add this scene to the class"),
            add,
            ("Ctrl+K",),
            "playlist-plus",
        ),
        None,
        of_scene("duplicate", tr("&Duplicate this scene"), duplicate, "content-copy", "Ctrl+D"),
        of_scene("remove", tr("&Remove this scene"), remove, "trash-can-outline"),
        of_scene("move_earlier", tr("Move it &earlier"), earlier, "arrow-left", "Ctrl+Shift+Left"),
        of_scene("move_later", tr("Move it &later"), later, "arrow-right", "Ctrl+Shift+Right"),
        None,
        of_class("save_class", tr("&Save the class"), files.classes.save, "content-save-outline"),
        of_class("save_scene", tr("Save this scene by &itself…"), files.save_scene_as),
        of_class("close_class", tr("&Close the class"), files.classes.close, "close"),
    ]


def teach_menu(window: Host) -> Menu:
    return [
        *_stepping(window),
        None,
        *_presenting(window),
        None,
        *_working(window),
        None,
        *_tools(window),
    ]


def _stepping(window: Host) -> Menu:
    click, skip = window.clicker.click, window.clicker.skip
    return [
        Command("lessons", tr("&Lessons…"), window.show_lessons, ("Ctrl+L",), letter="L"),
        Command(
            "onward", tr("Next step"), partial(click, 1), ("PgDown",), "chevron-right", letter="N"
        ),
        Command(
            "backward",
            tr("Previous step"),
            partial(click, -1),
            ("PgUp",),
            "chevron-left",
            letter="Shift+N",
        ),
        Command(
            "next_lesson",
            tr("&Next scene"),
            partial(skip, 1),
            ("Ctrl+PgDown",),
            "chevron-right",
        ),
        Command(
            "previous_lesson",
            tr("Pre&vious scene"),
            partial(skip, -1),
            ("Ctrl+PgUp",),
            "chevron-left",
        ),
    ]


def _presenting(window: Host) -> Menu:
    presenter, settings = window.presenter, window.workspace.settings
    return [
        Command(
            "present",
            tr("&Present"),
            presenter.toggle,
            (*_PRESENT_KEYS, "Ctrl+Enter", "F11", "Shift+F5"),
            checked=lambda: presenter.is_presenting,
        ),
        Command("escape", tr("Stop presenting or solving"), window.escape, ("Esc",), "close"),
        Command(
            "blank",
            tr("&Blank the screen"),
            presenter.toggle_blank,
            (".",),
            letter="B",
            checked=lambda: presenter.is_blank,
            enabled=lambda: presenter.is_presenting,
        ),
        Command(
            "pointer",
            tr("Large pointer"),
            lambda: settings.write("large_pointer", not settings.large_pointer),
            letter="A",
            checked=lambda: settings.large_pointer,
        ),
    ]


def _working(window: Host) -> Menu:
    workspace = window.workspace
    document, presentation = workspace.document, workspace.presentation

    def turn(way: int) -> None:
        is_projected = window.presenter.is_presenting
        (window.presenter.canvas if is_projected else window.central.canvas).turn_working(way)

    def has_steps() -> bool:
        return bool(steps_of(document.solution)) and not presentation.hides_answer

    return [
        Command(
            "working",
            tr("Show the &working"),
            workspace.working.toggle,
            ("Ctrl+Shift+K",),
            "function-variant",
            checked=lambda: workspace.working.is_shown,
            enabled=lambda: document.solution.scene.activity.has_working,
            letter="K",
        ),
        Command("earlier_steps", tr("Earlier steps"), partial(turn, -1), ("Alt+Up",), "chevron-up"),
        Command("later_steps", tr("Later steps"), partial(turn, 1), ("Alt+Down",), "chevron-down"),
        Command(
            "copy_working",
            tr("Copy the working as LaTeX"),
            partial(copy_working, workspace),
            icon="content-copy",
            enabled=has_steps,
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

    predict = tool(teaching.toggle_predict, tr("Hide or reveal the answers"), "H", "Ctrl+Shift+H")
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
            tr("Pen"),
            pen.toggle,
            ("Ctrl+Shift+D",),
            "pencil",
            letter="D",
            checked=lambda: pen.is_in_hand,
        ),
        tool(teaching.undo_stroke, tr("Undo the last stroke"), "U", icon="undo"),
        tool(teaching.clear_strokes, tr("Clear the drawing"), "Shift+D", icon="eraser"),
        None,
        tool(teaching.add_particle, tr("Add a planet"), "Shift+A"),
        tool(teaching.switch_force, tr("Switch the force off or on, now"), "O"),
        tool(teaching.pin_ghost, tr("Pin this orbit"), "G", "Ctrl+G"),
        tool(teaching.clear_ghosts, tr("Clear the pinned orbits"), "Shift+G", "Ctrl+Shift+G"),
        tool(
            teaching.toggle_tape,
            tr("Measuring tape"),
            "M",
            "Ctrl+Shift+M",
            checked=lambda: document.scene.view.tape,
        ),
        tool(teaching.press_stopwatch, tr("Stopwatch: start, stop, away"), "W", "Ctrl+Shift+W"),
        tool(
            teaching.toggle_pulse,
            tr("Pulse at each sector"),
            "P",
            checked=lambda: "pulse" in document.scene.view.overlays,
        ),
        Command(
            "tick", tr("Tick at each sector"), tick.toggle, letter="T", checked=lambda: tick.is_on
        ),
    ]
