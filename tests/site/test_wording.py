"""A page says just what was proved, for every kind of claim."""

import re
from html import unescape
from urllib.parse import unquote_plus

import pytest

from lucas_core import closed_form
from lucas_core.site.blocks.addresses import Addresses
from lucas_core.site.blocks.gathering.catalogue import Catalogue
from lucas_core.site.blocks.page import Page
from lucas_core.site.blocks.record import PageRecord
from lucas_core.site.blocks.running.output import Output

TRIBONACCI = "T(n) = T(n-1) + T(n-2) + T(n-3), T(0) = 0, T(1) = 0, T(2) = 1"
LONG = " + ".join(f"F(n+{k})" for k in range(14))


def read_out(html):
    """The text of a page, without spaces or the folded sources."""
    return re.sub(r"<details.*?</details>|<[^<>]*>|\s|\ufe00", "", html, flags=re.DOTALL).replace("&lt;", "<")


@pytest.fixture
def writing():
    record, output = PageRecord("a.md", "a.md", "# A", Addresses("", {"w.md": "w/"}, "w.md")), Output()
    return Page(record, output), record, lambda: output.take()[0]


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ("F(5*n) = 0 (mod 5)", ["F5n≡0", "mod5"]),
        ("F(n) <= F(n+1) for n <= 5", ["Fn≤Fn+1"]),
        ("2 | F(3*n)", ["2∣F3n"]),
        (f"{LONG} = {LONG} + 7*F(n) (mod 7)", ["≡", "mod7"]),
        ("(-1)^n = F(1) for n even. (-1)^n = -F(1) for n odd", ["neven"]),
        ("F(3) = 3 where F(n) = F(n-1) + F(n-2), F(0) = 1, F(1) = 1", ["Fn=Fn−1+Fn−2withF0=1,F1=1"]),
        ("f(n) - 1 = F(n) where f(k) = F(k) + 1", ["f(k)=Fk+1"]),
        ("L(n) = alpha^n + beta^n", ["α=1+52", "β=1−52"]),
        ("sum(F(n)*x^n, n, 0, oo) = x/(1 - x - x^2)", ["asformalpowerseriesinx"]),
    ],
)
@pytest.mark.parametrize("place", ["state", "steps", "index", "sheet"])
def test_nothing_that_a_claim_rests_on_is_dropped(claim, words, place, writing):
    page, record, written = writing
    (page.steps if place == "steps" else page.state)(claim)
    assert record.faults == []
    site = Catalogue([record])
    site.here = record
    text = read_out(written() if place in ("state", "steps") else getattr(site, place)())
    assert all(each in text for each in words), text
    assert "integerx" not in text


def test_each_part_has_its_own_conditions_and_a_step_its_own_assumptions(writing):
    page, _, written = writing
    page.state("(-1)^n = F(1) for n even. (-1)^n = -F(1) for n odd")
    assert re.search("=F1fornevenandn≥0;.*=−F1fornoddandn≥0", read_out(written()))
    page.assume("m >= 1")
    page.steps("(-1)^n*F(m) = F(m)", ["n even"])
    assert read_out(written()).endswith("=Fmforneven.")


def test_a_name_is_explained_again_when_its_meaning_changes(writing):
    page, _, written = writing
    page.define("f(k) = F(k) + 1")
    shown = []
    for name, claim in enumerate(["f(0) = 1", "f(1) = 2", "f(0) = 2 where f(k) = L(k)", "f(2) = 2"]):
        page.state(claim, name=str(name))
        shown.append(re.findall(r"f\(k\)=(\w)", read_out(written())))
    assert shown == [["F"], [], ["L"], ["F"]]


def test_a_page_may_define_a_sequence_and_its_links_carry_the_definition(writing):
    page, record, written = writing
    page.define(TRIBONACCI)
    page.state("2*sum(T(i), i, 0, n) = T(n+2) + T(n) - 1")
    page.table()
    html = written()
    assert record.faults == []
    assert "T2=1" in read_out(html) and "<td>8</td><td>104</td><td>104</td>" in html
    assert TRIBONACCI in unquote_plus(html) and TRIBONACCI in record.identities[0].to_json()["claim"]
    page.define("s(k) = F(k) + 1")
    page.derive("sum(s(i), i, 1, n)", name="s")
    total = unquote_plus(unescape(re.search(r'\?sum=([^"]*)', written())[1]))
    assert str(closed_form(total)) == str(closed_form("sum(F(i) + 1, i, 1, n)"))


def test_values_may_be_surds_or_matrices_or_absent(writing):
    page, record, written = writing
    page.state("phi^n = F(n)*phi + F(n-1)", name="a")
    power = r"\begin{pmatrix} 1 & 1 \\ 1 & 0 \end{pmatrix}^n"
    page.state(power + r" = \begin{pmatrix} F_{n+1} & F_n \\ F_n & F_{n-1} \end{pmatrix}", name="b")
    page.state("(-1)^n = F(1) for n even. (-1)^n = -F(1) for n odd", name="c")
    page.state("sum(F(n)*x^n, n, 0, oo) = x/(1 - x - x^2)", name="d")
    written()
    page.table(n=[3])
    assert re.fullmatch(".*32\\+52\\+5.*3\\(3221\\)\\(3221\\).*3––−1−1", read_out(written()))
    page.erratum("phi^2 = phi", "phi^2 = phi + 1", name="e", paper="E")
    assert re.search("sidesare<math.*<msqrt>", re.sub(r"\s", "", written()))
    assert record.faults == []


@pytest.mark.parametrize(
    "claim",
    [
        "a(2*n) >= a(2*n) - a(2*n)",
        "a(3) = a(1) (mod 2)",
        "sum(a(i), i, 0, oo) = a(0) + sum(a(i+1), i, 0, oo)",
        "prod(a(i), i, 1, 2) = a(3)",
        "abs(a(2)) = a(2)",
        "a(1) = a(2) for x = 1. a(1) = a(1) for n even",
    ],
)
def test_what_holds_only_for_powers_is_not_claimed_of_any_sequence(claim, writing):
    page, record, _ = writing
    page.arbitrary(a="x")
    page.state(claim)
    (fault,) = record.faults
    assert "arbitrary sequence a" in fault.message
