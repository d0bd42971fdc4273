"""Verdicts on claims. Only `kernel` can cause the word "proved"; the rest searches and explains."""
