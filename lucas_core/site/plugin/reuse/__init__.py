"""What makes a rebuild under `mkdocs serve` quick. `mkdocs build` uses none of it.

Every rebuild is a whole build, in which each plugin gets each event. Only its slow steps are recalled:

- `session` lasts from one build to the next.
- `inputs` notes the files beside the pages that went into them. When one changes, everything is forgotten.
  `tracing` and `kernel` find out which they are.
- `pages` recalls the conversion of a page, with its blocks or cells.
- `theme` recalls a page's template and its entries for the search.
"""
