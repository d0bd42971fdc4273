"""From expanded tokens to passages, and from a formula to its chains."""
