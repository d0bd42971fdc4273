"""The sequences that have names of their own."""

from typing import NamedTuple


class NamedSequence(NamedTuple):
    """The sequence `kind(p, q) / divisor`, where `kind` is "U" or "V"."""

    title: str
    kind: str
    p: int
    q: int
    oeis: str
    latex: str
    divisor: int = 1


NAMED = {
    "F": NamedSequence("Fibonacci", "U", 1, -1, "A000045", "F"),
    "L": NamedSequence("Lucas", "V", 1, -1, "A000032", "L"),
    "P": NamedSequence("Pell", "U", 2, -1, "A000129", "P"),
    "Q": NamedSequence("companion Pell", "V", 2, -1, "A002203", "Q"),
    "B": NamedSequence("balancing", "U", 6, 1, "A001109", "B"),
    "DC": NamedSequence("double Lucas-balancing", "V", 6, 1, "A003499", r"\mathfrak{C}"),
    "J": NamedSequence("Jacobsthal", "U", 1, -2, "A001045", "J"),
    "j": NamedSequence("Jacobsthal-Lucas", "V", 1, -2, "A014551", "j"),
    "M": NamedSequence("Mersenne", "U", 3, 2, "A000225", r"\mathcal{M}"),
    "ML": NamedSequence("Mersenne-Lucas", "V", 3, 2, "A000051", r"\mathcal{F}"),
    "C": NamedSequence("Lucas-balancing", "V", 6, 1, "A001541", "C", divisor=2),
}
