"""Everything the user can ask for, declared once for the menus, the keys and the key sheet."""

from functools import partial

from orbitviz.app.state.workspace import Workspace
from orbitviz.app.window import desktop
from orbitviz.app.window.command import Command, Host, Menu
from orbitviz.app.window.teach_commands import class_menu, teach_menu
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.page.layout import TEXT_SIZES

_ZOOM = 1.4
_SIZE_STEP = 0.1


def menus(window: Host) -> dict[str, Menu]:
    return {
        "&File": _file(window),
        "&Edit": _edit(window),
        "&View": _view(window),
        "&Play": _play(window.workspace),
        "&Class": class_menu(window),
        "&Teach": teach_menu(window),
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
        Command("save_png", "Save PN&G…", pictures.save, ("Ctrl+Shift+P",)),
        Command("export", "&Export…", partial(window.export, "export"), ("Ctrl+E",)),
        Command("screenshot", "N&umbered screenshot", pictures.screenshot, ("F12",), letter="S"),
        None,
        Command("worksheet", "&Worksheet and answers…", partial(window.export, "worksheet")),
        Command("slides", "S&lides…", partial(window.export, "slides")),
        Command("print", "&Print…", partial(window.export, "print"), ("Ctrl+P",)),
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
        Command("formula", "Type the &formula", lambda: window.central.type_formula(), ("Ctrl+F",)),
        Command("copy", "&Copy the picture", window.pictures.copy, ("Ctrl+C",)),
        Command("paste", "&Paste a table of positions", window.files.paste_table, ("Ctrl+V",)),
    ]


def _view(window: Host) -> Menu:
    workspace = window.workspace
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
        Command(
            "simple_view",
            "Simple &view",
            lambda: workspace.view_mode.choose(not workspace.view_mode.is_simple),
            checked=lambda: workspace.view_mode.is_simple,
        ),
        Command(
            "side_panel",
            "Side &panel",
            lambda: window.central.toggle_side(),
            ("Ctrl+B",),
            "tune-variant",
            checked=lambda: not window.central.side.isHidden(),
        ),
        None,
        Command("zoom_in", "Zoom &in", lambda: camera.zoom(_ZOOM), ("+", "="), "plus"),
        Command("zoom_out", "Zoom &out", lambda: camera.zoom(1 / _ZOOM), ("-",), "minus"),
        Command("fit", "&Fit the orbit and plots", camera.fit, ("F",), "fit-to-screen-outline"),
        Command(
            "enlarge",
            "&Enlarge each plot in turn",
            camera.enlarge_next,
            ("Ctrl+Shift+E",),
            letter="E",
        ),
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


def _help(window: Host) -> Menu:
    entry = Command(
        "desktop", "Add to the applications &menu", lambda: desktop.add_entry(window.workspace)
    )
    return [
        Command("manual", "&Manual", window.show_manual, ("F1", "Ctrl+?")),
        Command("keys", "&Keys", window.show_keys, ("?",)),
        *([entry] if desktop.HAS_ENTRIES else []),
        Command("about", "&About orbitviz", window.show_about),
    ]
