"""Environments that a document defines. One that wraps mathematics is expanded, and one that hides is left out.

Any other keeps its name, which tells what it holds.
"""

import re
from collections.abc import Iterator

from ...tex.stream import Stream
from ...tex.tokens import CODE, FAULT, Token, environment_of, joined
from .defining import name_of, signature, xparse_parameters
from .macros import Macro, Parameter
from .state import DECIDED, UNDECIDED, Environment, State, handles

_WRAPS_MATHEMATICS = re.compile(r"\\begin\{(equation|align|eqnarray|gather|multline|\w?matrix|array)|\\\[|\$\$")
_HIDING = {CODE, r"\comment", r"\verbatim", r"\Verbatim", r"\VerbatimEnvironment", r"\lstlisting", r"\setbox"}
_SHOWS_A_BOX = re.compile(r"\\(?:un[hv])?(?:box|copy)\b|\\usebox")
_HIDDEN = Environment([Token(CODE)])
_BODY = r"\BODY"


def _define(state: State, name: str, parameters: list[Parameter], opening: list[Token], closing: list[Token]) -> None:
    state.environments[name] = Environment(opening, closing)
    if _WRAPS_MATHEMATICS.search(joined(opening)):
        state.define(rf"\begin{{{name}}}", Macro(opening, parameters))
        state.define(rf"\end{{{name}}}", Macro(closing))


def _define_around_body(state: State, name: str, parameters: list[Parameter], whole: list[Token]) -> None:
    place = next((k for k, each in enumerate(whole) if each.text == _BODY), len(whole))
    _define(state, name, parameters, whole[:place], whole[place + 1 :])
    state.environments[name] = Environment(whole, body=_BODY)


@handles("newenvironment renewenvironment")
def _environment(state: State, _: Token, stream: Stream) -> None:
    name, parameters, opening = name_of(stream), signature(stream), stream.argument()
    is_run_together = any(each.text == CODE for each in opening)  # the tokeniser took all up to the \end for code
    _define(state, name, parameters, opening, [] if is_run_together else stream.argument())


@handles("NewEnviron RenewEnviron")
def _environ(state: State, _: Token, stream: Stream) -> None:
    _define_around_body(state, name_of(stream), signature(stream), stream.argument())


@handles("NewDocumentEnvironment RenewDocumentEnvironment DeclareDocumentEnvironment")
def _document_environment(state: State, _: Token, stream: Stream) -> None:
    name, kinds, opening, closing = name_of(stream), stream.argument(), stream.argument(), stream.argument()
    parameters = xparse_parameters(kinds) or []
    if not joined(kinds).endswith("b"):
        return _define(state, name, parameters, opening, closing)
    whole = Macro(opening + closing, [*[lambda *_: [] for _ in parameters], lambda use, _: [use.saying(_BODY)]])
    return _define_around_body(state, name, parameters, whole.used(Token(name), stream) or [])


@handles("DefineVerbatimEnvironment CustomVerbatimEnvironment lstnewenvironment newtcblisting excludecomment")
@handles("excludeversion")
def _hidden(state: State, _: Token, stream: Stream) -> None:
    stream.option()
    state.environments[name_of(stream)] = _HIDDEN


@handles("includecomment includeversion")
def _shown(state: State, _: Token, stream: Stream) -> None:
    state.environments.pop(name_of(stream), None)


@handles("newminted")
def _minted(state: State, _: Token, stream: Stream) -> None:
    name, language = joined(stream.option() or []), joined(stream.argument())
    state.environments[name or f"{language}code"] = _HIDDEN


def left_out(begin: Token, stream: Stream, is_sure: bool) -> Iterator[Token]:
    """Unless it is sure to be hidden, its body is read as a branch that could not be decided."""
    name, body = environment_of(begin), []
    while (token := stream.take()) and token.text != rf"\end{{{name}}}":
        body.append(token)
    if not token:
        yield begin.fault(f"this {name} is never closed")
        stream.put_back(body)
    elif not is_sure:
        stream.put_back([begin.saying(UNDECIDED + begin.text), *body, token.saying(DECIDED)])


def hides(state: State, begin: Token) -> bool | None:
    r"""None if that cannot be decided. As in LaTeX, a macro \name opens the environment of that name."""
    name = environment_of(begin)
    if not (environment := state.environments.get(name)):
        if not state.has_defined(f"\\{name}") or not (macro := state.macros.get(f"\\{name}")):
            return False
        environment = Environment(macro.body)
    texts = [each.text for each in state.at_once(environment.opening)]
    is_unsure = any(each.startswith(UNDECIDED) for each in texts)
    if environment.body:
        return None if is_unsure else environment.body not in texts
    skips_all = any(each.startswith(FAULT) and r"no \fi" in each for each in texts)
    if not skips_all and (_HIDING.isdisjoint(texts) or _SHOWS_A_BOX.search(joined(environment.closing))):
        return False
    return None if is_unsure else True
