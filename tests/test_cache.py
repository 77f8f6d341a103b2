import weakref

from orbitviz.cache import weakly_cached


class Subject:
    pass


def test_the_latest_result_is_kept_for_each_subject_and_goes_with_it():
    make = weakly_cached(lambda subject, span: Subject())
    one, other = Subject(), Subject()
    first = make(one, 1)
    assert make(other, 1) is not first
    assert make(one, 1) is first
    latest = weakref.ref(make(one, 2))
    assert latest() not in (None, first)
    del one
    assert latest() is None
