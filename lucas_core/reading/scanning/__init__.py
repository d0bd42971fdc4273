"""First stage: from tokens to the numbers, names and signs that the parser reads."""
