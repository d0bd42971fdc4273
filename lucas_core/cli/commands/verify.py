"""Have Coq check the identities of a site, so that its next build can say so."""

import argparse
import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import ClaimError
from ..overwriting import require_replaceable
from ..shared import EXIT_CODES

if TYPE_CHECKING:
    from ...site.plugin.collecting import Collected


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("docs", nargs="?", type=Path, help="the folder of the pages, if not that of mkdocs.yml")
    parser.add_argument("--config-file", type=Path, metavar="FILE", help="in place of mkdocs.yml")
    parser.add_argument("--cache-dir", type=Path, help="in place of the plugin's option cache_dir")
    parser.epilog = (
        "exit codes: 0 all accepted, 1 a claim is refuted, "
        "2 bad input, another fault in a page, no Coq, or a file that Coq does not accept"
    )


def run(options: argparse.Namespace) -> int:
    from ...coq.checking import HOW_TO_GET_COQ, installed_version

    if options.docs and not options.docs.is_dir():
        raise ClaimError(f"there is no folder {options.docs}; run this beside mkdocs.yml, or name the folder of pages")
    if not (version := installed_version()):
        raise ClaimError(HOW_TO_GET_COQ)
    try:
        from ...site.plugin.collecting import collect
    except ModuleNotFoundError as error:
        raise ClaimError(f"this needs the module {error.name}; install lucas-core with its extra [site]") from None

    _tell("running the pages, and writing their proofs for Coq")
    site = collect(options.config_file, options.docs, options.cache_dir)
    files, faults, rejected = site.files, list(map(str, site.faults)), _rejected(site, version)
    checked = sum(each.address not in rejected for each in files.file_of.values())
    if faults:
        _tell("\n\n".join(["Coq was not run, since the site has faults.", *faults]))
    if options.json:
        data = {"version": version, "checked": checked, "rejected": rejected, "beyond": files.beyond, "faults": faults}
        print(json.dumps(data))
    elif not faults:
        print(
            f"Coq {version} accepted {len(files.files) - len(rejected)} of {len(files.files)} files, "
            f"with {checked} identities; {len(files.beyond)} more are beyond the exporter"
        )
    if any(each.is_refutation for each in site.faults):
        return EXIT_CODES["refuted"]
    return EXIT_CODES["error" if faults or rejected else "proved"]


def _rejected(site: "Collected", version: str) -> list[str]:
    """Run Coq. A file that it does not accept is kept, to be looked at."""
    from ...coq.export import is_export
    from ...coq.records import Records
    from ...site.verify import answers

    rejected = []
    for done, (file, answer) in enumerate(answers(site.files, Records(site.cache), version), 1):
        _tell(f"checked {done} of {len(site.files.files)} files: {file.address}")
        if not answer.accepted:
            rejected.append(file.address)
            kept = Path(os.path.relpath(site.cache / file.address))
            _tell(f"Coq does not accept {kept}:\n{answer.output[-2000:]}\n")
            require_replaceable(kept, is_export)
            kept.write_bytes(file.text.encode())
    return sorted(rejected)


def _tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
