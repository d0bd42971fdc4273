"""Exact terms and sums of Lucas sequences, and a prover for their identities."""

from .errors import ClaimError
from .limits import Limits
from .proof.prover import prove
from .proof.verdict import Verdict
from .sequences.sums import sum_u, sum_v, weighted_sum_u, weighted_sum_v
from .sequences.terms import lucas_u, lucas_v
from .summation.derivation import closed_form
from .summation.evaluation import evaluate
from .summation.result import Case, ClosedForm

__all__ = [
    "Case",
    "ClaimError",
    "ClosedForm",
    "Limits",
    "Verdict",
    "closed_form",
    "evaluate",
    "lucas_u",
    "lucas_v",
    "prove",
    "sum_u",
    "sum_v",
    "weighted_sum_u",
    "weighted_sum_v",
]
