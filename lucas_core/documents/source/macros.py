r"""Expanding a document's macros and following its \input. What a macro writes gets the line of its use."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ...errors import ClaimError
from .conditionals import Conditionals
from .files import Files
from .tokens import PARAGRAPH, Stream, Token, joined, tokens_of

MOST_TOKENS_OF_A_USE = 100_000
MOST_TOKENS_IN_ALL = 10_000_000
DEEPEST_INPUT = 40
_DEEPEST_AT_ONCE = 4
THEOREM = "%theorem "  # then the environment and its title

# A document's own version of these is about their look. What they say stays the same.
_KEPT = re.compile(
    r"\\((sub)*section|chapter|paragraph|item|label|(eq)?ref|cite|par|[dt]?frac|[dt]?binom|sqrt|sum|prod|[bp]?mod"
    r"|left|right|text|[lg]eq?|neq?|[][()\\]|(begin|end)\{(proof|equation|align|cases|[pbv]?matrix|document)\*?\})"
)
# What the usual packages and preambles define.
_USUAL = r"""\def\floor#1{\lfloor #1\rfloor}\def\ceil#1{\lceil #1\rceil}\def\abs#1{\lvert #1\rvert}
\def\texorpdfstring#1#2{#1}\def\xspace{}\def\ds{}
\def\be{\[}\def\ee{\]}\def\beq{\[}\def\eeq{\]}\def\bea{\[}\def\eea{\]}
\def\protect{}\def\nicefrac{\frac}\def\sfrac{\frac}"""
_ARGUMENTS = {rf"\{size}{name}": 2 for size in ("", *"dtc") for name in ("frac", "binom")}
_ARGUMENTS |= {rf"\{name}": 1 for name in ("sqrt", "pmod", "overline", "underline", "hat", "bar", "tilde", "boxed")}


def _braced(at: Token, tokens: list[Token]) -> list[Token]:
    return [at.saying("{"), *tokens, at.saying("}")]


class _Macro(NamedTuple):
    """Each parameter has the token that ends it, or "". With a `default`, the first is optional."""

    body: list[Token]
    parameters: tuple[str, ...] = ()
    default: list[Token] | None = None
    takes_star: bool = False


class Expander:
    def __init__(self, files: Files, groups_scripts: bool = False) -> None:
        r"""With `groups_scripts`, all that \a stands for is raised in x^\a. TeX would raise its first token."""
        self._groups_scripts = groups_scripts
        self._files, self._macros, self._written = files, dict[str, _Macro](), 0
        self._open: list[Path] = []
        self._groups: list[dict[str, _Macro] | None] = []  # what each open group has replaced; None for an argument
        self._conditionals, self._depth = Conditionals(), 0
        self._packages: set[Path] = set()
        self._primitives: dict[str, Callable[[Token, Stream], Iterable[Token] | None]] = {
            f"\\{name}": action
            for names, action in [
                ("newcommand renewcommand providecommand DeclareRobustCommand", self._command),
                ("NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand", self._document_command),
                ("def gdef edef xdef", self._def),
                ("let", self._let),
                ("DeclareMathOperator", self._operator),
                ("DeclarePairedDelimiter", self._delimiters),
                ("newenvironment renewenvironment", self._environment),
                ("newtheorem", self._theorem),
                ("input include subfile import subimport", self._input),
                ("usepackage RequirePackage", self._package),
                ("newif", self._conditionals.declare),
            ]
            for name in names.split()
        }
        list(self.expanded(tokens_of(_USUAL)))
        self._macros = {name: each._replace(takes_star=bool(each.parameters)) for name, each in self._macros.items()}
        self._usual = dict(self._macros)

    def has_defined(self, command: str) -> bool:
        return self._macros.get(command) is not self._usual.get(command)

    def of_file(self, path: Path, tokens: Iterable[Token]) -> Iterator[Token]:
        self._open.append(path.resolve())
        yield from self.expanded(tokens)
        self._open.pop()

    def expanded(self, tokens: Iterable[Token]) -> Iterator[Token]:
        stream, written, before = Stream(tokens), 0, " "
        while True:
            written *= bool(stream.pending)
            if not (token := stream.take()) or token.text == r"\endinput":
                return
            if token.text[0] != "\\":
                if token.text in "{}":
                    self._follow_groups(token.text, before)
                before = before if token.text == " " else token.text
                yield token
            elif macro := self._macros.get(token.text):
                body = self._use(macro, token, stream)
                if self._groups_scripts and before in "^_":
                    body = _braced(token, body)
                written, self._written = written + len(body) + 1, self._written + len(body) + 1
                if written > MOST_TOKENS_OF_A_USE or self._written > MOST_TOKENS_IN_ALL:
                    yield token.fault(f"{token.text} expands without end, or beyond the limit; it is left unexpanded")
                    del self._macros[token.text]
                    stream.pending[:] = [each for each in stream.pending if each.line > token.line]
                    body, written = [token], 0
                stream.put_back(body)
            elif primitive := self._primitives.get(token.text):
                yield from primitive(token, stream) or ()
            elif self._conditionals.knows(token.text):
                yield from self._conditionals.follow(token, stream)
            else:
                self._follow_groups(token.text, before)
                self._brace_arguments(token, stream)
                before = token.text
                yield token

    def _brace_arguments(self, command: Token, stream: Stream) -> None:
        r"""In \frac\a3, all that \a stands for is the numerator."""
        passed: list[Token] = []
        for _ in range(_ARGUMENTS.get(command.text, 0)):
            passed += stream.written("[", "]")
            if group := stream.written("{", "}"):
                passed += group
            elif argument := stream.argument():
                passed += (
                    _braced(command, argument) if argument[0].text in self._macros else [command.saying(" "), *argument]
                )
        stream.put_back(passed)

    def _follow_groups(self, text: str, before: str) -> None:
        """A macro that a group redefines gets its old meaning back at the group's end."""
        if text == "{" or text.startswith((r"\begin{", r"\begingroup")):
            follows_a_command = before[0] == "\\" and before[1:].isalpha() and before != PARAGRAPH
            self._groups.append(None if text == "{" and (before in "}]" or follows_a_command) else {})
        elif self._groups and (text == "}" or text.startswith((r"\end{", r"\endgroup"))):
            self._macros |= self._groups.pop() or {}

    def _at_once(self, tokens: list[Token]) -> list[Token]:
        r"""For the name of a file, and the body of an \edef."""
        if self._depth > _DEEPEST_AT_ONCE:
            return tokens
        self._depth += 1
        found = list(self.expanded(tokens))
        self._depth -= 1
        return [each for each in found if each.text[0] != "%"]

    def _use(self, macro: _Macro, use: Token, stream: Stream) -> list[Token]:
        arguments = []
        if macro.takes_star and not stream.accept("*") and macro.parameters:
            stream.option()
        for place, closer in enumerate(macro.parameters):
            if place == 0 and macro.default is not None:
                given = stream.option()
                arguments.append([use.saying(each.text) for each in macro.default] if given is None else given)
            else:
                arguments.append(stream.until(closer) if closer else stream.argument())
        result: list[Token] = []
        body = iter(macro.body)
        for token in body:
            if token.text == "#" and (token := next(body, token)).text in tuple("123456789"[: len(arguments)]):
                result += arguments[int(token.text) - 1]
                if len(result) > MOST_TOKENS_OF_A_USE:
                    break
            else:
                result.append(use.saying(token.text))
        return result

    def _define(self, name: str, macro: _Macro, is_global: bool = False) -> None:
        if not name.startswith("\\") or _KEPT.fullmatch(name) or name in self._primitives:
            return
        earlier = self._macros.get(name)
        group = next((each for each in reversed(self._groups[-50:]) if each is not None), None)
        if earlier and group is not None and not is_global:
            group.setdefault(name, earlier)
        self._macros[name] = macro
        if earlier and self._conditionals.is_in_an_unknown_else and joined(earlier.body) != joined(macro.body):
            del self._macros[name]  # it is not known which of the two holds

    def _signature(self, stream: Stream) -> tuple[tuple[str, ...], list[Token] | None]:
        count = joined(stream.option() or [])
        return ("",) * (int(count) if count in tuple("123456789") else 0), stream.option()

    def _command(self, token: Token, stream: Stream) -> None:
        stream.accept("*")
        name, signature = joined(stream.argument()), self._signature(stream)
        body = stream.argument()
        if token.text != r"\providecommand" or self._macros.get(name) is self._usual.get(name):
            self._define(name, _Macro(body, *signature))

    def _document_command(self, _: Token, stream: Stream) -> None:
        name, kinds, body = joined(stream.argument()), joined(stream.argument()).replace(" ", ""), stream.argument()
        if set(kinds) <= {"m"}:
            self._define(name, _Macro(body, ("",) * len(kinds)))

    def _def(self, token: Token, stream: Stream) -> None:
        name, pattern = joined(stream.argument()), joined(stream.until("{"))
        body, (opening, *parameters) = stream.until("}"), re.split(r"#\d", pattern)
        if not opening and all(len(list(tokens_of(each))) <= 1 for each in parameters):
            body = self._at_once(body) if token.text in (r"\edef", r"\xdef") else body
            self._define(name, _Macro(body, tuple(parameters)), token.text in (r"\gdef", r"\xdef"))

    def _let(self, _: Token, stream: Stream) -> None:
        name = joined(stream.argument())
        stream.accept("=")
        meaning = stream.argument()
        # The mark keeps `\let\old\phi \def\phi{\old}` from going round.
        frozen = [each.saying(each.text + "\0" * (each.text[0] == "\\")) for each in meaning]
        self._define(name, self._macros.get(joined(meaning)) or _Macro(frozen))
        for each in meaning:
            self._primitives[each.text + "\0"] = lambda token, _: [token.saying(token.text[:-1])]

    def _operator(self, _: Token, stream: Stream) -> None:
        stream.accept("*")
        name = joined(stream.argument())
        self._define(name, _Macro([Token(r"\operatorname"), Token("{"), *stream.argument(), Token("}")]))

    def _delimiters(self, _: Token, stream: Stream) -> None:
        name, opener, closer = joined(stream.argument()), stream.argument(), stream.argument()
        body = [Token(r"\left"), *opener, Token("#"), Token("1"), Token(r"\right"), *closer]
        self._define(name, _Macro(body, ("",), takes_star=True))

    def _environment(self, _: Token, stream: Stream) -> None:
        """Only one that wraps mathematics is expanded. Any other keeps its name, which tells what it holds."""
        stream.accept("*")
        name, signature = joined(stream.argument()), self._signature(stream)
        opening, closing = stream.argument(), stream.argument()
        if re.search(r"\\begin\{(equation|align|eqnarray|gather|\w?matrix|array)|\\\[|\$\$", joined(opening)):
            self._define(rf"\begin{{{name}}}", _Macro(opening, *signature))
            self._define(rf"\end{{{name}}}", _Macro(closing))

    def _theorem(self, token: Token, stream: Stream) -> list[Token]:
        stream.accept("*")
        name, _ = joined(stream.argument()), stream.option()
        title, _ = joined(stream.argument()), stream.option()
        return [token.saying(f"{THEOREM}{name} {title}")]

    def _input(self, token: Token, stream: Stream) -> Iterator[Token]:
        name = joined(stream.until("}") if stream.accept("{") else self._bare_name(stream))
        if token.text.endswith("import"):
            name = f"{name.rstrip('/')}/{joined(stream.argument())}"
        name = joined(self._at_once(list(tokens_of(name))))
        try:
            path = self._files.find(name.strip('"'), ".tex", token.file)
            if path.resolve() in self._open:
                raise ClaimError(f"{name} is already being read: the inputs form a circle")
            if len(self._open) > DEEPEST_INPUT:
                raise ClaimError(f"inputs may be nested {DEEPEST_INPUT} deep")
            text = self._files.read(path)
        except ClaimError as error:
            yield token.fault(error.reason)
        else:
            yield from (
                each for each in self.of_file(path, tokens_of(text, str(path))) if each.text != r"\end{document}"
            )

    def _bare_name(self, stream: Stream) -> Iterator[Token]:
        while (token := stream.take()) and token.text == " ":
            pass
        while token and token.text[0] not in " \\":
            yield token
            token = stream.take()
        stream.put_back([token] if token else [])

    def _package(self, token: Token, stream: Stream) -> Iterator[Token]:
        """A package beside the document gives its macros. Any other is taken for a standard one."""
        stream.option()
        for name in joined(stream.argument()).split(","):
            try:
                path = self._files.find(name.strip() + ".sty", "", token.file)
                if path.resolve() not in self._packages and len(self._open) <= DEEPEST_INPUT:
                    self._packages.add(path.resolve())
                    tokens = self.of_file(path, tokens_of(self._files.read(path), str(path)))
                    yield from (each for each in tokens if each.text.startswith(THEOREM))
            except ClaimError:
                continue
