"""licences.txt: the notices of all that a site redistributes, and the texts of their licences."""

import zipfile
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

from . import FOLDER
from .runtime import LIBRARIES


class _Work(NamedTuple):
    name: str
    holder: str
    licence: str  # its text is in licences/, or else is named by an address
    source: str

    def __str__(self) -> str:
        return f"{self.name}\n  Copyright (c) {self.holder}\n  Licence: {self.licence}\n  Source: https://{self.source}"


_FONT = _Work(
    "STIX Two Math (a subset, as assets/math.woff2)",
    "2001-2021 The STIX Fonts Project Authors",
    "OFL-1.1",
    "github.com/stipub/stixfonts",
)
_LUNR = _Work("Lunr", "2013 Oliver Nightingale", "MIT", "github.com/olivernn/lunr.js")
_LUNR_LANGUAGES = _Work("Lunr languages", "2014 Mihai Valentin", "MPL-1.1", "github.com/MihaiValentin/lunr-languages")
_THEME_PARTS = {
    "material": [
        _Work("clipboard.js", "Zeno Rocha", "MIT", "github.com/zenorocha/clipboard.js"),
        _Work(
            "escape-html",
            '2012-2013 TJ Holowaychuk, 2015 Andreas Lubbe, 2015 Tiancheng "Timothy" Gu',
            "MIT",
            "github.com/component/escape-html",
        ),
        _Work(
            "focus-visible",
            "its contributors",
            "https://www.w3.org/Consortium/Legal/2015/copyright-software-and-document",
            "github.com/WICG/focus-visible",
        ),
        _Work("Material Design Icons", "Pictogrammers", "Apache-2.0", "github.com/Templarian/MaterialDesign"),
        _Work(
            "RxJS",
            "2015-2018 Google, Inc., Netflix, Inc., Microsoft Corp. and contributors",
            "Apache-2.0",
            "github.com/ReactiveX/rxjs",
        ),
        _Work("tslib", "Microsoft Corporation", "0BSD", "github.com/microsoft/tslib"),
    ],
    "mkdocs": [
        _Work("Bootstrap", "2011-2023 The Bootstrap Authors", "MIT", "github.com/twbs/bootstrap"),
        _Work("Bootswatch", "2012-2023 Thomas Park", "MIT", "github.com/thomaspark/bootswatch"),
        _Work("Font Awesome's fonts", "2023 Fonticons, Inc.", "OFL-1.1", "github.com/FortAwesome/Font-Awesome"),
        _Work("Font Awesome's styles", "2023 Fonticons, Inc.", "MIT", "github.com/FortAwesome/Font-Awesome"),
    ],
}
_RUNTIME = [
    _Work("Pyodide", "the Pyodide contributors and Mozilla", "MPL-2.0", "github.com/pyodide/pyodide"),
    _Work(
        "CPython, within Pyodide; https://docs.python.org/3/license.html lists what it incorporates",
        "2001 Python Software Foundation",
        "Python-2.0",
        "github.com/python/cpython",
    ),
    _Work("Emscripten, within Pyodide", "2010-2014 Emscripten authors", "MIT", "github.com/emscripten-core/emscripten"),
    _Work("Temml", "2020 Ron Kok", "MIT", "github.com/ronkok/Temml"),
]
_FLINT = (
    "python-flint, with FLINT, GMP and MPFR, is unchanged in assets/runtime/python-flint.whl, where it can be\n"
    "replaced. Their sources are at https://github.com/flintlib/python-flint, https://flintlib.org,\n"
    "https://gmplib.org and https://www.mpfr.org. Their licences follow, as the wheel has them."
)
_THEME_PACKAGES = {"material": "mkdocs-material", "mkdocs": "mkdocs", "readthedocs": "mkdocs"}


def notices(theme: str | None, flint_wheel: Path | None) -> str:
    """`flint_wheel` is given if the site has the workbench's runtime."""
    works = [_FONT, _LUNR, _LUNR_LANGUAGES, *_THEME_PARTS.get(theme or "", []), *(_RUNTIME if flint_wheel else [])]
    sections = {"Works of others that this site may carry": "\n\n".join(map(str, works))}
    for licence in sorted({work.licence for work in works if "://" not in work.licence}):
        sections[licence] = (FOLDER / "licences" / f"{licence}.txt").read_text("utf-8")
    if package := _THEME_PACKAGES.get(theme or ""):
        sections[f"The theme, from {package}"] = distribution(package).read_text("licenses/LICENSE") or ""
    if flint_wheel:
        for library in LIBRARIES.values():
            files = [each for each in distribution(library).files or [] if each.name.startswith("LICENSE")]
            texts = [each.read_text("utf-8") for each in files]
            sections[f"{library}, within assets/runtime/lucas_core.zip"] = "\n".join(texts)
        sections["python-flint"] = _FLINT
        with zipfile.ZipFile(flint_wheel) as wheel:
            names = [name for name in wheel.namelist() if "/licenses/" in name and not name.endswith("/")]
            sections |= {name.partition("/licenses/")[2]: wheel.read(name).decode() for name in names}
    return "\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text.strip()}\n" for title, text in sections.items())
