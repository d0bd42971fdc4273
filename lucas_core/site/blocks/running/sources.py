"""The files that a page's text comes from: its own, and the snippets that it includes."""

from difflib import SequenceMatcher

from ...gate.faults import Fault, line_of


class Sources:
    """`file` is the page's own, as a message shows it."""

    def __init__(self, file: str, text: str) -> None:
        self.file, self.text = file, text
        self.unknown = f"{file}, in text that it includes"
        self._texts = {file: text}

    def include(self, file: str, text: str) -> None:
        self._texts.setdefault(file, text)

    def __contains__(self, file: str) -> bool:
        return file in self._texts or file == self.unknown

    def at(self, text: str, message: str) -> Fault:
        """A message about the place where `text` stands."""
        found = (Fault(file, line, message) for file, each in self._texts.items() if (line := line_of(text, each)))
        return next(found, Fault(self.file, None, message))

    def own_lines(self, markdown: str) -> dict[int, int]:
        """For each line that plugins and snippets have left as it was, its number in the page's file."""
        before, after = self.text.split("\n"), markdown.split("\n")
        cut = len(before) - len(after)  # the front matter
        runs = [(cut, 0, len(after))] if before[cut:] == after else _common_runs(before, after)
        return {new + k: old + k for old, new, length in runs for k in range(1, length + 1)}


def _common_runs(before: list[str], after: list[str]) -> list[tuple[int, int, int]]:
    return list(SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks())
