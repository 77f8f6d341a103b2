"""`orbitviz FILE` with a table."""

from orbitviz.app import main as app_main
from orbitviz.cli import main


def test_a_table_is_handed_to_the_window_as_an_opened_file(tmp_path, monkeypatch):
    (path := tmp_path / "star.csv").write_text("t,x,y\n0,1,0\n")
    runs = []
    monkeypatch.setattr(app_main, "run", lambda *arguments: runs.append(arguments))
    monkeypatch.setattr("gc.disable", lambda: None)
    assert main([str(path)]) == 0
    assert runs == [(None, False, "", path)]
