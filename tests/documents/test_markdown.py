"""The dialects of Markdown, and notebooks."""

import json

import pytest

from lucas_core import ClaimError

from .texts import FALSE, FIB, TRUE, filled, outcome


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (f"It costs $20, or $30 by post. Also ${FALSE}$.", "refuted"),
        ("- One\n\n  > $$\n  > F_{2n+1} = F_n^2\n  > + F_{n+1}^2\n  > $$", "proved"),
        ("$$\nF_{2n+1} = F_n^2\n- F_{n+1}^2\n$$", "refuted"),
        ("$$\nF_{2n+1}\n=\nF_n^2 - F_{n+1}^2\n$$", "refuted"),
        ("> ```\n> code\n\n@F", "refuted"),
        (f"We have {{math}}`{FALSE}`.", "refuted"),
        (f"```{{math}}\n:label: a\n{FALSE}\n```", "refuted"),
        (":::{prf:theorem} Squares\n@F\n:::", "refuted"),
        ("!!! note\n\n    @F", "refuted"),
        (f"!!! note\n    ```math\n    {FALSE}\n    ```", "refuted"),
        ('=== "A"\n    ```\n    a\n\n    @F\n    ```\n\n@T', "proved"),
        ("<details>\n    <summary>Old</summary>\n    <!--\n\n@F\n\n-->\n</details>\n\n@T", "proved"),
        ("<!-- a --> <!-- b\n\n@F\n\n-->\n@T", "proved"),
        ("<div><pre>\na\n\n@F\n</pre></div>\n\n@T", "proved"),
        (f'<div align="center">\n```math\n{FALSE}\n```\n</div>', "refuted"),
        (f"$a$$b$ so\n\n```math\n{FALSE}\n```\n\n$a$$b$", "refuted"),
        ("1. Then\n\n        @F", "warning"),
        (f"```{{math}}\n{TRUE}\n\n{FALSE}\n```", "proved refuted"),
        (f"Use \\def for it: ${FALSE}$", "refuted"),
        (f"If a<s and ${FALSE}$ or b>c </s>", "refuted"),
        (f'<script async src="a.js">\nx = "${FALSE}$"\n</script>\n\n@T', "proved"),
        (f"$$\n{TRUE}\n$$ <!-- a\n\n@F\n\n-->", "proved"),
        ("<div>\n$F_{2n+1} = F_n^2\n- F_{n+1}^2$\n</div>\n---", "refuted"),
        (f"$$\n{FALSE}\n~~~~~ (n > 0)\n$$", "refuted"),
        ("???+note\n\n    @F", "refuted"),
        ("Some code:\n\n    @F\n\n@T", "proved"),
        ("```{code-cell} python\n@F\n```\n@T", "proved"),
        (f"~~${FALSE}$~~\n\n@T", "proved"),
        (r"$$F_{n+3} \equiv 2 F_n \pmod 2$$", "refuted"),
        ("```{unheard-of}\n@F\n```", "warning"),
        ("@T\n\n```\n@F", "proved warning"),
        ("{{< include _part.md >}}", "proved refuted"),
        ('--8<-- "_part.md"', "proved refuted"),
        ('--8<-- "_part.md:1:1"', "proved"),
        ("```{include} _part.md\n```", "proved refuted"),
        ('--8<-- "absent.md"', "warning"),
    ],
)
def test_what_a_page_shows_is_checked(audited, tmp_path, text, meant):
    (tmp_path / "_part.md").write_text(filled("@T\n\n@F\n"))
    assert outcome(audited(FIB + filled(text), "a.md")) == meant


@pytest.mark.parametrize(
    "front", ["header-includes: |\n  \\newcommand{\\fib}[1]{F_{#1}}", "math:\n  '\\fib': 'F_{#1}'"]
)
def test_front_matter_gives_macros(audited, front):
    found = audited(f"---\n{front}\n---\n{FIB}$$\\fib{{2n}} = \\fib{{n}}^2$$", "a.md")[-1]
    assert (found.status, found.line, found.claim) == ("refuted", 7, "F(2*n) = F(n)^2")


def test_a_finding_in_a_notebook_has_its_cell_and_line(audited):
    cells = [
        {"cell_type": "markdown", "source": FIB},
        {"cell_type": "code", "source": [filled("# @F")], "outputs": [{"data": {"text/latex": [f"${TRUE}$"]}}]},
        {"cell_type": "markdown", "source": ["---\n", "Then:\n", filled("@F\n\n---")]},
    ]
    found = [each for each in audited(json.dumps({"cells": cells}), "a.ipynb") if each.status != "skipped"]
    assert [(each.status, each.cell, each.line) for each in found] == [("proved", 2, 2), ("refuted", 3, 3)]


@pytest.mark.parametrize("text", ["", "{", "[]", '{"cells": [1]}', '{"worksheets": []}'])
def test_a_broken_notebook_is_an_error(audited, text):
    with pytest.raises(ClaimError, match="no Jupyter notebook"):
        audited(text, "a.ipynb")
