"""Which of a scene's plots are drawn."""

from orbitviz.cache import weakly_cached
from orbitviz.figure.page.layout import ROOMY_PLOTS
from orbitviz.figure.page.question import shown_as
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.solution.solution import Solution


def allowed_plot(name: str, solution: Solution) -> type[Plot] | None:
    """The class that draws a plot; None if a question hides it."""
    kind = shown_as(plot_type(name), solution.scene)
    if not (kind and issubclass(kind, Plot)):
        return None
    return kind if kind is plot_type(name) or kind.applies(solution) else None


@weakly_cached
def revealed_plots(solution: Solution) -> tuple[str, ...]:
    """Those with something to show; any that needs room comes first."""
    if solution.scene.view.working and plot_type("derivation").applies(solution):
        return ("derivation",)  # it needs the whole column
    kinds = {name: plot_type(name) for name in solution.scene.view.plots}
    names = [
        kind.instead(solution) or name for name, kind in kinds.items() if kind.applies(solution)
    ]
    return tuple(sorted(dict.fromkeys(names), key=lambda name: name not in ROOMY_PLOTS))


def shown_plots(solution: Solution) -> tuple[str, ...]:
    """Those, less any that a question hides."""
    return tuple(name for name in revealed_plots(solution) if allowed_plot(name, solution))
