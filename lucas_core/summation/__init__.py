"""Finding closed forms. Nothing here is trusted: each formula is handed to the prover."""

from ..errors import ClaimError


class NoFormula(ClaimError):
    """The sum is out of reach."""

    def __init__(self, why: str) -> None:
        super().__init__(f"no closed form was found, because {why}")
