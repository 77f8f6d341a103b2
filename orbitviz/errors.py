"""The errors that a user can cause. Code tells them apart by their class, never by their words."""


class InputError(ValueError):
    """Bad input. The message names the cause in plain words.

    `field` is the scene key at fault, such as "force.radial", so that the window can show the
    message beside it.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class InwardLaunchError(InputError):
    """The launch is on the collision radius and heads inside it."""
