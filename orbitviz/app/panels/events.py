"""The group for what happens in flight: changes of the law, and burns."""

from orbitviz.app.panels.group import Group
from orbitviz.i18n import tr


class EventsGroup(Group):
    name, title = "changes", tr("Changes and burns")

    def starts_open(self) -> bool:
        scene = self.scene
        are_burns_wanted = "bodies_and_burns" in scene.view.controls and scene.has_fixed_centre
        return super().starts_open() or are_burns_wanted or bool(scene.changes)

    def build(self) -> None:
        from orbitviz.app.panels.event_controls import add_burn_controls, add_change_controls

        add_change_controls(self)
        add_burn_controls(self)
