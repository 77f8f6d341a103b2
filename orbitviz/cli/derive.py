"""`orbitviz derive`: the working for a scene, and the check of an answer."""

import argparse
import re
from typing import Any

from orbitviz.algebra.plain import plain_text
from orbitviz.cli.output import print_json
from orbitviz.errors import InputError
from orbitviz.formula import Formula, tree
from orbitviz.formula.tree import Node
from orbitviz.i18n import tr
from orbitviz.solution.annotations import Checked, Working
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.checking import check_answer
from orbitviz.solution.working.derive import find_working
from orbitviz.storage.classes import read_scenes

_RESULTS = (
    "h",
    "energy",
    "speed",
    "r_min",
    "r_max",
    "radial_period",
    "apsidal_angle",
    "deflection",
    "end_time",
)
_RECIPROCALS = {
    "sec": "cos",
    "csc": "sin",
    "cot": "tan",
    "sech": "cosh",
    "csch": "sinh",
    "coth": "tanh",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("scene", metavar="SCENE", help=tr("a scene or class: its file or its name"))
    parser.add_argument(
        "--check", metavar="ANSWER", help=tr('judge a path or a result: "r (2 + θ²) = 2a"')
    )
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))


def run(options: argparse.Namespace) -> None:
    given = read_scenes(options.scene)
    if given.is_class and options.check is not None:
        raise InputError(tr("--check judges an answer to one scene, and this is a class."))
    reports, summaries = [], []
    for scene in given.scenes:
        solution = solve_scene(scene)
        checked = None if options.check is None else check_answer(options.check, solution)
        is_skipped = given.is_class and not (scene.activity.has_law or scene.curve)
        working = Working(()) if is_skipped else find_working(solution)
        reports.append(_report(working, checked))
        summaries.append(_summary(scene.title, working, checked))
    if options.json:
        print_json(reports if given.is_class else reports[0])
    else:
        print("\n\n".join(summaries))


def _report(working: Working, checked: Checked | None) -> dict[str, Any]:
    formulas = {key: _portable(formula) for key, formula in working.formulas.items()}
    return {
        "path": formulas.get("path"),
        "r_of_t": formulas.get("r_of_t"),
        "results": {key: formulas[key] for key in _RESULTS if key in formulas},
        "steps": [{"text": step.text, "latex": step.latex} for step in working.steps],
        **({"verdict": checked.verdict} if checked else {}),
    }


def _portable(formula: Formula) -> str:
    """With only the functions that most languages have, under the names that they give them."""

    def plain(node: Node) -> Node:
        if isinstance(node, tree.Leaf):
            return node
        node = tree.with_children(node, [plain(it) for it in tree.children(node)])
        if isinstance(node, tree.Call) and node.function in _RECIPROCALS:
            return tree.Quotient(tree.ONE, tree.Call(_RECIPROCALS[node.function], node.arguments))
        return node

    return re.sub(r"\barc(?=[a-z]+\()", "a", Formula.from_tree(plain(formula.tree)).text)


def _summary(title: str, working: Working, checked: Checked | None) -> str:
    lines = [title, ""] if title else []
    for step in working.steps:
        lines.append(step.text)
        if step.latex:
            lines.append(
                f"    {plain_text(step.latex)}" + (f" = {step.value}" if step.value else "")
            )
    if checked:
        lines += ["", f"{checked.text}: {checked.sentence} {checked.remark}".rstrip()]
    return "\n".join(lines)
