"""A site that checks itself. Imports run one way, down this list.

- `plugin`: the MkDocs events. Nothing else knows MkDocs.
- `paper`: what only the site of Mbirika's paper needs.
- `blocks`: the object `page` that authors call, and the HTML that it makes.
- `gate`: what a page must pass to be published.
- `assets`: the styles, scripts, font and runtime of a site, and the files that `lucas new` writes.

`verify` runs Coq on a site, and `memory` is what `mkdocs serve` keeps between builds.
`hooks`, `require_plugin`, `figures` and `runtime` are names that the files of existing sites use.
"""
