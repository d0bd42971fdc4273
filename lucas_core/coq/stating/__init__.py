"""First stage: from a claim to what its theorem says, in Coq's terms."""
