"""The findings as one page of HTML that needs nothing else. Whatever came from the document is escaped."""

from collections.abc import Iterator, Sequence
from html import escape

from ..plain_text import harmless
from .findings import STATUSES, Finding, counts_of
from .mathml import formula

MEANINGS = {
    "refuted": "False, and the reading is sure.",
    "doubtful": "False as read, but a letter or a hypothesis is unsure, or it may be no claim.",
    "undecided": "Read and tested, but not proved.",
    "proved": "True as read, under the hypotheses that are shown.",
    "skipped": "Not checked: a definition, a condition, or not readable.",
}
_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Audit of {title}</title><style>
:root {{ color-scheme: light dark; --refuted: #b3261e; --doubtful: #8a5a00; --proved: #1b6e3c; --plain: #5c6370; }}
@media (prefers-color-scheme: dark) {{
  :root {{ --refuted: #ff8a80; --doubtful: #f0c060; --proved: #7fd6a0; --plain: #a8b0bd; }} }}
body {{ font: 1rem/1.5 system-ui, sans-serif; margin: 2rem auto; max-width: 58rem; padding: 0 1rem; }}
h1, h3, p, code {{ overflow-wrap: anywhere; }}
summary {{ cursor: pointer; margin-top: 1.5rem; }}
summary h2 {{ color: var(--tone); display: inline; }}
details {{ --tone: var(--plain); }}
.refuted {{ --tone: var(--refuted); }} .doubtful {{ --tone: var(--doubtful); }} .proved {{ --tone: var(--proved); }}
article {{ border-left: 3px solid var(--tone); break-inside: avoid; margin: 1.2rem 0; padding-left: 1rem; }}
h3 {{ font-size: 1rem; margin: 0; }} p {{ margin: 0.3rem 0; }}
h3 span, .small {{ color: var(--plain); font-size: 0.875rem; font-weight: normal; }}
.formula {{ overflow: auto hidden; padding: 0.5rem 0.1rem; }}
math {{ font-family: "STIX Two Math", "Cambria Math", "Latin Modern Math", math; font-size: 1.15rem; }}
msub > :last-child {{ position: relative; top: 0.15em; }} /* without a mathematics font, it is hardly lowered */
</style></head><body><main>
<h1>Audit of {title}</h1>
<p><strong>{counts}.</strong></p>
<p class="small">By <code>lucas audit</code>. Each link of a chain is decided by itself, and shown as read.</p>
{sections}
</main></body></html>
"""


def html_report(findings: Sequence[Finding], title: str) -> str:
    sections = [_article(each) for each in findings if each.is_fault]
    for status in STATUSES:
        if group := [each for each in findings if each.status == status and not each.is_fault]:
            is_open = " open" * (status in ("refuted", "doubtful", "undecided"))
            head = f"<summary><h2>{len(group)} {status}</h2></summary><p>{MEANINGS[status]}</p>"
            sections.append(f'<details class="{status}"{is_open}>{head}{"".join(map(_article, group))}</details>')
    return harmless(_PAGE.format(title=escape(title), counts=counts_of(findings), sections="\n".join(sections)))


def is_report(opening: str) -> bool:
    """Of this release or an earlier one."""
    return opening.startswith("<!doctype html>") and '<p class="small">By <code>lucas audit</code>.' in opening


def _article(finding: Finding) -> str:
    return f"<article>{''.join(_parts(finding))}</article>\n"


def _parts(finding: Finding) -> Iterator[str]:
    context = ", ".join(filter(None, [finding.within, finding.label]))
    yield f"<h3>{escape(finding.where)} <span>{escape(context)}</span></h3>"
    if tree := finding.tree:
        yield f'<div class="formula" tabindex="0">{formula(tree.relations[0], tree.assumptions)}</div>'
    if finding.status != "proved":
        yield f"<p>{escape(finding.reason[:1].upper() + finding.reason[1:])}</p>"
    if finding.correction:
        yield "<p>One edit makes it true. This is proved:</p>"
        yield f'<div class="formula" tabindex="0">{formula(finding.correction.tree.relations[0])}</div>'
    if finding.advice:
        yield f"<p>{escape(finding.advice)}</p>"
    if reading := finding.reading():
        yield f'<p class="small">{escape(" ".join(reading))}</p>'
    if finding.source:
        yield f'<p class="small"><code>{escape(finding.source)}</code></p>'
