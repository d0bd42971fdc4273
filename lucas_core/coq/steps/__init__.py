"""The steps of which a proof is made: each rewrites a goal, with a fact for Coq."""
