"""Showing a stranger's text, which must not steer a terminal or reorder what a reader sees."""

import re

_UNSEEN = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f"  # controls, but for the tab and the line feed
    "\u061c\u200e\u200f\u202a-\u202e\u2066-\u206f"  # marks and overrides of direction
    "\u2028\u2029\ufff9-\ufffb\U000e0000-\U000e007f]"  # line breaks, annotations and tags
)


def harmless(text: str) -> str:
    """With each such character spelt out, as <U+202E>."""
    return _UNSEEN.sub(lambda found: f"<U+{ord(found[0]):04X}>", text)
