"""The claim language: its tree, reading it, printing it, and its exact value."""
