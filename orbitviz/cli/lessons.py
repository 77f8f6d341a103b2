"""`orbitviz lessons`"""

import argparse
import itertools

from orbitviz.cli.output import print_json
from orbitviz.i18n import lesson_words, tr
from orbitviz.storage.classes import read_covers
from orbitviz.storage.lessons import CLASSES, read_lessons


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help=tr("print a JSON list"))


def run(options: argparse.Namespace) -> None:
    lessons, _ = read_lessons()
    if options.json:
        print_json([{"name": it.name, "title": it.title, "topic": it.topic} for it in lessons])
        return
    lessons += read_covers(CLASSES)[0]
    width = max(len(lesson.name) for lesson in lessons)
    for topic, group in itertools.groupby(lessons, lambda lesson: lesson.topic):
        print(lesson_words(topic))
        for lesson in group:
            print(f"  {lesson.name:{width}}  {lesson_words(lesson.title)}")
