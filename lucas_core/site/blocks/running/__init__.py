"""First stage: running a page's blocks and checking its prose."""
