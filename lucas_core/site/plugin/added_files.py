"""The files that the plugin adds to a site: styles, the font, notices, and what the workbench needs."""

from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

from .. import assets
from ..assets import runtime
from ..assets.font import math_font
from ..assets.notices import notices
from ..memory import Memory


class AddedFiles:
    def __init__(self, cache: Path, has_workbench: bool, fetches: bool, memory: Memory) -> None:
        self._cache, self._has_workbench, self._memory = cache, has_workbench, memory
        if has_workbench and fetches and not memory.find("fetched", None):  # offline, each try may take minutes
            runtime.fetch(cache)
            memory.keep("fetched", None, True)
        missing = runtime.missing(cache) if has_workbench else []
        self.runtime_advice = runtime.advice(missing, fetches) if missing else ""
        self._has_runtime = has_workbench and not missing

    def add_to(self, files: Files, config: MkDocsConfig) -> None:
        """As with a theme's files, the author's file of the same name wins."""
        sources = {f"assets/{each.name}": each for each in sorted((assets.FOLDER / "static").iterdir())}
        sources["assets/math.woff2"] = math_font(self._cache)
        wanted = {name: each for name, each in sources.items() if self._has_workbench or each.suffix != ".js"}
        wheel = runtime.flint_wheel(self._cache) if self._has_runtime else None
        texts = {
            "identities.json": "[]",  # so that pages can link to it; it is filled at the end
            "licences.txt": notices(config.theme.name, wheel),
        }
        added = [File.generated(config, name, abs_src_path=str(each)) for name, each in wanted.items()]
        for file in added + [File.generated(config, name, content=text) for name, text in texts.items()]:
            if file.src_uri not in files.src_uris:
                files.append(file)

    def install_runtime(self, site: Path) -> None:
        if self._has_runtime:
            package = self._memory.recall("package", None, runtime.packed_package)
            runtime.install(self._cache, package, site / "assets/runtime")
