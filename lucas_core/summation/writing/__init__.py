"""Last stage: writing a normal form as a person would."""
