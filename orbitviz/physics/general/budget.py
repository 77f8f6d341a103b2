"""How much work a step-by-step integration may take before it is given up."""

STEP_BUDGET = 800_000
"""Some 20 seconds, and 200 MB of track."""

SLOW_STEP, EVENT = 10, 100
"""What a stiff step costs, and a close look at one step, in plain steps."""

_TRIAL = 1 / 16  # of the budget, after which a run that cannot finish is stopped
_HOPELESS = 100


class Budget:
    def __init__(self) -> None:
        self.spent = 0
        self._mark = 0, 0.0

    @property
    def share(self) -> float:
        return self.spent / STEP_BUDGET

    def is_used_up(self, time: float, goal: float) -> bool:
        """Or as good as that: an orbit that decays takes ever more laps for the same time."""
        spent, then = self._mark
        if self.share >= 1 or self.spent - spent < STEP_BUDGET * _TRIAL / 8:
            return self.share >= 1
        self._mark = self.spent, time
        pace = (time - then) / (self.spent - spent)
        slowing = 3 * pace < time / self.spent
        reach = pace * STEP_BUDGET * (1 if slowing else _HOPELESS)
        return self.share >= _TRIAL and goal - time > reach
