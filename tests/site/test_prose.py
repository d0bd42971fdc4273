"""Dollar signs and macros, as authors write them."""

import re

import pytest
from markdown import Markdown

from lucas_core.site.blocks.addresses import Addresses
from lucas_core.site.blocks.record import PageRecord
from lucas_core.site.blocks.running.extensions import add_extensions
from lucas_core.site.blocks.running.page_macros import preamble_of
from lucas_core.site.blocks.running.runner import PageRun
from lucas_core.site.plugin.notebooks import restyled


def finished(source, as_text=True, **macros):
    """The record, and the page's text with each formula in brackets."""
    run = PageRun(PageRecord("a.md", "a.md", source, Addresses(), preamble_of(macros)))
    extensions, settings = ["tables"], {}
    add_extensions(extensions, settings, run)
    page, html = run.finished(Markdown(extensions=extensions, extension_configs=settings).convert(source))
    return page, plain(html) if as_text else html


def plain(html):
    marked = re.sub("<math[^>]*>", "⟦", html).replace("</math>", "⟧").replace("&#36;", "$")
    return re.sub("<[^>]*>", "", marked).strip()


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("It costs $20.", None),
        ("From $20 to $30, or $1,000.50 and $5k.", None),
        ("Pay $20-$30, US$5/$6 or ($7).", None),
        ("It is $20 + tax.", None),
        ("It is 20$, or 30$.", None),
        (r"In C:\Users\me", None),
        ("<div>$20</div>", "$20"),
        ("For $20 you get $x$ and $3 ($n$ of them).", "For $20 you get ⟦x⟧ and $3 (⟦n⟧ of them)."),
        (r"Set \$HOME, or pay \$20.", "Set $HOME, or pay $20."),
        (r"So $2$, $2^n$, $2, 3$, $1 + 1$, $x$2 and 2$\times$3.", "So ⟦2⟧, ⟦2n⟧, ⟦2,3⟧, ⟦1+1⟧, ⟦x⟧2 and 2⟦×⟧3."),
        (r"So $\$5$ and \(\$6\).", "So ⟦$5⟧ and ⟦$6⟧."),
        ("So $`F_n < 2^n`$ and $`a_1*b_1*c`$.", "So ⟦Fn&lt;2n⟧ and ⟦a1∗b1∗c⟧."),
        ("Type `$` and `$`, or ``$`x`$``.", "Type $ and $, or $`x`$."),
    ],
)
def test_dollar_signs(source, shown):
    page, text = finished(source)
    assert (page.faults, text) == ([], shown or source)


@pytest.mark.parametrize(
    "source",
    [
        "So $2^n and no end.",
        "So $2n grows.",
        "So $2 + F_n is open.",
        r"So \frac12.",
        "$2 + 2 = 5 $ ok",
        "So $5 F_n^2 grows.",
        "$2 F_n and $L_n$",
    ],
)
def test_a_formula_that_is_left_open_is_still_a_fault(source):
    (fault,) = finished(source)[0].faults
    assert "bad TeX" in fault.message


def test_dollar_signs_in_a_notebook():
    html = restyled('<div class="jp-RenderedMarkdown">$20 or $30 for $`x`$ and $ y $</div>', None)
    assert plain(html) == r"$20 or $30 for \(x\) and \( y \)"


@pytest.mark.parametrize(
    "definition",
    [
        r"$\newcommand{\Fib}[1]{F_{#1}}$",
        "$$\n\\newcommand{\\Fib}[1]{F_{#1}}\n\\DeclareMathOperator{\\ord}{ord}\n$$",
        r"$\def\Fib#1{L_{#1}}$ $\renewcommand{\Fib}[1]{F_{#1}}$",
    ],
)
def test_a_macro_lasts_for_its_page_and_is_checked_as_it_is_shown(definition):
    page, text = finished(definition + "\n\nSo $\\Fib{k}$:\n\n$$\\Fib{2n} = \\Fib{n} L_n$$")
    assert (page.faults, len(page.proved_displays), page.unchecked_displays) == ([], 1, [])
    assert text.startswith("So ⟦Fk⟧:\n⟦F2n=FnLn⟧Proved")
    (fault,) = finished(definition + "\n\n$$\\Fib{2n} = \\Fib{n}^2$$")[0].faults
    assert "refuted: F(2*n) = F(n)^2" in fault.message and fault.line == definition.count("\n") + 3


def test_a_macro_holds_neither_before_its_place_nor_on_the_next_page():
    assert "bad TeX" in finished(r"$\Fib$ $\def\Fib{F}$")[0].faults[0].message
    assert "bad TeX" in finished(r"$\Fib$")[0].faults[0].message


def test_macros_of_the_site_and_the_mark():
    macros = {"Fib": "F_{#1}", r"\N": r"\mathbb{N}"}
    page, text = finished("$\\N$\n\n$$\\Fib{3} = 2$$\n\n$$\\Fib{3} = 7 % no claim\n$$", **macros)
    assert (page.faults, len(page.proved_displays), len(page.unchecked_displays)) == ([], 1, 1)
    assert text.startswith("⟦ℕ⟧")


def test_a_known_letter_that_is_redefined_is_checked_as_redefined():
    (fault,) = finished("$\\renewcommand{\\varphi}{2}$\n\n$$\\varphi^2 = \\varphi + 1$$")[0].faults
    assert "refuted: 2^2 = 2 + 1" in fault.message


@pytest.mark.parametrize(("tex", "words"), [(r"\def\a{\a\a}\a", "without end"), (r"\def\a{1}\input{a}", "not part of")])
def test_a_macro_can_neither_hang_the_build_nor_read_a_file(tex, words):
    assert words in finished(f"${tex}$")[0].faults[0].message


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        (r"$\def\a{10}$ $$F_\a = 55$$", "<msub><mi>F</mi><mn>10</mn></msub>"),
        (r"$\def\a{12}$ $$\frac\a3 = \frac{24}\a + 2$$", "<mfrac><mn>12</mn><mn>3</mn></mfrac>"),
        (r"$\global\def\a{4 + 5}$ $$\sqrt\a = 3\ $$", "<mn>5</mn></mrow></msqrt>"),
        (r"$\providecommand{\cdot}{+}\providecommand{\a}{3}$ $$2 \cdot \a = 6$$", "<mn>3</mn>"),
    ],
)
def test_a_macro_as_an_argument_stays_whole(source, shown):
    page, html = finished(source, as_text=False)
    assert (page.faults, len(page.proved_displays)) == ([], 1) and shown in html


@pytest.mark.parametrize(
    "source",
    [
        r"$\def\a{F}$ $$\a_3 = 2 \href{a}{+1}$$",
        r"$\def\a{F}$ $$\a_3 = 2 \endinput + 1$$",
        r"$\newcommand{\a}{F$",
        "$$2^10 = 1024$$",
    ],
)
def test_what_would_be_shown_otherwise_than_it_is_read_is_bad_tex(source):
    (fault,) = finished(source)[0].faults
    assert "bad TeX" in fault.message


def test_a_term_in_braces_is_no_factor():
    page, _ = finished("$$F_{2n} = F_n L_n {+1}$$")
    assert (len(page.proved_displays), len(page.unchecked_displays)) == (0, 1)
