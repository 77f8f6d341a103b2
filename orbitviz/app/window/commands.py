"""Everything the user can ask for, declared once for the menus, the keys and the key sheet."""

from functools import partial

from orbitviz.app.state.workspace import Workspace
from orbitviz.app.window import desktop
from orbitviz.app.window.command import Command, Host, Menu
from orbitviz.app.window.teach_commands import class_menu, teach_menu
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.page.layout import TEXT_SIZES
from orbitviz.i18n import tr

_THEME_TITLES = {
    "dark": tr("Dark theme"),
    "light": tr("Light theme"),
    "projector": tr("Projector theme"),
    "print": tr("Print theme"),
}
_ZOOM = 1.4
_SIZE_STEP = 0.1


def menus(window: Host) -> dict[str, Menu]:
    return {
        tr("&File"): _file(window),
        tr("&Edit"): _edit(window),
        tr("&View"): _view(window),
        tr("&Play"): _play(window.workspace),
        tr("&Class"): class_menu(window),
        tr("&Teach"): teach_menu(window),
        tr("&Help"): _help(window),
    }


def _file(window: Host) -> Menu:
    files, pictures = window.files, window.pictures
    return [
        Command("new", tr("&New"), files.new, ("Ctrl+N",)),
        Command("open", tr("&Open…"), files.choose, ("Ctrl+O",)),
        None,
        Command("save", tr("&Save"), files.save, ("Ctrl+S",)),
        Command("save_as", tr("Save &as…"), files.save_as, ("Ctrl+Shift+S",)),
        None,
        Command("save_png", tr("Save PN&G…"), pictures.save, ("Ctrl+Shift+P",)),
        Command("export", tr("&Export…"), partial(window.export, "export"), ("Ctrl+E",)),
        Command(
            "screenshot", tr("N&umbered screenshot"), pictures.screenshot, ("F12",), letter="S"
        ),
        None,
        Command("worksheet", tr("&Worksheet and answers…"), partial(window.export, "worksheet")),
        Command("slides", tr("S&lides…"), partial(window.export, "slides")),
        Command("print", tr("&Print…"), partial(window.export, "print"), ("Ctrl+P",)),
        None,
        Command("quit", tr("&Quit"), window.close, ("Ctrl+Q",)),
    ]


def _edit(window: Host) -> Menu:
    document = window.workspace.document
    history = document.history
    return [
        Command(
            "undo",
            tr("&Undo"),
            document.undo,
            ("Ctrl+Z",),
            enabled=lambda: history.canUndo() or document.worker.busy,
        ),
        Command(
            "redo",
            tr("&Redo"),
            document.redo,
            ("Ctrl+Shift+Z", "Ctrl+Y"),
            enabled=history.canRedo,
        ),
        None,
        Command(
            "formula",
            tr("Type the &formula"),
            lambda: window.central.type_formula(),
            ("Ctrl+F",),
        ),
        Command("copy", tr("&Copy the picture"), window.pictures.copy, ("Ctrl+C",)),
        Command("paste", tr("&Paste a table of positions"), window.files.paste_table, ("Ctrl+V",)),
    ]


def _view(window: Host) -> Menu:
    workspace = window.workspace
    settings, camera = workspace.settings, workspace.camera

    def theme(number: int, name: str) -> Command:
        return Command(
            f"theme_{name}",
            _THEME_TITLES[name],
            lambda: settings.write("theme", name),
            (f"Ctrl+{number}",),
            checked=lambda: settings.theme.name == name,
        )

    def resize(step: float) -> None:
        size = min(max(round(settings.text_size + step, 1), TEXT_SIZES[0]), TEXT_SIZES[1])
        settings.write("text_size", size)
        workspace.said.emit(tr("Type and lines at {size:.0%}", size=size))

    ways = (
        ("Left", tr("Look left"), -1),
        ("Right", tr("Look right"), 1),
        ("Up", tr("Look up"), 1j),
        ("Down", tr("Look down"), -1j),
    )
    return [
        *(theme(number, name) for number, name in enumerate(THEMES, 1)),
        None,
        Command(
            "larger",
            tr("&Larger type and lines"),
            lambda: resize(_SIZE_STEP),
            ("Ctrl++", "Ctrl+="),
        ),
        Command("smaller", tr("&Smaller type and lines"), lambda: resize(-_SIZE_STEP), ("Ctrl+-",)),
        Command(
            "simple_view",
            tr("Simple &view"),
            lambda: workspace.view_mode.choose(not workspace.view_mode.is_simple),
            checked=lambda: workspace.view_mode.is_simple,
        ),
        Command(
            "side_panel",
            tr("Side &panel"),
            lambda: window.central.toggle_side(),
            ("Ctrl+B",),
            "tune-variant",
            checked=lambda: not window.central.side.isHidden(),
        ),
        None,
        Command("zoom_in", tr("Zoom &in"), lambda: camera.zoom(_ZOOM), ("+", "="), "plus"),
        Command("zoom_out", tr("Zoom &out"), lambda: camera.zoom(1 / _ZOOM), ("-",), "minus"),
        Command("fit", tr("&Fit the orbit and plots"), camera.fit, ("F",), "fit-to-screen-outline"),
        Command(
            "enlarge",
            tr("&Enlarge each plot in turn"),
            camera.enlarge_next,
            ("Ctrl+Shift+E",),
            letter="E",
        ),
        *(
            Command(
                f"pan_{key.lower()}",
                text,
                partial(camera.pan, way),
                (f"Shift+{key}",),
            )
            for key, text, way in ways
        ),
    ]


def _play(workspace: Workspace) -> Menu:
    clock = workspace.clock
    return [
        Command("play", tr("&Play or pause"), clock.toggle, ("Space",)),
        Command(
            "step_forward", tr("Step &forward"), lambda: clock.step(1), ("Right",), "skip-next"
        ),
        Command("step_back", tr("Step &back"), lambda: clock.step(-1), ("Left",), "skip-previous"),
        Command("restart", tr("&Restart"), clock.restart, ("Home", "R"), "replay"),
        None,
        Command("faster", tr("F&aster"), lambda: clock.change_speed(1), ("Up",)),
        Command("slower", tr("&Slower"), lambda: clock.change_speed(-1), ("Down",)),
    ]


def _help(window: Host) -> Menu:
    entry = Command(
        "desktop", tr("Add to the applications &menu"), lambda: desktop.add_entry(window.workspace)
    )
    return [
        Command("manual", tr("&Manual"), window.show_manual, ("F1", "Ctrl+?")),
        Command("keys", tr("&Keys"), window.show_keys, ("?",)),
        *([entry] if desktop.HAS_ENTRIES else []),
        Command("about", tr("&About orbitviz"), window.show_about),
    ]
