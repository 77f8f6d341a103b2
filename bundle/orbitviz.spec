# PyInstaller's recipe. It supplies Analysis, PYZ, EXE, COLLECT, BUNDLE and workpath.
import sys
from importlib.metadata import version
from pathlib import Path

from bundle import contents, icon, notices

found = Analysis(
    ["launch.py"],
    binaries=contents.loaded_libraries(),
    datas=contents.data_files(),
    excludes=contents.UNUSED_MODULES,
    # It opens its templates by paths such as oxml/../templates, so those folders must exist.
    module_collection_mode={"pptx": "pyz+py"},
)
binaries = contents.needed_binaries(found.binaries)
data = contents.needed_data(found.datas)
notices.write(Path(workpath, notices.FOLDER), [*found.pure, *binaries])
picture = icon.write(Path(workpath))

program = EXE(
    PYZ(found.pure),
    found.scripts,
    exclude_binaries=True,
    name="orbitviz",
    console=sys.platform == "linux",
    icon=picture,
)
folder = COLLECT(program, binaries, data, name="orbitviz")

if sys.platform == "darwin":
    documents = {
        "CFBundleTypeName": "Scene, class or table",
        "CFBundleTypeExtensions": ["toml", "png", "csv", "tsv", "txt", "dat", "xlsx", "ods"],
        "CFBundleTypeRole": "Viewer",
        "LSHandlerRank": "Alternate",  # offered under Open With, and never made the default
    }
    BUNDLE(
        folder,
        name="orbitviz.app",
        icon=picture,
        version=version("orbitviz"),
        info_plist={"CFBundleDocumentTypes": [documents], "NSPrincipalClass": "NSApplication"},
    )
