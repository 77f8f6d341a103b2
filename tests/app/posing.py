"""Posing a problem in the real window, as a student would from a book."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox


def law(user, text, **values):
    """Type the law, take up any offer of sliders, and give them these values."""
    enter(user, "Radial force", text)
    fill(user, **values)


def enter(user, title, text):
    user.type(title, text)
    control = user.control(title)
    if control.offer.isVisible():
        user.click(control.offer.text())
    assert not control.fault.isVisible(), control.fault.text()


def fill(user, **values):
    for title, value in values.items():
        titles = {"Direction": "Direction °", "Mass": "Particle's mass"}
        enter(user, titles.get(title, title), str(value))


def launch_by(user, way, **values):
    box = user.visible(QComboBox, lambda it: it.accessibleName() == "Launch by")
    box.showPopup()
    view = box.view()
    view.setCurrentIndex(view.model().index(box.findText(way, Qt.MatchFlag.MatchEndsWith), 0))
    QTest.keyClick(view, Qt.Key.Key_Return)
    user.settle()
    fill(user, **values)


def real_units(user, system=None, centre=None):
    user.unfold("Scene")
    if system:
        user.choose("Units", system)
    if centre:
        user.choose("Centre", centre)
