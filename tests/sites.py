"""Building the real site, and small ones with the same settings."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
MKDOCS = [sys.executable, "-m", "mkdocs"]
ENVIRONMENT = os.environ | {"NO_MKDOCS_2_WARNING": "1"}


def block(code, fence='python exec="on"'):
    return f"```{fence}\n{code}\n```\n"


def small_site(folder, pages):
    """A copy of the project whose only pages are `pages` and the two that statements link to."""
    shutil.copytree(ROOT / "lucas_core", folder / "lucas_core")
    shutil.copytree(DOCS / "assets", folder / "docs/assets")
    (folder / ".cache").mkdir()
    for font in ROOT.glob(".cache/*.woff2"):
        shutil.copy(font, folder / ".cache")
    (folder / "mkdocs.yml").write_text((ROOT / "mkdocs.yml").read_text("utf-8").partition("\nnav:")[0], "utf-8")
    for name, text in ({"index.md": "# Home", "workbench.md": "# W", "guide/proofs.md": "# P"} | pages).items():
        (folder / "docs" / name).parent.mkdir(exist_ok=True)
        (folder / "docs" / name).write_text(text, "utf-8")
    return folder


def build(folder, *flags, **environment):
    """The exit code, and everything printed."""
    result = subprocess.run(
        [*MKDOCS, "build", *flags], cwd=folder, env=ENVIRONMENT | environment, capture_output=True, text=True
    )
    return result.returncode, result.stdout + result.stderr


def replace_in(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")
