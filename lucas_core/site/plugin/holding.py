"""A page's MathML and folds are set aside while the search index is made, which is slow on them."""

import re
from hashlib import blake2b

_FORMULA = re.compile(r"<math\b.*?</math>(?P<marks>[.,;:?)]*)", re.DOTALL)  # with punctuation that must not wrap alone
_HELD = re.compile(rf'(?P<fold><details class="fold" data-search-exclude>.*?</details>)|{_FORMULA.pattern}', re.DOTALL)
_TOKEN = re.compile(r'<span data-held="(\w+)">[^<]*</span>')
_TAG = re.compile(r"<[^<>]*>")


def held(html: str) -> tuple[str, dict[str, str]]:
    """The page with a token for each piece, and the pieces by their names. A formula's token has its text."""
    pieces = {}

    def token(match: re.Match[str]) -> str:
        name = blake2b(match[0].encode(), digest_size=12).hexdigest()
        pieces[name] = _FORMULA.sub(_together, match[0])
        return f'<span data-held="{name}">{"" if match["fold"] else _TAG.sub("", match[0])}</span>'

    return _HELD.sub(token, html), pieces


def _together(formula: re.Match[str]) -> str:
    return f'<span class="together">{formula[0]}</span>' if formula["marks"] else formula[0]


def restored(html: str, pieces: dict[str, str]) -> str:
    return _TOKEN.sub(lambda match: pieces[match[1]], html)
