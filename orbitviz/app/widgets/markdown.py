"""Showing a page of Markdown, with the room and the rules that Qt's own rendering lacks."""

import re

from PySide6.QtGui import (
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from orbitviz.app.widgets.style import em

_HEADING_SIZES = {1: 1.9, 2: 1.4}


def set_markdown(browser: QTextBrowser, text: str) -> None:
    """Each heading becomes an anchor, named as the links of a Markdown page name it."""
    document = browser.document()
    document.setMarkdown(text, QTextDocument.MarkdownFeature.MarkdownDialectGitHub)
    document.setDocumentMargin(em(1.5))
    edit = QTextCursor(document)
    edit.beginEditBlock()
    block = document.begin()
    while block.isValid():
        _style_block(block, browser)
        block = block.next()
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            _style_table(table, browser)
    edit.endEditBlock()
    browser.moveCursor(QTextCursor.MoveOperation.Start)


def _style_block(block: QTextBlock, browser: QTextBrowser) -> None:
    cursor, layout = QTextCursor(block), block.blockFormat()
    cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
    if level := layout.headingLevel():
        layout.setTopMargin(em(1.4) if level > 1 else 0)
        layout.setBottomMargin(em(0.5))
        heading = QTextCharFormat()
        heading.setFontWeight(600)
        heading.setProperty(QTextFormat.Property.FontPixelSize, em(_HEADING_SIZES.get(level, 1.15)))
        heading.setAnchor(True)
        heading.setAnchorNames([re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")])
        cursor.setCharFormat(heading)
    elif layout.hasProperty(QTextFormat.Property.BlockCodeFence):
        layout.setBackground(browser.palette().window())
        layout.setNonBreakableLines(False)
    elif not cursor.currentTable() and not block.textList():
        layout.setTopMargin(em(0.7))
        layout.setBottomMargin(em(0.7))
    cursor.setBlockFormat(layout)


def _style_table(table: QTextTable, browser: QTextBrowser) -> None:
    style = table.format()
    style.setBorder(1)
    style.setBorderCollapse(True)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(browser.palette().placeholderText())
    style.setCellPadding(em(0.4))
    style.setCellSpacing(0)
    style.setBottomMargin(em(0.6))
    # At 100 the border overhangs by a pixel, which brings up a scroll bar.
    style.setWidth(QTextLength(QTextLength.Type.PercentageLength, 99.5))
    table.setFormat(style)
