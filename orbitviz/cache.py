"""A cache that never keeps its subject alive: one motion can take tens of megabytes."""

import functools
import weakref
from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, TypeVar

Subject = TypeVar("Subject")
Result = TypeVar("Result")
Rest = ParamSpec("Rest")


def weakly_cached(
    function: Callable[Concatenate[Subject, Rest], Result],
) -> Callable[Concatenate[Subject, Rest], Result]:
    """Cache the latest result while the first argument lives. The result must not refer to it."""
    kept: weakref.WeakKeyDictionary[Subject, tuple[Any, Result]] = weakref.WeakKeyDictionary()

    @functools.wraps(function)
    def cached(subject: Subject, /, *rest: Rest.args, **named: Rest.kwargs) -> Result:
        entry = kept.get(subject)
        if entry is None or entry[0] != (rest, named):
            entry = kept[subject] = (rest, named), function(subject, *rest, **named)
        return entry[1]

    return cached
