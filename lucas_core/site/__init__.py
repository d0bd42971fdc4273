"""The page blocks and the MkDocs hooks. Only `hooks`, `build` and `notebooks` know MkDocs and its plugins."""
