"""Where the pages lie that blocks link to. A site may lack any of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from .showing.markup import link


@dataclass(frozen=True)
class Addresses:
    """Seen from one page. Pages are named by their files under docs/."""

    root: str = ""  # the way from that page to the top of the site
    pages: Mapping[str, str] = field(default_factory=dict)
    workbench: str | None = None
    proofs: str | None = None

    def to_page(self, name: str | None, inner: str, query: str = "") -> str | None:
        if name is None or name not in self.pages:
            return None
        return link((self.root + self.pages[name] or "./") + query, inner)

    def try_it(self, mode: str, text: str) -> str:
        return self.to_page(self.workbench, "Try it", f"?{urlencode({mode: text})}") or ""
