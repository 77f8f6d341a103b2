"""Everything the user can ask for, declared once for the menus, the keys and the key sheet."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from orbitviz.app.export.pictures import Pictures
from orbitviz.app.files.scenes import Files
from orbitviz.app.gallery.course import Course
from orbitviz.app.presenting.presenter import Presenter
from orbitviz.app.state import teaching
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.window import desktop
from orbitviz.app.window.command import Command, Menu
from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.page.layout import TEXT_SIZES
from orbitviz.scene.scene import Changes

_ZOOM = 1.4
_SIZE_STEP = 0.1


class Host(Protocol):
    """What the commands need of the main window."""

    workspace: Workspace
    files: Files
    pictures: Pictures
    course: Course
    presenter: Presenter

    def close(self) -> bool: ...
    def escape(self) -> None: ...
    def export(self) -> None: ...
    def show_about(self) -> None: ...
    def show_keys(self) -> None: ...
    def show_lessons(self) -> None: ...


def menus(window: Host) -> dict[str, Menu]:
    return {
        "&File": _file(window),
        "&Edit": _edit(window),
        "&View": _view(window.workspace),
        "&Play": _play(window.workspace),
        "&Teach": _teach(window),
        "&Help": _help(window),
    }


def _file(window: Host) -> Menu:
    files, pictures = window.files, window.pictures
    return [
        Command("new", "&New", files.new, ("Ctrl+N",)),
        Command("open", "&Open…", files.choose, ("Ctrl+O",)),
        None,
        Command("save", "&Save", files.save, ("Ctrl+S",)),
        Command("save_as", "Save &as…", files.save_as, ("Ctrl+Shift+S",)),
        None,
        Command("save_png", "Save &PNG…", pictures.save, ("Ctrl+P",)),
        Command("export", "&Export…", window.export, ("Ctrl+E",)),
        Command("screenshot", "N&umbered screenshot", pictures.screenshot, ("S",)),
        None,
        Command("quit", "&Quit", window.close, ("Ctrl+Q",)),
    ]


def _edit(window: Host) -> Menu:
    document = window.workspace.document
    history = document.history
    return [
        Command(
            "undo",
            "&Undo",
            document.undo,
            ("Ctrl+Z",),
            enabled=lambda: history.canUndo() or document.worker.busy,
        ),
        Command(
            "redo", "&Redo", document.redo, ("Ctrl+Shift+Z", "Ctrl+Y"), enabled=history.canRedo
        ),
        None,
        Command("copy", "&Copy the picture", window.pictures.copy, ("Ctrl+C",)),
        Command("paste", "&Paste a table of positions", window.files.paste_table, ("Ctrl+V",)),
    ]


def _view(workspace: Workspace) -> Menu:
    settings, camera = workspace.settings, workspace.camera

    def theme(number: int, name: str) -> Command:
        return Command(
            f"theme_{name}",
            f"{name.capitalize()} theme",
            lambda: settings.write("theme", name),
            (f"Ctrl+{number}",),
            checked=lambda: settings.theme.name == name,
        )

    def resize(step: float) -> None:
        size = min(max(round(settings.text_size + step, 1), TEXT_SIZES[0]), TEXT_SIZES[1])
        settings.write("text_size", size)
        workspace.said.emit(f"Type and lines at {size:.0%}")

    ways = {"Left": -1, "Right": 1, "Up": 1j, "Down": -1j}
    return [
        *(theme(number, name) for number, name in enumerate(THEMES, 1)),
        None,
        Command(
            "larger", "&Larger type and lines", lambda: resize(_SIZE_STEP), ("Ctrl++", "Ctrl+=")
        ),
        Command("smaller", "&Smaller type and lines", lambda: resize(-_SIZE_STEP), ("Ctrl+-",)),
        None,
        Command("zoom_in", "Zoom &in", lambda: camera.zoom(_ZOOM), ("+", "="), "plus"),
        Command("zoom_out", "Zoom &out", lambda: camera.zoom(1 / _ZOOM), ("-",), "minus"),
        Command("fit", "&Fit the orbit and plots", camera.fit, ("F",), "fit-to-screen-outline"),
        Command("enlarge", "&Enlarge each plot in turn", camera.enlarge_next, ("E",)),
        *(
            Command(
                f"pan_{key.lower()}",
                f"Look {key.lower()}",
                partial(camera.pan, way),
                (f"Shift+{key}",),
            )
            for key, way in ways.items()
        ),
    ]


def _play(workspace: Workspace) -> Menu:
    clock = workspace.clock
    return [
        Command("play", "&Play or pause", clock.toggle, ("Space",)),
        Command("step_forward", "Step &forward", lambda: clock.step(1), ("Right",), "skip-next"),
        Command("step_back", "Step &back", lambda: clock.step(-1), ("Left",), "skip-previous"),
        Command("restart", "&Restart", clock.restart, ("Home", "R"), "replay"),
        None,
        Command("faster", "F&aster", lambda: clock.change_speed(1), ("Up",)),
        Command("slower", "&Slower", lambda: clock.change_speed(-1), ("Down",)),
    ]


def _teach(window: Host) -> Menu:
    workspace, course, presenter = window.workspace, window.course, window.presenter
    document, settings = workspace.document, workspace.settings

    def tool(
        changes: Callable[[Workspace], Changes],
        text: str,
        key: str,
        checked: Callable[[], object] | None = None,
    ) -> Command:
        def run() -> None:
            try:
                document.edit(text, changes(workspace))
            except InputError as error:
                workspace.complain(error)

        return Command(changes.__name__, text, run, (key,), checked=checked)

    return [
        Command("lessons", "&Lessons…", window.show_lessons, ("L", "Ctrl+L")),
        Command("onward", "Next step or lesson", lambda: course.click(1), ("PgDown",)),
        Command("backward", "Previous step or lesson", lambda: course.click(-1), ("PgUp",)),
        Command(
            "next_lesson", "&Next lesson", lambda: course.move(1), ("Ctrl+PgDown",), "chevron-right"
        ),
        Command(
            "previous_lesson",
            "Pre&vious lesson",
            lambda: course.move(-1),
            ("Ctrl+PgUp",),
            "chevron-left",
        ),
        None,
        Command(
            "present",
            "&Present",
            lambda: presenter.stop() if presenter.isVisible() else presenter.start(),
            ("F5", "F11", "Shift+F5"),
            checked=presenter.isVisible,
        ),
        Command("escape", "Stop presenting or solving", window.escape, ("Esc",)),
        Command(
            "blank",
            "&Blank the screen",
            presenter.toggle_blank,
            ("B", "."),
            checked=lambda: presenter.is_blank,
            enabled=presenter.isVisible,
        ),
        Command(
            "pointer",
            "Large pointer",
            lambda: settings.write("large_pointer", not settings.large_pointer),
            ("A",),
            checked=lambda: settings.large_pointer,
        ),
        None,
        tool(teaching.pin_ghost, "Pin this orbit", "G"),
        tool(teaching.clear_ghosts, "Clear the pinned orbits", "Shift+G"),
        tool(
            teaching.toggle_predict,
            "Hide or reveal what comes next",
            "H",
            lambda: document.scene.view.predict,
        ),
        tool(teaching.toggle_tape, "Measuring tape", "M", lambda: document.scene.view.tape),
        tool(teaching.press_stopwatch, "Stopwatch: start, stop, away", "W"),
        tool(
            teaching.toggle_pulse,
            "Pulse at each sector",
            "P",
            lambda: "pulse" in document.scene.view.overlays,
        ),
    ]


def _help(window: Host) -> Menu:
    entry = Command(
        "desktop", "Add to the applications &menu", lambda: desktop.add_entry(window.workspace)
    )
    return [
        Command("keys", "&Keys", window.show_keys, ("F1", "?")),
        *([entry] if desktop.HAS_ENTRIES else []),
        Command("about", "&About orbitviz", window.show_about),
    ]
