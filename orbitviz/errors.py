"""The errors that a user can cause. Code tells them apart by their class, never by their words."""


class InputError(ValueError):
    """Bad input. The message names the cause in plain words.

    `field` is the scene key at fault, such as "force.radial", so that the window can show the
    message beside it.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class BadValueError(InputError):
    """A key has a value that it cannot take. `template` has {key} where the key is named."""

    def __init__(self, template: str, field: str) -> None:
        self._template = template
        super().__init__(self.naming(field), field)

    def naming(self, title: str) -> str:
        """The message, with the key called by this title."""
        return self._template.replace("{key}", title, 1)


class InwardLaunchError(InputError):
    """The launch is on the collision radius and heads inside it."""
