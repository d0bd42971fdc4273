from .errors import ClaimError
from .proof.prover import prove
