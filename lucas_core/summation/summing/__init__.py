"""Second stage: a normal form, and carrying out sums on it."""
