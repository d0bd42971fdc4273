"""The files that let the workbench run Python in a browser. They are fetched once, into the cache."""

import io
import shutil
import subprocess
import sys
import tarfile
import zipfile
from hashlib import sha256
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

PACKAGE = Path(__file__).resolve().parents[2]
LIBRARIES = {"markdown_it": "markdown-it-py", "mdurl": "mdurl"}  # in pure Python; the browser gets the installed ones


class Download(NamedTuple):
    requirement: str
    sha256: str
    members: tuple[str, ...] = ()  # of an npm package; a wheel is kept whole

    @property
    def files(self) -> list[str]:
        return [Path(member).name for member in self.members] or [self.requirement.partition("=")[0] + ".whl"]

    def folder(self, cache: Path) -> Path:
        return cache / "runtime" / self.sha256[:12]


_PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")
_FLINT = Download("python-flint==0.9.0", "b31f5c00e0e36040ab58d00b3025156e20869b990d776e4bf90f870b1ee11ad3")
DOWNLOADS = [
    Download("pyodide@314.0.8", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb", _PYODIDE_FILES),
    Download("temml@0.14.0", "6be7cc75cd61af39a98fd1d88146732818b042ae665963cf0473b44a44b090e2", ("dist/temml.mjs",)),
    _FLINT,
]
_WHEEL_FLAGS = "--no-deps --only-binary :all: --platform pyemscripten_2026_0_wasm32 --python-version 3.14"
_HOW_TO_GET = {
    "npm": "Install npm, which comes with Node.js.",
    "pip": "Install pip in the build's environment, with python -m ensurepip or uv pip install pip.",
}


def missing(cache: Path) -> list[str]:
    present = [each for each in DOWNLOADS if all((each.folder(cache) / name).exists() for name in each.files)]
    return [each.requirement for each in DOWNLOADS if each not in present]


def flint_wheel(cache: Path) -> Path:
    return _FLINT.folder(cache) / _FLINT.files[0]


def advice(requirements: list[str], fetches: bool = True) -> str:
    """`fetches` is whether a build fetches what is missing."""
    lacking = dict.fromkeys(_lacking_tool(each) for each in DOWNLOADS if each.requirement in requirements)
    steps = [_HOW_TO_GET[tool] for tool in lacking if tool]
    steps += ["Turn on the lucas plugin's option fetch_runtime."] if not fetches else []
    steps += ["Build again while online."]
    return " ".join(
        [f"The workbench cannot run, because this site was built without {', '.join(requirements)}.", *steps]
    )


def _lacking_tool(download: Download) -> str | None:
    if download.members:
        return None if shutil.which("npm") else "npm"
    return None if find_spec("pip") else "pip"


def packed_package() -> bytes:
    """Today's lucas_core and its libraries, as the browser loads them."""
    folders = [PACKAGE, *(Path(import_module(name).__path__[0]) for name in LIBRARIES)]
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for folder in folders:
            for source in sorted(folder.rglob("*.py")):
                if source.relative_to(folder).parts[0] not in ("site", "benchmark"):
                    archive.write(source, source.relative_to(folder.parent))
    return packed.getvalue()


def install(cache: Path, package: bytes, destination: Path) -> None:
    for each in DOWNLOADS:
        shutil.copytree(each.folder(cache), destination, dirs_exist_ok=True)
    (destination / "lucas_core.zip").write_bytes(package)


def _fetch(download: Download, cache: Path) -> None:
    if tool := _lacking_tool(download):
        raise OSError(f"{tool} is not installed")
    if download.members:
        command = [shutil.which("npm") or "npm", "pack", download.requirement]
    else:
        command = [sys.executable, "-m", "pip", "download", *_WHEEL_FLAGS.split(), download.requirement]
    with TemporaryDirectory() as scratch:
        result = subprocess.run(command, cwd=scratch, capture_output=True, text=True, timeout=600)
        if result.returncode:
            raise OSError(result.stderr.strip() or "the download failed")
        (archive,) = Path(scratch).iterdir()
        if sha256(archive.read_bytes()).hexdigest() != download.sha256:
            raise OSError("the download does not have the pinned checksum")
        if download.members:
            with tarfile.open(archive) as opened:
                streams = [opened.extractfile(f"package/{member}") for member in download.members]
                contents = [stream.read() for stream in streams if stream]
        else:
            contents = [archive.read_bytes()]
    download.folder(cache).mkdir(parents=True, exist_ok=True)
    for name, content in zip(download.files, contents, strict=True):
        (unfinished := download.folder(cache) / "unfinished").write_bytes(content)
        unfinished.replace(download.folder(cache) / name)


def fetch(cache: Path) -> None:
    """Fetch what is missing. A failure is reported, but is no error: the rest of the site does without."""
    for each in DOWNLOADS:
        if each.requirement in missing(cache):
            print(f"Fetching {each.requirement} for the workbench", flush=True)
            try:
                _fetch(each, cache)
            except (OSError, subprocess.TimeoutExpired) as error:
                print(f"Could not fetch {each.requirement}: {error}", file=sys.stderr)
