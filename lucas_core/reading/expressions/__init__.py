"""Second stage: from lexemes to one expression, or one chain of comparisons."""
