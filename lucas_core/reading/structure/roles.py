"""Whether a chain that no word marks is a further claim or an assumption. Where it could be either, it is refused."""

from dataclasses import dataclass

from ...claims.claim import Chain
from ...claims.clauses import is_plain, passes_for_an_assumption
from ...claims.places import as_polynomial
from ...claims.tree import ZERO, Name, indices_of
from .. import vocabulary as words

ROW = "a row ends"  # among separators
UNCLEAR = "is this an assumption or a second claim? Put 'with' before it, or a full stop"


@dataclass(frozen=True)
class Role:
    is_claim: bool = False
    refusal: str = ""


_CLAIM, _ASSUMPTION = Role(is_claim=True), Role()
_EITHER, _WANTS_FOR = Role(refusal=UNCLEAR), Role(refusal="is this an assumption? If so, put 'for' before it")


@dataclass
class Unmarked:
    """`before` and `after` are the separators beside the chain, and `claims` those of its sentence so far."""

    chain: Chain
    claims: list[Chain]
    before: set[str]
    after: set[str]
    follows_a_condition: bool
    is_followed_by_then: bool

    @property
    def is_plain(self) -> bool:
        return all(map(is_plain, self.chain.links))

    @property
    def is_equation(self) -> bool:
        return set(self.chain.operators) <= {"=", "≡"}

    @property
    def is_disequality(self) -> bool:
        return self.chain.operators == ("!=",)

    @property
    def is_a_bound(self) -> bool:
        """As n >= 1 and m + n < 5 are."""
        forms = map(as_polynomial, self.chain)
        return self.is_plain and (isinstance(self.chain[0], Name) or all(x is not None and x.is_linear for x in forms))

    @property
    def has_letters(self) -> bool:
        return any(link.names for link in self.chain.links)

    @property
    def has_own_condition(self) -> bool:
        return bool(self.after & words.OWN_CONDITION_WORDS)

    @property
    def starts_a_row(self) -> bool:
        return bool(self.before & {";", ROW})

    @property
    def passes_for_an_assumption(self) -> bool:
        return all(passes_for_an_assumption(link, self.claims[0] if self.claims else ()) for link in self.chain.links)


def role_of(it: Unmarked) -> Role:
    if not it.claims and it.follows_a_condition:
        return _among_leading_conditions(it)
    if not it.claims or ":" in it.before:  # after a full stop, or a word such as "hence"
        return _WANTS_FOR if it.is_a_bound and it.has_letters else _CLAIM
    if it.is_a_bound and (it.follows_a_condition or not it.is_equation or it.chain.modulus):
        return _ASSUMPTION
    if it.is_equation and not it.is_plain and not it.has_letters:  # as in F(5) = 5
        return _CLAIM
    return _among_closing_conditions(it) if it.follows_a_condition else _right_after_a_claim(it)


def _among_leading_conditions(it: Unmarked) -> Role:
    """For n >= 1, <it>, ..."""
    is_last = not it.after & {",", "and", ":"} or it.has_own_condition
    if ":" in it.before or is_last:
        return _CLAIM
    excludes_a_value = "!=" in it.chain.operators and (it.is_plain or "." not in it.after)
    is_a_premise = it.is_followed_by_then and (it.passes_for_an_assumption or "and" in it.before)
    if it.is_a_bound or excludes_a_value or is_a_premise:
        return _ASSUMPTION
    return _EITHER if it.passes_for_an_assumption or it.is_followed_by_then else _CLAIM


def _right_after_a_claim(it: Unmarked) -> Role:
    """A = B, <it>"""
    gives_a_letter_a_value = isinstance(it.chain[0], Name) and not it.chain.modulus
    if it.is_equation and (it.is_plain or gives_a_letter_a_value):
        return _WANTS_FOR
    is_like_the_last = not it.is_plain and it.chain.operators == it.claims[-1].operators
    if it.is_equation or it.has_own_condition or is_like_the_last:
        return _CLAIM
    indices = frozenset().union(*map(indices_of, it.claims[-1]))
    may_be_claimed = "and" in it.before and any(x.names & indices and x.right != ZERO for x in it.chain.links)
    return _ASSUMPTION if (it.is_plain or it.is_disequality) and not may_be_claimed else _EITHER


def _among_closing_conditions(it: Unmarked) -> Role:
    """A = B for n >= 1, <it>"""
    if it.has_own_condition:
        return _CLAIM if it.starts_a_row or not it.is_disequality else _EITHER
    is_nonzero = it.is_disequality and it.chain[1] == ZERO
    is_on_a_stride = it.is_equation and not it.is_plain and all(side.names for side in it.chain)
    is_a_condition_anywhere = (it.is_plain and not it.is_equation) or is_nonzero or is_on_a_stride
    return _ASSUMPTION if it.passes_for_an_assumption and (is_a_condition_anywhere or not it.starts_a_row) else _EITHER
