import re

from orbitviz.app.window.manual import pages
from orbitviz.locations import DOCS


def test_the_contents_are_in_the_readmes_order():
    readme = DOCS.with_name("README.md").read_text(encoding="utf-8")
    rows = "\n".join(line for line in readme.splitlines() if line.startswith("| ["))
    assert list(pages()) == re.findall(r"\(docs/(?:guide|reference)/([\w-]+)\.md\)", rows)
