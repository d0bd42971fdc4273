"""Third stage: which statements of a text define, which assume and which claim."""
