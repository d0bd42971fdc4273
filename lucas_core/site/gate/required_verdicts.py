"""The verdicts that a statement and an erratum must get."""

from ...claims.claim import Claim
from ...claims.text import claim_text
from ...limits import Limits, limited
from ...proof.prover import decide
from ...proof.verdict import Verdict
from .faults import PageError, Refutation

PATIENT = Limits(seconds=120)  # a slow machine must not fail the build


def require_proved(claim: Claim) -> Verdict:
    with limited(PATIENT):
        verdict = decide(claim)
        if not verdict:
            raise (Refutation if verdict.status == "refuted" else PageError)(str(verdict))
        if verdict.conditions:
            needed = ", ".join(verdict.conditions)
            raise PageError(f"a denominator can vanish in: {claim_text(claim)}\nAdd to the hypotheses: {needed}")
    return verdict


def require_refuted(claim: Claim) -> Verdict:
    with limited(PATIENT):
        verdict = decide(claim)
    if verdict.status != "refuted":
        raise PageError(f"this erratum must be false, but it is {verdict}")
    return verdict
