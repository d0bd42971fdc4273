"""What a theorem says, in Coq's terms."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...sequences.named import NAMED
from .printing import applied, equation, shown
from .surd_parts import radicand
from .syntax import Term, W, inverse, numeral, rational

_LINE = 100
ORDERS = ("<", "<=", ">", ">=")


@dataclass(frozen=True)
class Hypothesis:
    """A comparison of two places, or else of two values."""

    name: str
    left: Term
    sign: str
    right: Term
    of_places: bool

    @property
    def letters(self) -> frozenset[str]:
        return self.left.letters | self.right.letters

    def put(self, places: Mapping[str, Term]) -> "Hypothesis":
        return replace(self, left=self.left.put(places), right=self.right.put(places))

    def __str__(self) -> str:
        if self.of_places:
            plain = f"{shown(self.left)} {self.sign} {shown(self.right)}"
            return f"({plain})%Z" if self.left.arguments or self.right.arguments else plain
        if self.sign in ORDERS:
            return applied("less" if self.sign == "<" else "at_most", self.left, self.right)
        return equation(self.left, self.right, self.sign)


@dataclass(frozen=True)
class Function:
    """A definition that the statement uses by name."""

    parameters: tuple[str, ...]
    body: Term


@dataclass(frozen=True)
class Statement:
    parameters: tuple[str, ...]
    indices: tuple[str, ...]
    naturals: tuple[str, ...]  # the indices that a hypothesis keeps from being negative
    arbitrary: tuple[str, ...]
    hypotheses: tuple[Hypothesis, ...]
    links: tuple[tuple[Term, Term], ...]
    functions: Mapping[str, Function]
    named: tuple[str, ...]

    def definitions(self) -> list[str]:
        functions = [
            f"Definition {name}{_binders(each.parameters, 'Z')} : Qc := {shown(each.body)}."
            for name, each in self.functions.items()
        ]
        return [*map(_abbreviation, self.named), *functions]

    def __str__(self) -> str:
        binders = _binders(self.arbitrary, "Z -> Qc") + _binders((*self.parameters, *self.indices), "Z")
        lines = [f"forall{binders},"] if binders else []
        lines += [" ".join(f"{each} ->" for each in self.hypotheses)] if self.hypotheses else []
        return "\n  ".join([*lines, " /\\\n  ".join(map(_broken, self.links))])

    def unfolded(self, term: Term) -> Term:
        """The term as Coq has it after unfolding the functions and the division of values."""
        if term.kind == "call" and term.name in self.functions:
            function = self.functions[term.name]
            return self.unfolded(function.body.put(dict(zip(function.parameters, term.arguments, strict=True))))
        count = {"W": 4, "^": 1, "sum": 1, "rational": 0, "binomial": 0, "arbitrary": 0}.get(term.kind, 2)
        values = [self.unfolded(each) for each in term.arguments[:count]]
        return values[0] * inverse(values[1]) if term.kind == "/" else term.having(*values, *term.arguments[count:])


def _broken(link: tuple[Term, Term]) -> str:
    text = f"({equation(*link)})%surd" if radicand(link) else equation(*link)
    return text if len(text) <= _LINE else text.replace(" = ", "\n  = ")


def _binders(names: tuple[str, ...], kind: str) -> str:
    return f" ({' '.join(names)} : {kind})" if names else ""


def named_term(symbol: str, place: Term) -> Term:
    named = NAMED[symbol]
    first, second = (0, 1) if named.kind == "U" else (2 // named.divisor, named.p // named.divisor)
    return W(rational(named.p), rational(named.q), rational(first), rational(second), place, symbol)


def _abbreviation(symbol: str) -> str:
    meaning = applied("W", *named_term(symbol, numeral(0)).arguments[:4])
    return f"Notation {symbol} := ({meaning}).  (* the {NAMED[symbol].title} numbers *)"
