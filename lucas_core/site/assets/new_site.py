"""The small site that `lucas new` writes. This needs no MkDocs."""

import json
import re
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from urllib.parse import urlsplit

from ...errors import ClaimError
from . import FOLDER

_STARTER = {
    "mkdocs.yml": "mkdocs.yml",
    "docs/index.md": "index.md",
    "docs/cassini.md": "cassini.md",
    ".gitignore": "gitignore",
    ".github/workflows/site.yml": "workflow.yml",
}
_LOCAL = (
    "# GitHub cannot reach this copy. Before you push, name one that it can, as in: @ git+https://HOST/REPOSITORY\n"
)
_UNKNOWN = "# Say where lucas-core comes from, as in: lucas-core[site] @ git+https://HOST/REPOSITORY\n"


def write_site(folder: Path) -> list[Path]:
    """Write all the files or, if one is in the way, none."""
    texts = {folder / name: (FOLDER / "starter" / source).read_text("utf-8") for name, source in _STARTER.items()}
    texts[folder / "requirements.txt"] = _requirements()
    # MkDocs takes mkdocs.yml before mkdocs.yaml, so writing it would hide an existing site.
    if taken := [str(path) for path in (*texts, folder / "mkdocs.yaml") if path.exists() or path.is_symlink()]:
        raise ClaimError(f"nothing was written, since that would overwrite {', '.join(taken)}; choose another folder")
    written: list[Path] = []
    try:
        for path, text in texts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("x", encoding="utf-8") as file:
                written.append(path)
                file.write(text)
    except OSError as error:
        for path in written:
            path.unlink()
        raise ClaimError(f"cannot write {error.filename or folder}: {error.strerror}") from None
    return written


def _requirements() -> str:
    """The place that this copy was installed from. A bare name could fetch a stranger's package."""
    try:
        origin = json.loads(distribution("lucas-core").read_text("direct_url.json") or "{}")
    except PackageNotFoundError:
        origin = {}
    if "url" not in origin:
        return _UNKNOWN
    address = origin["url"]
    if vcs := origin.get("vcs_info"):
        address = re.sub("^file:///", "file://localhost/", address)  # pip 23.2 wants a host here
        address = f"{vcs['vcs']}+{address}@{vcs['commit_id']}"
    if folder := origin.get("subdirectory"):
        address += f"#subdirectory={folder}"
    return _LOCAL * (urlsplit(origin["url"]).scheme == "file") + f"lucas-core[site] @ {address}\n"
