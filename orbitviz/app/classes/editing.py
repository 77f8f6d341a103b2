"""The edits that a teacher makes to the list of a class's scenes."""

from orbitviz.app.state.workspace import Workspace
from orbitviz.errors import InputError
from orbitviz.scene.scene import Scene


def add_present_scene(workspace: Workspace) -> None:
    """The class gets a copy, so the scene can be changed and added again."""
    document, open_class = workspace.document, workspace.open_class
    origin, scene = document.origin, document.scene
    if _add(
        workspace,
        scene.seen(scene.view.time, workspace.camera.chosen, workspace.camera.plots),
        None,
    ):
        if not origin.path:
            origin.saved = scene  # the class now keeps it
            document.saved.emit()
        workspace.said.emit(f"Added as scene {len(open_class.entries)} of the class.")


def duplicate(workspace: Workspace, place: int | None) -> None:
    """The copy goes first, so that the scene on screen is the second of the two."""
    if place is not None:
        _add(workspace, workspace.open_class.entries[place].latest, place)


def remove(workspace: Workspace, place: int | None) -> None:
    if place is not None:
        workspace.open_class.remove(place)
        workspace.said.emit(f"Removed scene {place + 1} from the class. Undo puts it back.")


def shift(workspace: Workspace, direction: int) -> None:
    if (place := workspace.open_class.place) is not None:
        workspace.open_class.move(place, place + direction)


def _add(workspace: Workspace, scene: Scene, place: int | None) -> bool:
    try:
        workspace.open_class.add(scene, place)
    except InputError as error:
        workspace.complain(error)
        return False
    return True
