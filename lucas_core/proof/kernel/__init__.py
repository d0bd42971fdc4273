"""The part that must be right for "proved" to be true. docs/guide/proofs.md gives the argument."""


class OutOfReach(Exception):
    """The method does not apply. The message says why."""
