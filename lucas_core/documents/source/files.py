"""Opening the files of a document, within its folder and within bounds."""

from pathlib import Path

from ...errors import ClaimError
from ...reading.files import decoded_text

MOST_BYTES = 50_000_000  # in all files of a document
MOST_FILES = 5_000


class Files:
    def __init__(self, folder: Path | None, also_allowed: tuple[Path, ...] = ()) -> None:
        """Without a folder, as for pasted text, no file is opened."""
        self._folder = folder
        self._allowed = [each.resolve() for each in (folder, *also_allowed) if each]
        self._bytes = 0
        self.opened: list[Path] = []

    def read(self, path: Path) -> str:
        try:
            with path.open("rb") as file:
                data = file.read(max(MOST_BYTES - self._bytes, 0) + 1)
        except (OSError, ValueError) as error:
            raise ClaimError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None
        self._bytes += len(data)
        self.opened.append(path)
        if self._bytes > MOST_BYTES or len(self.opened) > MOST_FILES:
            raise ClaimError(f"cannot read {path}: a document may have {MOST_BYTES:,} bytes in {MOST_FILES:,} files")
        text = decoded_text(data)
        if data.startswith((b"%PDF-", b"PK\x03\x04")) or text[:4096].count("\0") > 16:
            raise ClaimError(f"cannot read {path}: it is not text; give the LaTeX or Markdown source")
        return text.replace("\0", "")

    def find(self, name: str, suffix: str, beside: str) -> Path:
        """As TeX does, from the main file's folder; failing that, from the folder of the file that names it."""
        if self._folder is None:
            raise ClaimError(f"{name} is not part of the pasted text")
        for folder in (self._folder, Path(beside).parent):
            for path in (folder / (name + suffix), folder / name):
                try:
                    if not any(path.resolve().is_relative_to(each) for each in self._allowed):
                        raise ClaimError(f"{name} lies outside the document's folder; allow it with --allow FOLDER")
                    if path.is_file():
                        return path
                except (OSError, RuntimeError, ValueError) as error:
                    raise error if isinstance(error, ClaimError) else ClaimError(f"{name} is no usable path") from None
        raise ClaimError(f"the file {name} is missing")
