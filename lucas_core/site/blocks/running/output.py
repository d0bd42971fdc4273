"""What a block writes: Markdown that it prints, HTML from `page`, and markers for later passes."""

import io
import re

SCOPE_MARKER = re.compile(r"<!--scope (\d+)-->")


def scope_marker(place: int) -> str:
    """Displays are checked once the page is HTML. This tells them which scope is in force from here on."""
    return f"<!--scope {place}-->"


def deferred_marker(place: int) -> str:
    return f"<!--deferred {place}-->"


class Output(io.StringIO):
    _html_length = 0

    def show(self, html: str) -> None:
        self._html_length += self.write(f"\n\n{html}\n\n")

    def take(self) -> tuple[str, bool]:
        """All since the last time, and whether it is pure HTML."""
        taken = self.getvalue().strip(), self.tell() == self._html_length
        self._html_length = self.truncate(self.seek(0))
        return taken
