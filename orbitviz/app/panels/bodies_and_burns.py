"""The one folded group that turns on two bodies or burns, and then holds their controls."""

from orbitviz.app.panels.group import Group


class BodiesGroup(Group):
    name, title = "bodies_and_burns", "Two bodies"

    def build(self) -> None:
        from orbitviz.app.panels.body_controls import add_body_controls

        add_body_controls(self)

    def applies(self) -> bool:
        force = self.scene.force
        return force is not None and force.angular_velocity is None


class BodiesAndBurnsGroup(BodiesGroup):
    title = "Two bodies, or burns"

    def build(self) -> None:
        from orbitviz.app.panels.burn_controls import add_burn_controls

        super().build()
        add_burn_controls(self)
