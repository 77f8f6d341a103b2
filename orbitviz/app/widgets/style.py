"""How the controls look: the figure's theme and typeface, at a size that suits the screen."""

from PySide6.QtGui import QColor, QFont, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from orbitviz.app.widgets.icons import INK
from orbitviz.figure.drawing.fonts import FAMILY, load_fonts
from orbitviz.figure.drawing.theme import Theme
from orbitviz.locations import RESOURCES

# A desktop has fonts of its own for some kinds of widget, which only a style sheet overrules.
_SHEET = """
QMenuBar, QMenu, QToolTip, QMessageBox, QHeaderView, QAbstractItemView {{
    font-family: "{family}"; font-size: {e10}px; }}
QToolTip {{ background: {card}; color: {text}; border: 1px solid {edge}; padding: {e2}px; }}
QMenuBar {{ background: {card}; border-bottom: 1px solid {line}; }}
QMenuBar::item {{ padding: {e3}px {e7}px; }}
QMenuBar::item:selected {{ background: {hover}; }}
QMenu {{ background: {card}; border: 1px solid {edge}; padding: {e3}px; }}
QMenu::item {{ padding: {e3}px {e15}px {e3}px {e7}px; border-radius: {e3}px; }}
QMenu::item:selected {{ background: {accent}; color: white; }}
QMenu::item:disabled {{ color: {axis}; }}
QMenu::separator {{ height: 1px; background: {line}; margin: {e3}px; }}
QScrollArea, QListView, QTextBrowser {{ border: none; }}
QScrollBar:vertical {{ background: transparent; width: {e7}px; }}
QScrollBar::handle:vertical {{ background: {edge}; border-radius: {e2}px; margin: 1px;
    min-height: {e20}px; }}
QScrollBar:horizontal {{ background: transparent; height: {e7}px; }}
QScrollBar::handle:horizontal {{ background: {edge}; border-radius: {e2}px; margin: 1px;
    min-width: {e20}px; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QLineEdit, QPlainTextEdit {{ background: {background}; border: 1px solid {edge};
    border-radius: {e4}px; padding: {e2}px {e3}px; }}
QPushButton, QComboBox {{ background: {raised}; border: 1px solid {line};
    border-radius: {e4}px; padding: {e4}px {e7}px; }}
QPushButton:hover, QComboBox:hover, QToolButton:hover {{ background: {hover}; }}
QPushButton:disabled, QComboBox:disabled {{ color: {axis}; }}
QPushButton:checked, QPushButton[primary="true"], QMessageBox QPushButton:default {{
    background: {accent}; color: white; border-color: {accent}; }}
QPushButton[primary="true"]:hover, #play:hover {{ background: {bright}; }}
QPushButton[primary="true"]:disabled {{ background: {raised}; border-color: {line};
    color: {axis}; }}
QComboBox {{ combobox-popup: 0; }}
QComboBox::drop-down {{ border: none; width: {e20}px; }}
QComboBox::down-arrow {{ image: url("{icons}/down.svg"); width: {e10}px; height: {e10}px; }}
QComboBox QAbstractItemView {{ background: {card}; border: 1px solid {edge}; outline: none; }}
QComboBox QAbstractItemView::item {{ padding: {e3}px; }}
QToolButton {{ border: 1px solid transparent; border-radius: {e4}px; padding: {e3}px; }}
QToolButton:checked {{ background: {hover}; }}
#play {{ background: {accent}; border: 2px solid {accent}; border-radius: {play}px; }}
#heading {{ background: none; border: 1px solid transparent; text-align: left; font-weight: 600;
    color: {text}; padding: {e4}px 0; }}
#subheading {{ background: none; border: 1px solid transparent; text-align: left; padding: 0; }}
QLineEdit:focus, QPlainTextEdit:focus, QPushButton:focus, QComboBox:focus, QToolButton:focus,
    #heading:focus, #subheading:focus {{ border-color: {focus}; }}
#play:focus, QPushButton[primary="true"]:focus {{ border-color: {text}; }}
QLineEdit[faulty="true"] {{ border-color: {warning}; }}
QCheckBox {{ spacing: {e5}px; }}
QCheckBox::indicator {{ width: {e11}px; height: {e11}px; border: 1px solid {edge};
    border-radius: {e3}px; background: {background}; }}
QCheckBox::indicator:checked {{ background: {accent}; border-color: {accent};
    image: url("{icons}/tick.svg"); }}
QCheckBox::indicator:focus {{ border-color: {text}; }}
QSlider {{ min-height: {e15}px; }}
QSlider::groove {{ height: 4px; border-radius: 2px; background: {edge}; }}
QSlider::sub-page {{ border-radius: 2px; background: {accent}; }}
QSlider::handle {{ width: {knob}px; margin: -{overhang}px 0; border-radius: {knob_radius}px;
    background: {knob_colour}; }}
QSlider::handle:hover, QSlider::handle:focus {{ background: {focus}; }}
QProgressBar {{ background: {line}; border: none; border-radius: 3px; max-height: 6px; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 3px; }}
#segments {{ background: {background}; border: 1px solid {line}; border-radius: {e5}px; }}
#segments QPushButton {{ background: none; border-color: transparent; padding: {e2}px {e7}px; }}
#segments QPushButton:checked, #controls #segments QPushButton:checked {{ background: {hover};
    color: {text}; border-color: {edge}; font-weight: 600; }}
#controls QPushButton {{ background: {card}; }}
#controls #segments QPushButton {{ background: none; }}
#tabs QPushButton {{ background: none; border: none; border-bottom: 2px solid {line};
    border-radius: 0; color: {muted}; padding: {e2}px; }}
#tabs QPushButton:checked {{ border-color: {focus}; color: {text}; }}
#link {{ background: none; border-color: transparent; color: {muted}; padding: {e2}px 0; }}
#link:hover, #tabs QPushButton:hover {{ color: {text}; }}
#picture {{ background: {card}; border: 2px solid {line}; border-radius: {e6}px; }}
#picture:checked, #controls #picture:checked {{ background: {background}; border-color: {focus}; }}
#picture:hover {{ background: {raised}; }}
#worded {{ font-weight: 600; padding: 0 {e2}px; }}
#link:focus, #picture:focus, #segments QPushButton:focus, #tabs QPushButton:focus {{
    border-color: {text}; }}
#group {{ border-top: 1px solid {line}; }}
#side {{ border-right: 1px solid {line}; }}
#transport, #strip, #notes {{ border-top: 1px solid {line}; }}
#strip {{ background: {background}; border-top-color: {edge}; }}
#contents {{ background: {card}; outline: none; }}
#contents::item {{ padding: {e4}px; border-radius: {e4}px; }}
#contents::item:selected {{ background: {accent}; color: white; }}
#controls {{ background: {raised}; border-top: 1px solid {edge}; }}
#notes QLabel {{ font-size: {e11}px; }}
#controls QLabel, #controls QPushButton {{ font-size: {e12}px; }}
#controls QToolButton:checked {{ background: {accent}; }}
#controls QSlider {{ min-height: {large_slider}px; }}
#controls QSlider::handle {{ margin: -{large_overhang}px 0; }}
#banner {{ background: {raised}; border: 1px solid {edge}; border-radius: {e7}px; }}
#banner[faulty="true"] {{ border: 2px solid {warning}; }}
QLabel[tone="muted"] {{ color: {muted}; }}
QLabel[tone="fault"] {{ color: {warning}; }}
QLabel[tone="strong"] {{ font-weight: 600; }}
QLabel[tone="right"] {{ color: {velocity}; font-weight: 600; }}
QLabel[tone="question"] {{ background: {raised}; border-left: 3px solid {accent};
    padding: {e5}px; }}
QLabel[tone="answer"] {{ background: {raised}; border-left: 3px solid {velocity};
    padding: {e5}px; }}
"""

_ACCENT = "#6a4df0"
_PLAY_RADIUS = 1.65
_enlargement = 1.0


def usual_em() -> int:
    """The height of the controls' type in pixels, before the user enlarges it."""
    screen = QGuiApplication.primaryScreen()
    return min(max(round(screen.size().height() / 72) if screen else 0, 13), 28)


def em(multiple: float = 1) -> int:
    """Pixels in so many heights of the controls' type."""
    return round(multiple * round(usual_em() * _enlargement))


def play_size() -> int:
    return 2 * em(_PLAY_RADIUS)


def _mixed(base: str, towards: str, share: float) -> str:
    a, b = QColor(base), QColor(towards)
    pairs = ((a.red(), b.red()), (a.green(), b.green()), (a.blue(), b.blue()))
    return QColor(*(round(x + share * (y - x)) for x, y in pairs)).name()


def apply_style(theme: Theme, text_size: float = 1.0) -> None:
    """Style the whole app. The controls grow with `text_size`, but never shrink with it."""
    global _enlargement
    _enlargement = max(text_size, 1.0)
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    is_dark = QColor(theme.background).lightness() < 128
    colours = {
        "raised": _mixed(theme.card, theme.axis, 0.2 if is_dark else 0.1),
        "hover": _mixed(theme.card, theme.axis, 0.4 if is_dark else 0.22),
        "line": _mixed(theme.card, theme.axis, 0.28),
        "edge": _mixed(theme.card, theme.axis, 0.55),
        "accent": _ACCENT,
        "bright": _mixed(_ACCENT, "white", 0.12),
        "focus": _mixed(_ACCENT, theme.text, 0.45),
        "knob_colour": theme.text if is_dark else _ACCENT,
    }
    radius = em(0.58)
    sheet = _SHEET.format(
        **vars(theme),
        **colours,
        **{f"e{tenths}": em(tenths / 10) for tenths in range(1, 21)},
        family=FAMILY,
        icons=(RESOURCES / "icons").as_posix(),
        play=int((_PLAY_RADIUS - 0.04) * em()),  # more than half its side would make it square
        knob=2 * radius,
        knob_radius=radius,
        overhang=radius - 2,
        large_slider=em(2.4),
        large_overhang=em(0.85),
    )
    if sheet == app.styleSheet():
        return
    if not app.styleSheet():
        load_fonts()
        app.setStyle("Fusion")
    face = QFont(FAMILY)
    face.setPixelSize(em())
    face.setFeature(QFont.Tag("calt"), 0)  # or a typed 2*3 would show as 2×3
    app.setFont(face)
    INK.setRgb(QColor(theme.text).rgb())
    app.setPalette(_palette(theme, colours["raised"]))
    app.setStyleSheet(sheet)


def _palette(theme: Theme, raised: str) -> QPalette:
    palette, role = QPalette(QColor(raised), QColor(theme.card)), QPalette.ColorRole
    inks = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, colour in (
        (inks, theme.text),
        ((role.Base, role.AlternateBase), theme.background),
        ((role.PlaceholderText,), theme.axis),
        ((role.Highlight, role.Accent), _ACCENT),
        ((role.Link,), theme.potential),
        ((role.HighlightedText,), "white"),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in inks:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.axis))
    return palette
