"""A displayed equation in plain TeX is a claim: proved it is published, and refuted it fails the build.

What cannot be decided is published as unchecked. So is a refuted equation that is plainly not meant as an identity.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...claims.clauses import passes_for_an_assumption
from ...claims.tree import Binder, Binomial, Expr, Name, OwnTerm, Power, Term, walk
from ...errors import ClaimError
from ...limits import limited
from ...proof.prover import decide
from ...proof.verdict import Verdict
from .display_rows import (
    INFERENCE,
    NAMING,
    Formula,
    formulas_of,
    has_condition_word,
    has_relation,
    letters_of,
    without_comments,
)
from .faults import PageError, Refutation
from .in_force import Scope
from .required_verdicts import PATIENT

MARK = "% no claim"
_MARK = re.compile(r"(?<!\\)%\s*no claim\b", re.IGNORECASE)
_LETTER_DEFINED = re.compile(r"(?:\$|\\[\[(])\s*\\?([A-Za-z]+)\s*:?=(?!\s*-?\d+\s*\$)")
_LONG_SCRIPT = re.compile(r"[_^]\s*\d\d+")
_ROOT_LETTERS = frozenset(["alpha", "beta", "psi", "tau"])
_UNDECIDED = "the prover cannot decide it"


class Outcome(NamedTuple):
    verdicts: list[Verdict]  # all proved; none if the display is unchecked
    why_unchecked: str = ""


def letters_defined_in(source: str) -> frozenset[str]:
    """The letters to which a formula of the page gives a meaning, as in $D = p^2 - 4q$."""
    return frozenset(_LETTER_DEFINED.findall(source))


def is_marked(tex: str) -> bool:
    return bool(_MARK.search(tex))


def check_display(tex: str, scope: Scope, defined: frozenset[str] = frozenset()) -> Outcome:
    """Raises PageError if it holds a false identity. `defined` are letters that the prover would misjudge as free."""
    if is_marked(tex):
        return Outcome([], "the author marks it as no claim")
    outcome = _outcome(tex := without_comments(tex), scope, defined)
    if outcome.verdicts and (digits := _LONG_SCRIPT.search(tex)):
        raise PageError(f"bad TeX: only the first digit of {digits[0]} is raised or lowered; put braces round them all")
    return outcome


def _outcome(tex: str, scope: Scope, defined: frozenset[str]) -> Outcome:
    formulas, loose = formulas_of(tex)
    check = _Check(scope, defined, formulas)
    if INFERENCE.search(tex):
        check.why_unchecked = "it is an inference between equations"
    elif not any(each.names_something for each in formulas) and (whole := check.verdict(tex)) is not None:
        if whole:
            return Outcome([whole])
        if whole.status == "undecided":
            return Outcome([], _UNDECIDED)
        check.fail_if_false(whole)

    proved = []
    for formula in formulas:
        is_whole = not (loose or formula.names_something or formula.chain.is_unclear)
        if is_whole and (found := check.verdict(formula.text, formula.beside)):
            proved.append(found)
        else:
            borrowed = [] if formula.beside else check.shared_conditions(formula)
            check.links(formula, [*formula.beside, *borrowed], loose)
    return Outcome(proved) if proved and len(proved) == len(formulas) else Outcome([], check.why_unchecked)


class _Check:
    def __init__(self, scope: Scope, defined: frozenset[str], formulas: list[Formula]) -> None:
        self._scope, self._defined, self._formulas = scope, defined | _ROOT_LETTERS, formulas
        self.why_unchecked = _UNDECIDED
        self._set_here: set[str] = set()  # by a row such as p = 1
        for formula in formulas:
            if formula.names_something:
                self.why_unchecked = "it is a definition"
            if len(formulas) > 1 and re.fullmatch(r"\\?[A-Za-z]+", head := formula.members()[0][1]):
                self._set_here.add(head.lstrip("\\"))

    def verdict(self, tex: str, beside: list[str] | None = None) -> Verdict | None:
        """None if it cannot be read, or is over a limit."""
        try:
            with limited(PATIENT):
                return decide(self._scope.read(rf"{tex} \quad {', '.join(beside)}" if beside else tex))
        except (ClaimError, PageError):
            return None

    def shared_conditions(self, formula: Formula) -> list[str]:
        """A condition at the end of the last row is often meant for every row."""
        last = self._formulas[-1].beside
        return last if last and self.verdict(formula.text, last) is not None else []

    def links(self, formula: Formula, beside: list[str], loose: list[str]) -> None:
        """Check each link that can be read, under whatever may be a condition on it."""
        if formula.may_hide_a_condition:
            return
        for link in self._readable_links(formula):
            letters = letters_of(link) | ({"p", "q"} if letters_of(link) & set("UVW") else set())
            conditions = [each for each in beside if _bears_on(each, letters) or not _is_statement(each)]
            conditions += [each for each in loose if _bears_on(each, letters)]
            if (found := self.verdict(link, conditions)) is not None:
                self.fail_if_false(found)

    def _readable_links(self, formula: Formula) -> Iterator[str]:
        """In a = b = c, a member that cannot be read is passed over."""
        before, adjacent = "", False
        for relation, member in formula.members():
            if self._is_readable(member):
                if before and (relation == "=" or (adjacent and relation not in NAMING)):
                    yield f"{before} {relation} {member}"
                before, adjacent = member, True
            else:
                before, adjacent = before if relation == "=" else "", False

    def _is_readable(self, member: str) -> bool:
        try:
            self._scope.read(f"{member} = 0")
        except (ClaimError, PageError):
            return False
        return True

    def fail_if_false(self, verdict: Verdict) -> None:
        if verdict.status != "refuted":
            return
        if excuse := self._excuse(verdict):
            self.why_unchecked = excuse
        else:
            advice = f"State its hypotheses with page.assume(...), or write {MARK} in it if it is not an identity."
            raise Refutation(f"a displayed equation is {verdict}\n{advice}")

    def _excuse(self, verdict: Verdict) -> str | None:
        """Why a refuted equation is no false identity."""
        claim = verdict.tree
        for relation in claim.relations:
            left, right = relation.left, relation.right
            if relation.operator != "=" and relation.names and passes_for_an_assumption(relation, []):
                return "it is a condition, not an identity"
            if _names_something(left, right) or _names_something(right, left):
                return "it is a definition or a condition"
            if _is_to_be_solved(left, right):
                return "it is a condition, not an identity"
        names = frozenset().union(*[side.names for side in claim.sides])
        assumed = frozenset().union(*[each.names for each in claim.assumptions if each.operator == "="])
        if unknown := (names & self._defined) - claim.indices - {"p", "q"} - assumed | (names & self._set_here):
            return f"the prover does not know what {min(unknown)} stands for"
        return None


def _bears_on(aside: str, letters: set[str]) -> bool:
    return has_condition_word(aside) or bool(letters_of(aside) & letters)


def _is_statement(aside: str) -> bool:
    """Words or a relation, unlike the rest of the list in F_n = 1, 1, 2, 3."""
    return has_relation(aside) or bool(re.match(r"\(?\s*\\(?:text|mbox)", aside))


def _names_something(head: Expr, body: Expr) -> bool:
    """As in D = p^2 - 4q, or G_n = F_n + L_n."""
    is_name = isinstance(head, Name) or (isinstance(head, Term) and head.sequence in ("G", "W"))
    own = head.names - head.subscript.names - {"p", "q"} if isinstance(head, Term) else head.names
    return is_name and not own & body.names


def _is_to_be_solved(left: Expr, right: Expr) -> bool:
    """As in p - q = 1 or x^2 = x + 1, but not in (a + b)^2 = a^2 + b^2."""
    if any(isinstance(node, Term | OwnTerm | Binder | Binomial) for side in (left, right) for node in walk(side)):
        return False
    is_characteristic = isinstance(left, Power) and isinstance(left.base, Name) and not left.exponent.names
    return left.names != right.names or is_characteristic
