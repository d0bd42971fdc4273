"""What is left to prove, and its division into cases in which every index runs from 0 up."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ...algebra.polynomial import Polynomial, constant, variable
from ..stating.index_polynomials import Indivisible, Unsettled, monomials, polynomial, spelled
from ..stating.printing import shown
from ..stating.statement import Hypothesis
from ..stating.syntax import Beyond, Term, letter, numeral

_MOST_CASES = 40


@dataclass(frozen=True)
class Goal:
    """`zero` = 0 under the hypotheses. Of two indices in a product, the earlier counts and the later is its stride."""

    zero: Term
    hypotheses: tuple[Hypothesis, ...]
    indices: tuple[str, ...]
    divisors: tuple[Term, ...]  # terms of sequences that the claim divides by

    def put(self, places: Mapping[str, Term]) -> "Goal":
        hypotheses = tuple(each.put(places) for each in self.hypotheses)
        return Goal(self.zero.put(places), hypotheses, self.indices, tuple(each.put(places) for each in self.divisors))

    def forgetting(self, index: str) -> "Goal":
        """An induction runs through every value of its index, so it cannot assume anything of it."""
        return replace(self, hypotheses=tuple(each for each in self.hypotheses if index not in each.letters))

    @property
    def equations(self) -> list[Hypothesis]:
        """Those that cases cannot use, but algebra may."""
        equations = [each for each in self.hypotheses if each.sign == "=" and each.left.kind != "mod"]
        return [each for each in equations if not (each.of_places and each.letters <= set(self.indices))]

    def is_void(self) -> bool:
        """Whether a linear hypothesis on the indices fails. Raises unless each plainly holds or plainly fails."""
        doubt: Exception | None = None
        for each in self.hypotheses:
            if each.of_places and each.letters <= set(self.indices):
                try:
                    if not _holds(each):
                        return True
                except (Unsettled, Indivisible) as error:
                    doubt = doubt or error
        if doubt:
            raise doubt
        return False


def excesses(hypothesis: Hypothesis) -> list[Polynomial]:
    """What a comparison of places says is not negative."""
    form = polynomial(hypothesis.left - hypothesis.right)
    said = {">=": [form], ">": [form - 1], "<=": [-form], "<": [-form - 1], "=": [form, -form], "<>": []}
    return said[hypothesis.sign]


def _not_negative(form: Polynomial) -> bool:
    if not form.never_negative and not form.always_negative:
        raise Unsettled(form)
    return form.never_negative


def _holds(hypothesis: Hypothesis) -> bool:
    form = polynomial(hypothesis.left - hypothesis.right)
    if not form.is_linear:
        return True
    if hypothesis.sign == "<>":
        return not _not_negative(form) or _not_negative(form - 1)
    return all(map(_not_negative, excesses(hypothesis)))


@dataclass(frozen=True)
class Case:
    """Where `condition` holds, `name` is `old`, in terms of a new letter of that name whose value is `new`."""

    condition: str
    name: str
    old: Term
    new: Term | None = None

    @property
    def tactics(self) -> list[str]:
        if self.new is None:
            return [f"assert ({self.name} = {shown(self.old)}) as -> by linear."]
        if self.old == letter(self.name):
            return []
        return [f"reindex {self.name} (fun {self.name} => {shown(self.old)})%Z ({shown(self.new)})%Z."]


def _from(name: str, least: Polynomial) -> Case:
    bound = spelled(least)
    return Case(f"{shown(bound)} <= {name}", name, spelled(variable(name) + least), spelled(variable(name) - least))


def by_sign(name: str) -> list[Case]:
    mirrored = spelled(-variable(name) - 1)
    return [_from(name, constant(0)), Case(f"{name} < 0", name, mirrored, mirrored)]


def cases_for(doubt: Unsettled | Indivisible) -> list[Case]:
    """Cases that cover everything, in each of which there is less doubt."""
    cases = _by_remainder(doubt.name, doubt.modulus) if isinstance(doubt, Indivisible) else _by_size(doubt.form)
    found = [case for case, _ in zip(cases, range(_MOST_CASES + 1), strict=False)]
    if len(found) > _MOST_CASES:
        raise Beyond("its proof would have too many cases")
    return found


def _by_remainder(name: str, modulus: int) -> Iterator[Case]:
    for remainder in range(modulus):
        old, new = spelled(variable(name) * modulus + remainder), Term("/", (letter(name), numeral(modulus)))
        yield Case(f"{name} mod {modulus} = {remainder}", name, old, new)


def _by_size(form: Polynomial) -> Iterator[Case]:
    terms = sorted(monomials(form), key=lambda term: -abs(term[1]))
    rising, falling = [x for x, slope in terms if slope > 0], [x for x, slope in terms if slope < 0]
    if rising and falling:
        if not form.is_linear:
            raise Beyond(f"the sign of {shown(spelled(form))} matters, and that is not linear")
        (x,), (y,) = rising[0], falling[0]
        yield _from(x, variable(y))
        yield _from(y, variable(x) + 1)
        return
    (name, *_), slope = terms[0]
    turn = -(form.constant // slope) if slope > 0 else form.constant // -slope + 1
    yield _from(name, constant(turn))
    yield from (Case(f"{name} = {value}", name, numeral(value)) for value in range(turn))
