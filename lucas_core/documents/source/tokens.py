"""TeX as tokens that keep their file and line, also through macros."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

PARAGRAPH, NOTE, FAULT = r"\par", "%note ", "%fault "  # no token of a document starts with a bare %
_VERBATIM = r"[Vv]erbatim\*?|[BL]Verbatim|lstlisting|minted|comment|alltt|filecontents\*?|sage\w*|py(?:code|thon)|asy"
_TOKEN = re.compile(
    rf"""(?P<plain>[^\W\d_]+|[^\\%\s])
    |(?P<space>\s+)
    |(?P<comment>%[^\n]*(?:\n[ \t]*(?![ \t\n]))?)
    |(?P<verbatim>\\begin\s*\{{(?P<name>{_VERBATIM})\}})
    |(?P<code>\\(?:verb\*?|lstinline(?:\[[^\]\n]*\])?|mintinline\{{\w*\}})(?P<mark>[^\w\s{{])[^\n]{{0,999}}?(?P=mark)
        |\\(?:url|href|nolinkurl|path|lstinline(?:\[[^\]\n]*\])?|mintinline\{{\w*\}})\{{[^{{}}\n]*\}})
    |\\(?P<side>begin|end)\s*\{{\s*(?P<environment>[\w*@-]+)\s*\}}
    |(?P<command>\\(?:[A-Za-z@]+|.|$))""",
    re.VERBOSE | re.DOTALL,
)
_NOTE = re.compile(r"%+\s*(?:lucas:\s*(.*)|(no claim)\b)", re.IGNORECASE)


class Token(NamedTuple):
    r"""A command, `\begin{name}`, a run of letters, a space, or one other character."""

    text: str
    file: str = ""
    line: int = 0

    def saying(self, text: str) -> "Token":
        return Token(text, self.file, self.line)

    def fault(self, reason: str) -> "Token":
        return self.saying(FAULT + reason)


def tokens_of(source: str, file: str = "", line: int = 1) -> Iterator[Token]:
    position = 0
    while match := _TOKEN.match(source, position):
        kind, text, position = match.lastgroup, match[0], match.end()
        if kind == "plain":
            yield Token(text, file, line)
            continue
        if kind == "space":
            yield Token(PARAGRAPH if text.count("\n") > 1 else " ", file, line)
        elif kind == "command":
            yield Token(text if text[1:].strip() else "\\ ", file, line)
        elif kind == "environment":
            yield Token(f"\\{match['side']}{{{match['environment']}}}", file, line)
        elif kind == "comment" and (note := _NOTE.match(text)):
            yield Token(NOTE + ("skip" if note[2] else note[1].strip()), file, line)
        elif kind == "verbatim":
            if (end := source.find(f"\\end{{{match['name']}}}", position)) < 0:
                yield Token(f"{FAULT}this {match['name']} is never closed, so the rest of the file is code", file, line)
                return
            position = source.index("}", end) + 1
            text = source[match.start() : position]
        line += text.count("\n")


def joined(tokens: Iterable[Token]) -> str:
    """TeX again. A command is kept apart from a letter after it."""
    parts = [""]
    for token in tokens:
        if token.text[0].isalpha() and parts[-1][:1] == "\\" and parts[-1][-1].isalpha():
            parts.append(" ")
        parts.append(token.text)
    return "".join(parts).strip()


def after_spaces(tokens: Sequence[Token], position: int) -> int:
    while position < len(tokens) and tokens[position].text == " ":
        position += 1
    return position


def text_at(tokens: Sequence[Token], position: int) -> str:
    return tokens[position].text if 0 <= position < len(tokens) else ""


def argument_at(tokens: Sequence[Token], position: int, brackets: str = "{}") -> tuple[list[Token], int]:
    """The next token or the inside of the next group, and the position after it."""
    start, depth = after_spaces(tokens, position), 0
    if text_at(tokens, start) != brackets[0]:
        return (list(tokens[start : start + 1]), start + 1) if brackets == "{}" else ([], position)
    for end in range(start, len(tokens)):
        depth += (tokens[end].text == brackets[0]) - (tokens[end].text == brackets[1])
        if not depth:
            return list(tokens[start + 1 : end]), end + 1
    return list(tokens[start + 1 :]), len(tokens)


class Stream:
    """Tokens, with room to put some back."""

    _LONGEST_ARGUMENT = 200_000

    def __init__(self, tokens: Iterable[Token]) -> None:
        self._rest, self.pending = iter(tokens), list[Token]()
        self._longest = self._LONGEST_ARGUMENT

    def take(self) -> Token | None:
        return self.pending.pop() if self.pending else next(self._rest, None)

    def put_back(self, tokens: Sequence[Token]) -> None:
        self.pending.extend(reversed(tokens))

    def accept(self, text: str) -> bool:
        """Spaces before it go with it."""
        passed = []
        while (token := self.take()) and token.text == " ":
            passed.append(token)
        if token and token.text == text:
            return True
        self.put_back([*passed, token] if token else passed)
        return False

    def until(self, closer: str) -> list[Token]:
        """Nothing is taken if the closer never comes."""
        found: list[Token] = []
        depth = 0
        while len(found) < self._longest and (token := self.take()):
            if token.text == closer and depth <= 0:
                return found
            depth += (token.text == "{") - (token.text == "}")
            found.append(token)
            if token.text == PARAGRAPH and closer != "}":
                break
        self._longest = max(self._longest - len(found) // 2, 100)  # so that many unclosed braces cost little
        self.put_back(found)
        return []

    def written(self, opener: str, closer: str) -> list[Token]:
        """The group that comes next, with its brackets, or as much of it as there is."""
        while (token := self.take()) and token.text == " ":
            pass
        if not token or token.text != opener:
            self.put_back([token] if token else [])
            return []
        found, depth = [token], 1
        while depth and len(found) < 1_000 and (token := self.take()):
            depth += (token.text == opener) - (token.text == closer)
            found.append(token)
        return found

    def option(self) -> list[Token] | None:
        return self.until("]") if self.accept("[") else None

    def argument(self) -> list[Token]:
        while (token := self.take()) and token.text == " ":
            pass
        if not token or token.text == "{":
            return self.until("}") if token else []
        if token.text.isalpha() and len(token.text) > 1:
            self.put_back([token.saying(token.text[1:])])
            return [token.saying(token.text[0])]
        return [token]
