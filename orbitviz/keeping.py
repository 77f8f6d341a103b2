"""A cache that never keeps its subject alive: one motion can take tens of megabytes."""

import functools
import weakref
from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, TypeVar

Subject = TypeVar("Subject")
Result = TypeVar("Result")
Rest = ParamSpec("Rest")


def kept_with_subject(
    function: Callable[Concatenate[Subject, Rest], Result],
) -> Callable[Concatenate[Subject, Rest], Result]:
    """Keep the latest result for as long as the first argument lives. It must not refer to it."""
    kept: weakref.WeakKeyDictionary[Subject, tuple[Any, Result]] = weakref.WeakKeyDictionary()

    @functools.wraps(function)
    def keeping(subject: Subject, /, *rest: Rest.args, **named: Rest.kwargs) -> Result:
        entry = kept.get(subject)
        if entry is None or entry[0] != (rest, named):
            entry = kept[subject] = (rest, named), function(subject, *rest, **named)
        return entry[1]

    return keeping
