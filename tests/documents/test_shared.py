"""The source paper and the small documents of ../shared, where that folder is there."""

import pytest

from lucas_core import audit

from .. import test_shared as shared
from .texts import outcome

pytestmark = shared.pytestmark
FILES = {
    "proved": "conditional.tex hidden-env.tex ifstrempty.tex local-class.tex nested-braces-choose.tex paired-x.tex "
    "quote-in-list.md",
    "proved proved": "deleted.tex pmod-digit.tex",
    "refuted": "delimited-def.tex display-congruence-dropped.md myst.md stop-before-tag.tex xparse.tex yaml-macros.md",
    "proved refuted": "currency.md fence-in-quote.md if-zero.tex import include-guard.tex notebook.ipynb "
    "own-verbatim.tex theorem-fence.md unless.tex",
}


@pytest.mark.parametrize(("name", "meant"), [(name, meant) for meant, names in FILES.items() for name in names.split()])
def test_each_file_gets_its_right_outcome(name, meant):
    assert sorted(outcome(audit(shared.SHARED / "cases/files" / name)).split()) == meant.split()


def test_the_source_paper():
    found = audit(shared.SHARED / "paper.tex")
    statuses = [each.status for each in found]
    assert {each.line for each in found if each.status == "refuted"} == {683, 705, 739, 817, 834}
    assert statuses.count("proved") >= 268 and statuses.count("doubtful") <= 5
    assert [each for each in found if each.is_fault] == []
