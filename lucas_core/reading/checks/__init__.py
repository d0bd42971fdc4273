"""Last stage: what can be settled only once the whole claim is known."""
