"""One run of `mkdocs serve`. This outlives the reloading of lucas_core, so it imports little of it."""

import importlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.utils.yaml import get_yaml_loader, yaml_load

from ...memory import Memory
from ..patches import release_earlier_builds
from .inputs import Inputs
from .tracing import is_installed

_PACKAGE = Path(__file__).resolve().parents[3]


class Session:
    def __init__(self) -> None:
        # A new .pyc in a watched package would set off another build.
        sys.dont_write_bytecode = True
        os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
        self.inputs, self.memory = Inputs(), Memory(keeps=True)
        self._is_new = True

    def refresh(self) -> None:
        """After any change outside the pages, the next build is as if the server had just been started."""
        release_earlier_builds()
        if not self.inputs.take_changes():
            return
        self.memory, self._is_new = Memory(keeps=True), True
        package = [name for name in sys.modules if name.partition(".")[0] == "lucas_core"]
        for name in {*package, *dict(_own_modules())}:
            del sys.modules[name]
        importlib.invalidate_caches()

    def start_build(self, config: MkDocsConfig, cache: Path) -> None:
        self.inputs.outputs = tuple(os.path.join(each, "") for each in (config.site_dir, cache))
        if not self._is_new:
            return
        self._is_new = False
        for each in (str(_PACKAGE), *config.watch):
            self.inputs.add_folder(os.path.abspath(each), but=config.docs_dir)
        if config.config_file_path:
            with self.inputs.tracing(), open(config.config_file_path, "rb") as file:
                yaml_load(file, get_yaml_loader(config=config))  # for the files that it inherits

    def end_build(self) -> None:
        """A page may use a module that a hook had loaded already."""
        self.inputs.add(file for _, file in _own_modules())


def _own_modules() -> Iterator[tuple[str, str]]:
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__dict__", {}).get("__file__")
        if isinstance(file, str) and file.endswith(".py") and not is_installed(file) and not name.startswith("__"):
            yield name, os.path.abspath(file)
