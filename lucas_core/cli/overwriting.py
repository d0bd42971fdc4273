"""A command replaces only an empty file, or one of the kind that it writes."""

from collections.abc import Callable, Iterable
from pathlib import Path

from ..errors import ClaimError

_OPENING_BYTES = 20_000


def require_replaceable(target: Path, is_own: Callable[[str], bool], inputs: Iterable[Path] = ()) -> None:
    """`is_own` tells by its opening whether a text is the command's own."""
    if not target.is_file():  # nothing is lost in a new file, a pipe or a device
        return
    if any(each.exists() and target.samefile(each) for each in inputs):
        raise ClaimError(f"that would write over {target}, which is an input; choose another name")
    with target.open("rb") as file:
        opening = file.read(_OPENING_BYTES).decode("utf-8", "replace")
    if opening and not is_own(opening):
        raise ClaimError(f"that would write over {target}, which this command did not write; choose another name")
