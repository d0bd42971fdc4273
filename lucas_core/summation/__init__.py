"""Finding closed forms. Nothing here is trusted: each formula is handed to the prover.

`derivation` leads a sum through three stages, and `result` is what the caller gets:

    cutting    cuts its points into regions, and has the formula that `finding` gets for each one proved
    summing    brings the sum to a normal form over rational functions, and carries it out
    writing    chooses the terms of the result, collects and factors it, and keeps what is shortest

In the examples, `read` parses an expression, `text` prints one, and `normal_form` is that of `summing/expansion`.
"""

from ..errors import ClaimError


class NoFormula(ClaimError):
    """The sum is out of reach."""

    def __init__(self, why: str) -> None:
        super().__init__(f"no closed form was found, because {why}")
