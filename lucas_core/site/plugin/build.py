"""One build of the site, in the order of the MkDocs events, with the gate at the end."""

import gc
import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from time import perf_counter
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import get_plugin_logger
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import clean_directory

from ...coq.records import Records
from .. import assets
from ..assets import runtime
from ..assets.font import math_font
from ..assets.notices import notices
from ..blocks.addresses import Addresses
from ..blocks.catalogue import Catalogue
from ..blocks.coq_files import CoqFiles, exports_of
from ..blocks.extensions import add_extensions
from ..blocks.prose import MathStore
from ..blocks.record import PageRecord
from ..blocks.running import PageRun
from ..gate.faults import Fault, PageError
from ..gate.links import broken_addresses
from ..gate.self_check import library_faults
from . import notebooks, settings
from .patches import catch_render_error
from .warnings import Warnings

_log = get_plugin_logger("lucas")


class Build:
    """`options` are those of the plugin."""

    def __init__(self, config: MkDocsConfig, options: Any) -> None:
        self._started = perf_counter()
        gc.unfreeze()
        self._config, self._options = config, options
        self._root = Path(config.config_file_path or "mkdocs.yml").resolve().parent
        self._site, self._cache = Path(config.site_dir).resolve(), self._root / options.cache_dir
        self._pages: dict[str, tuple[PageRecord, Page]] = {}
        self._faults: list[Fault] = []
        self._math = MathStore()
        self._warnings = Warnings()
        self._warnings.listen()
        settings.complete(config)
        add_extensions(config.markdown_extensions, config.mdx_configs, self._run_block)
        if settings.notebook_plugin(config):
            notebooks.prepare_kernels(runtime.PACKAGE.parent, self._cache)

    def empty_site(self) -> None:
        clean_directory(str(self._site))

    def on_files(self, files: Files) -> None:
        self.empty_site()  # --dirty then finds every page out of date; the gate and the indexes need them all
        settings.require_notebook_plugin(self._config, files)
        pages = [file for file in files.documentation_pages() if not file.inclusion.is_excluded()]
        urls = {file.src_uri: file.url.removeprefix("./") for file in pages}
        workbench = next((file.src_uri for file in pages if settings.has_workbench(file)), None)
        self._addresses = Addresses("", urls, workbench, settings.proofs_page(self._options.proofs_page, urls))
        if workbench and self._options.fetch_runtime:
            runtime.fetch(self._cache)
        missing = runtime.missing(self._cache) if workbench else []
        self._runtime_advice = runtime.advice(missing, self._options.fetch_runtime) if missing else ""
        self._has_runtime = bool(workbench and not missing)
        self._add_assets(files)

    def _add_assets(self, files: Files) -> None:
        """As with a theme's files, the author's file of the same name wins."""
        sources = {f"assets/{each.name}": each for each in (assets.FOLDER / "static").iterdir()}
        sources["assets/math.woff2"] = math_font(self._cache)
        for name, source in sources.items():
            if name not in files.src_uris and (self._addresses.workbench or source.suffix != ".js"):
                files.append(File.generated(self._config, name, abs_src_path=str(source)))
        wheel = runtime.flint_wheel(self._cache) if self._has_runtime else None
        texts = {
            "identities.json": "[]",  # so that pages can link to it; it is filled at the end
            "licences.txt": notices(self._config.theme.name, wheel),
        }
        for name, text in texts.items():
            if name not in files.src_uris:
                files.append(File.generated(self._config, name, content=text))

    def on_nav(self, nav: Navigation) -> None:
        self._order = {page.file.src_uri: place for place, page in enumerate(nav.pages)}
        try:
            self._faults += [Fault("lucas_core", None, message) for message in library_faults()]
        except Exception as error:
            self._faults.append(Fault("lucas_core", None, f"its self-check raised {type(error).__name__}: {error}"))

    def on_page_markdown(self, source: Page) -> None:
        name = source.file.src_uri
        file = os.path.relpath(source.file.abs_src_path or name, self._root).replace(os.sep, "/")
        addresses = replace(self._addresses, root="../" * source.url.count("/"))
        page = PageRecord(name, file, source.file.content_string, addresses)
        self._pages[name] = page, source
        self._run = PageRun(page)
        jupyter = settings.notebook_plugin(self._config)
        self._is_notebook = bool(jupyter and jupyter.should_include(source.file))
        self._download = Path(name).name if self._is_notebook and jupyter.config["include_source"] else None
        gc.freeze()  # earlier pages stay alive to the end; scanning them again makes a large site slow
        if self._is_notebook:
            page.faults += notebooks.silenced_cells(page)
            catch_render_error(source, lambda error: page.faults.append(notebooks.failure(page, error)))
        else:
            self._run.start()

    def _run_block(self, *arguments: Any, **more: Any) -> str:
        return self._run.run_block(*arguments, **more)

    def on_page_content(self, html: str) -> str:
        return self._run.finish(notebooks.restyled(html, self._download) if self._is_notebook else html)

    def on_env(self) -> None:
        in_order = [self._pages[uri] for uri in sorted(self._pages, key=lambda uri: self._order.get(uri, 10**9))]
        pages = [page for page, _ in in_order]
        sound = not any(page.faults for page in pages)
        records = Records(self._cache)
        self._coq = CoqFiles({page.name: exports_of(page, records) for page in pages if sound}, records.accepted_by)
        self._catalogue = Catalogue(pages, self._runtime_advice, self._coq)
        for page, source in in_order:
            html = source.content or ""
            try:
                html = self._catalogue.completed(html, page)
            except Exception as error:
                message = str(error) if isinstance(error, PageError) else f"{type(error).__name__}: {error}"
                page.faults += [page.at("from_site", message)] * sound  # it may follow from another fault
            source.content = self._math.hold(html)

    def on_post_page(self, html: str) -> str:
        html = self._math.restore(html)
        # Material's search box is a dialog without a name, which screen readers cannot announce.
        return html.replace('data-md-component="search" role="dialog"', 'data-md-component="search" role="search"')

    def on_post_build(self) -> str | None:
        """The report, if the site is not fit to publish."""
        self._coq.write(self._site)
        identities = [each for _, each in self._catalogue.identities.values()]
        index = [each.to_json() | {"coq": self._coq.to_json(each.id)} for each in identities]
        (self._site / "identities.json").write_text(json.dumps(index, indent=1) + "\n", "utf-8")
        if self._has_runtime:
            runtime.install(self._cache, self._site / "assets/runtime")
        elif self._runtime_advice:
            print(self._runtime_advice, file=sys.stderr)

        pages = [page for page, _ in self._pages.values()]
        faults = self._faults + [fault for page in pages for fault in page.faults]
        faults = faults or self._link_faults() or [Fault("mkdocs", None, each) for each in self._warnings.messages]
        if faults:
            return "The site is not fit to publish.\n\n" + "\n\n".join(map(str, dict.fromkeys(faults))) + "\n"
        for display in (each for page in pages for each in page.unchecked_displays):
            _log.info(str(display._replace(message=f"a display is unchecked: {display.message}")))
        print(_closing_line(pages, perf_counter() - self._started))
        return None

    def _link_faults(self) -> list[Fault]:
        sources = {Path(source.file.abs_dest_path).resolve(): page for page, source in self._pages.values()}
        faults: dict[str, Fault] = {}
        found = broken_addresses(self._site, self._config.site_url or "/", self._options.other_hosts)
        for built, address, problem in found:
            needle = address.rpartition("#")[2] if "anchor" in problem else address.rstrip("/").rpartition("/")[2]
            message = f"{problem}: {address}"
            if "another host" in problem:
                message += "\nServe a copy from docs, or allow the host with the lucas plugin's option other_hosts."
            fault = sources[built].at(needle, message) if built in sources else Fault(built.name, None, message)
            if fault.line or needle not in faults:  # a fault in the navigation is on every page, and is told once
                faults[f"{needle}{built if fault.line else ''}"] = fault
        return list(faults.values())


def _closing_line(pages: list[PageRecord], seconds: float) -> str:
    statuses = [each.verdict.status for page in pages for each in page.identities]
    steps = sum(page.step_count for page in pages)
    proved, unchecked = (sum(len(p.proved_displays) for p in pages), sum(len(p.unchecked_displays) for p in pages))
    proving = sum(verdict.seconds for page in pages for verdict in page.verdicts)
    return (
        f"{len(pages)} pages: {statuses.count('proved')} identities and {steps} steps proved, "
        f"{statuses.count('refuted')} misprints refuted; {proved} displays proved, {unchecked} unchecked; "
        f"proofs {proving:.1f} s, in all {seconds:.1f} s"
    )
