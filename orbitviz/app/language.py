"""The window's language. This is read before the rest of the app is imported."""

import json

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QSettings, QTranslator

from orbitviz.app.home import settings_file
from orbitviz.i18n import ENGLISH, language, languages

SETTING = "language"


def preferred_language() -> str:
    """The one chosen in the View menu; or else the first of the system's that has a catalogue."""
    stored = QSettings(str(settings_file()), QSettings.Format.IniFormat).value(SETTING)
    known = languages()
    chosen = [code for code in known if stored == json.dumps(code)]
    spoken = (name.replace("-", "_") for name in QLocale.system().uiLanguages())
    wanted = [code for name in spoken for code in (name, name.partition("_")[0])]
    return next((code for code in (*chosen, *wanted) if code in known), ENGLISH)


def language_name(code: str) -> str:
    """As its own speakers call it."""
    names = {ENGLISH: "English", "es": "español"}  # Qt would add a country to these
    name = names.get(code) or QLocale(code).nativeLanguageName() or code
    return name[0].upper() + name[1:]


def translate_qt(app: QCoreApplication) -> None:
    """Put Qt's own dialogs and menus in the same language."""
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if language() != ENGLISH and (translator := QTranslator(app)).load(
        f"qtbase_{language()}", folder
    ):
        app.installTranslator(translator)
