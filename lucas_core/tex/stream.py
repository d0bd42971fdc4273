"""Taking tokens as TeX does: one by one, or as the arguments of a command."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from .tokens import PARAGRAPH, Token

_LONGEST_ARGUMENT = 200_000


class Stream:
    """Tokens, with room to put some back."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self._rest, self.pending = iter(tokens), list[Token]()
        self._longest = _LONGEST_ARGUMENT

    def take(self) -> Token | None:
        return self.pending.pop() if self.pending else next(self._rest, None)

    def put_back(self, tokens: Sequence[Token]) -> None:
        self.pending.extend(reversed(tokens))

    @contextmanager
    def looking_ahead(self) -> Iterator["Stream"]:
        """What is taken from that stream is still in this one afterwards."""
        seen: list[Token] = []

        def tokens() -> Iterator[Token]:
            while token := self.take():
                seen.append(token)
                yield token

        yield Stream(tokens())
        self.put_back(seen)

    def single(self) -> Token | None:
        """As `take`, but of a run of letters only the first."""
        if (token := self.take()) and token.is_a_run:
            token, rest = token.split()
            self.pending.append(rest)
        return token

    def skip_spaces(self) -> list[Token]:
        passed = []
        while (token := self.take()) and token.text in " \n":
            passed.append(token)
        self.put_back([token] if token else [])
        return passed

    def peek(self) -> str:
        """The text of the next token that is no space."""
        passed = self.skip_spaces()
        text = self.pending[-1].text if self.pending else ""
        self.put_back(passed)
        return text

    def accept(self, text: str) -> bool:
        """Spaces before it go with it."""
        if found := self.peek() == text:
            self.skip_spaces()
            self.take()
        return found

    def until(self, closer: str) -> list[Token] | None:
        """Nothing is taken if the closer never comes."""
        found: list[Token] = []
        depth = 0
        while len(found) < self._longest and (token := self.take()):
            if token.text == closer and depth <= 0:
                return found
            depth += (token.text == "{") - (token.text == "}")
            found.append(token)
            if token.text == PARAGRAPH and closer != "}" and depth <= 0:
                break
        self._longest = max(self._longest - len(found) // 2, 100)  # so that many unclosed braces cost little
        self.put_back(found)
        return None

    def enclosed(self, opener: str, closer: str) -> list[Token] | None:
        """The inside of these brackets, if they come next and are closed."""
        if self.peek() != opener:
            return None
        passed = [*self.skip_spaces(), self.pending.pop()]
        if (inside := self.until(closer)) is None:
            self.put_back(passed)
        return inside

    def option(self) -> list[Token] | None:
        return self.enclosed("[", "]")

    def whole_argument(self) -> list[Token] | None:
        """None if it is missing, or is never closed."""
        if self.peek() in ("{", "}", ""):
            return self.enclosed("{", "}")
        self.skip_spaces()
        return [token] if (token := self.single()) else None

    def argument(self) -> list[Token]:
        return self.whole_argument() or []
