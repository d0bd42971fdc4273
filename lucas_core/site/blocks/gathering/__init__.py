"""Last stage: what is made from all pages together."""
