"""Terms and sums of Lucas sequences, and the named sequences."""
