"""The child process that turns a workbook on stdin into JSON on stdout: each sheet as text.

A damaged or hostile workbook can make its reader abort or ask for all the memory there is, and
only this process then suffers.
"""

import datetime
import io
import json
import sys

MOST_SHEETS = 200
MOST_CELLS = 5_000_000
_MOST_MEMORY = 2 * 2**30


def _cell_text(value: object) -> str:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if isinstance(value, float):
        # 1.234 could be read as a thousand and more, were another cell typed with a comma.
        text = repr(value).removesuffix(".0")
        return text + "0" * (text[-4:-3] == "." and "e" not in text)
    return " ".join(str(value).replace('"', "″").split())


def _sheets(data: bytes) -> dict[str, str] | str:
    """The visible sheets with tabs between their cells, or else the limit that is passed."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book, sheets, cells = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}, 0
    if len(book.sheet_names) > MOST_SHEETS:
        return f"{MOST_SHEETS} sheets"
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = book.get_sheet_by_name(about.name)
            if (cells := cells + sheet.height * sheet.width) > MOST_CELLS:
                return f"{MOST_CELLS:,} cells"
            # Blank rows are kept, so that a line's number is its row's.
            above = "\n" * sheet.start[0] if sheet.start else ""
            lines = ("\t".join(map(_cell_text, row)) for row in sheet.to_python())
            sheets[about.name] = above + "\n".join(lines)
    return sheets


def main() -> None:
    if sys.platform == "linux":
        import resource

        allowed = resource.getrlimit(resource.RLIMIT_DATA)[1]
        if not 0 <= allowed < _MOST_MEMORY:
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, allowed))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.stdout.buffer.write(json.dumps(_sheets(sys.stdin.buffer.read())).encode())
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
