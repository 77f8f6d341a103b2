"""Which of a scene's plots are drawn."""

from orbitviz.cache import weakly_cached
from orbitviz.figure.page.layout import ROOMY_PLOTS
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.solution.solution import Solution


@weakly_cached
def shown_plots(solution: Solution) -> tuple[str, ...]:
    """Those with something to show that gives no answer away; any that needs room comes first."""
    view = solution.scene.view
    names = [
        name
        for name in view.plots
        if not (view.predict and plot_type(name).shows_future) and plot_type(name).applies(solution)
    ]
    return tuple(sorted(dict.fromkeys(names), key=lambda name: name not in ROOMY_PLOTS))
