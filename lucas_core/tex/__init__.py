"""TeX, for a pasted claim and a whole document alike: its `tokens`, and the `layout` that is taken out of a formula."""
