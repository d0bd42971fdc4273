"""Last stage: choosing the cases and inductions that lead the steps to a whole proof."""
