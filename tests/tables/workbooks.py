"""The least that makes an .xlsx or an .ods file."""

import datetime
import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
OFFICE = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def xlsx_members(sheets):
    def cell(place, value):
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return f'<c r="{place}"><v>{value}</v></c>'

    members, listed, related = {}, "", ""
    for n, (name, rows) in enumerate(sheets.items(), 1):
        listed += f'<sheet name={quoteattr(name)} sheetId="{n}" r:id="r{n}"/>'
        related += (
            f'<Relationship Id="r{n}" Type="{RELATION}/worksheet" Target="worksheets/{n}.xml"/>'
        )
        body = ""
        for y, row in enumerate(rows, 1):
            cells = "".join(cell(f"{chr(65 + x)}{y}", value) for x, value in enumerate(row))
            body += f'<row r="{y}">{cells}</row>'
        members[f"xl/worksheets/{n}.xml"] = (
            f"<worksheet {MAIN}><sheetData>{body}</sheetData></worksheet>"
        )
    return members | {
        "_rels/.rels": f'<Relationships><Relationship Id="r" Type="{RELATION}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{RELATION}">'
        f"<sheets>{listed}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f"<Relationships>{related}</Relationships>",
    }


def xlsx(sheets):
    return zipped(xlsx_members(sheets))


def ods(sheets):
    def cell(value):
        if isinstance(value, str):
            inside = f'"string"><text:p>{escape(value)}</text:p>'
        elif isinstance(value, datetime.date):
            inside = f'"date" office:date-value="{value.isoformat()}">'
        else:
            inside = f'"float" office:value="{value}">'
        return f"<table:table-cell office:value-type={inside}</table:table-cell>"

    tables = ""
    for name, rows in sheets.items():
        body = "".join(
            f"<table:table-row>{''.join(map(cell, it))}</table:table-row>" for it in rows
        )
        tables += f"<table:table table:name={quoteattr(name)}>{body}</table:table>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {OFFICE}><office:body><office:spreadsheet>"
            f"{tables}</office:spreadsheet></office:body></office:document-content>",
        }
    )
