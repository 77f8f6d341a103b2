import errno
import os
import stat

import pytest

from orbitviz.errors import InputError
from orbitviz.storage.atomic import replacing, windows_name_fault, write_text

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links and permissions")


@pytest.fixture
def earlier(tmp_path):
    (path := tmp_path / "a.txt").write_text("earlier")
    return path


def test_the_file_changes_only_at_the_end(earlier):
    with replacing(earlier) as draft:
        draft.write_text("later")
        assert earlier.read_text() == "earlier"
    assert earlier.read_text() == "later"
    assert list(earlier.parent.iterdir()) == [earlier]


@pytest.mark.parametrize(
    ("number", "cause"),
    [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only"), (errno.EACCES, "read-only")],
)
def test_a_failing_disk_is_named_and_loses_nothing(earlier, monkeypatch, number, cause):
    def fail(descriptor):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=cause):
        write_text(earlier, "later")
    assert earlier.read_text() == "earlier"
    assert list(earlier.parent.iterdir()) == [earlier]


def test_an_interruption_leaves_no_draft(earlier):
    with pytest.raises(KeyboardInterrupt), replacing(earlier):
        raise KeyboardInterrupt
    assert list(earlier.parent.iterdir()) == [earlier]


@posix_only
@pytest.mark.parametrize(
    ("name", "cause"),
    [(".", "a folder"), ("a.txt/b", "folder does not exist"), ("n" * 300, "name is too long")],
)
def test_a_place_that_cannot_hold_a_file(earlier, name, cause):
    with pytest.raises(InputError, match=cause):
        write_text(earlier.parent / name, "later")


@posix_only
def test_a_link_and_the_permissions_survive(earlier):
    earlier.chmod(0o640)
    (link := earlier.with_name("link")).symlink_to(earlier)
    write_text(link, "later")
    assert link.is_symlink()
    assert (earlier.read_text(), stat.S_IMODE(earlier.stat().st_mode)) == ("later", 0o640)


def test_a_write_clears_abandoned_drafts_and_no_others(earlier):
    names = (".orbitviz-0123abcd.toml", ".orbitviz-00000000-7-0123abcd.png", ".orbitviz-notes.txt")
    released, elsewhere, not_a_draft = (earlier.with_name(name) for name in names)
    for path in (released, elsewhere, not_a_draft):
        path.touch()
    for path in (released, not_a_draft):
        os.utime(path, (0, 0))
    with replacing(earlier.with_name("video.mp4")) as under_way:
        write_text(earlier, "later")
        assert set(earlier.parent.iterdir()) == {earlier, under_way, elsewhere, not_a_draft}


@pytest.mark.parametrize(
    ("name", "cause"),
    [("con.csv", "device"), ("LPT1", "device"), ("a?.png", "“?”"), ("conic.csv", None)],
)
def test_names_that_windows_does_not_allow(name, cause):
    fault = windows_name_fault(name)
    assert cause in fault if cause else fault is None
