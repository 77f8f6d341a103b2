"""The edits that a teacher makes to the list of a class's scenes."""

from orbitviz.app.state.workspace import Workspace
from orbitviz.editing.completion import completed
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene


def add_present_scene(workspace: Workspace) -> None:
    """Make the scene on screen the class's last, so that later edits are saved with the class."""
    document, open_class, presentation = (
        workspace.document,
        workspace.open_class,
        workspace.presentation,
    )
    origin, scene = document.origin, document.scene
    seen = scene.seen(scene.view.time, workspace.camera.chosen, workspace.camera.plots)
    try:
        if document.worker.busy:  # the latest edit has yet to be worked out
            seen = completed(seen)
        if presentation.is_presenting or presentation.is_asking:  # the teaching goes on undisturbed
            open_class.add(seen)
            news = tr(
                "Added a copy as scene {number} of the class.", number=len(open_class.entries)
            )
        else:
            news = _take_in(workspace, seen)
    except InputError as error:
        workspace.complain(error)
        return
    if not origin.path:
        origin.saved = origin.latest  # the class now keeps it
        document.saved.emit()
    workspace.said.emit(news)


def _take_in(workspace: Workspace, scene: Scene) -> str:
    open_class, clock = workspace.open_class, workspace.clock
    t, was_playing = clock.t, clock.playing
    restored = open_class.take_in(scene)
    if not workspace.document.is_opening:  # to the user it is the same scene, so it goes on
        clock.seek(t)
        clock.play() if was_playing else clock.pause()
    news = tr(
        "Added as scene {count} of the class, which you are now editing.",
        count=len(open_class.entries),
    )
    return (
        news
        if restored is None
        else news + " " + tr("Scene {number} is as before your changes.", number=restored + 1)
    )


def duplicate(workspace: Workspace, place: int | None) -> None:
    """Copy a scene of the class. The copy goes first, so the scene on screen is the second."""
    if place is not None:
        try:
            workspace.open_class.add(workspace.open_class.entries[place].latest, place)
        except InputError as error:
            workspace.complain(error)
        else:
            workspace.open_class.settle()


def remove(workspace: Workspace, place: int | None) -> None:
    if place is not None:
        workspace.open_class.remove(place)
        workspace.said.emit(
            tr("Removed scene {place} from the class. Undo puts it back.", place=place + 1)
        )


def shift(workspace: Workspace, direction: int) -> None:
    if (place := workspace.open_class.place) is not None:
        workspace.open_class.move(place, place + direction)
