"""Running a build only as far as its files for Coq, so that `lucas verify` sees just what the build will."""

import io
import sys
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException

from ...errors import ClaimError
from ..blocks.gathering.coq_files import CoqFiles
from ..gate.faults import Fault
from .entry import LucasPlugin

_BARE_SITE = b"site_name: Pages\nplugins: [lucas]\nexclude_docs: '*.ipynb'\nmarkdown_extensions: [tables]\n"


class Collected(NamedTuple):
    files: CoqFiles
    faults: list[Fault]  # but for broken links, which show only in a finished site
    cache: Path


class _Enough(Exception):
    """The rest of the build would only publish."""


def collect(settings: Path | None, docs: Path | None, cache: Path | None) -> Collected:
    """`settings` is a mkdocs.yml, `docs` a folder of pages, and `cache` overrides the option cache_dir."""
    with TemporaryDirectory() as site, redirect_stdout(sys.stderr):
        try:
            return _collect(_config(settings, docs, site), cache)
        except MkDocsException as error:
            cause = error.__context__ if isinstance(error.__context__, MkDocsException) else error
            raise ClaimError(f"the site cannot be built: {cause.message}") from None


def _config(settings: Path | None, docs: Path | None, site: str) -> MkDocsConfig:
    if settings:
        return load_config(str(settings), site_dir=site, docs_dir=docs and str(docs.resolve()))
    folders = [docs.resolve().parent, Path()] if docs else [Path()]
    for file in (folder / f"mkdocs.{suffix}" for folder in folders for suffix in ("yml", "yaml")):
        if file.is_file():
            config = load_config(str(file), site_dir=site)
            if not docs or docs.samefile(config.docs_dir):
                return config
    if not (docs := docs or Path("docs")).is_dir():
        raise ClaimError("there is no mkdocs.yml here; run this beside one, or name the folder of pages")
    return load_config(io.BytesIO(_BARE_SITE), site_dir=site, docs_dir=str(docs.resolve()))


def _collect(config: MkDocsConfig, cache: Path | None) -> Collected:
    owners = [getattr(each, "__self__", None) for each in config.plugins.events["env"]]  # it may come as a hook
    if not (plugin := next((each for each in owners if isinstance(each, LucasPlugin)), None)):
        raise ClaimError(f"{config.config_file_path} does not have lucas under plugins")
    plugin.config.fetch_runtime = False
    plugin.config.cache_dir = str(cache.resolve()) if cache else plugin.config.cache_dir

    def stop(*_: Any, **__: Any) -> None:
        raise _Enough

    config.plugins.events["env"].append(stop)
    config.plugins.on_startup(command="build", dirty=False)
    try:
        build(config)
    except _Enough:
        pass
    finally:
        config.plugins.on_shutdown()
    done = plugin.build
    return Collected(CoqFiles({}, lambda _: None) if done.faults else done.coq, done.faults, done.cache)
