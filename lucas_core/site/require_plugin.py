"""A Markdown extension that stops any build without the gate. The plugin takes it off the list.

Zensical, for one, reads mkdocs.yml and its extensions, but passes over a plugin that it does not know.
"""

from typing import Any

from markdown import Extension, Markdown
from markdown.preprocessors import Preprocessor


class _Refusal(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        raise RuntimeError(
            "The lucas plugin is not running, so nothing on this site would be checked. "
            "Build it with mkdocs, with lucas under plugins in mkdocs.yml."
        )


class _RequirePlugin(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.preprocessors.register(_Refusal(md), "lucas-require-plugin", 1000)


def makeExtension(**settings: Any) -> Extension:
    return _RequirePlugin(**settings)
