"""The reach of the exporter on formulas from the literature, where ../shared has them."""

from contextlib import suppress

import pytest

from lucas_core import prove
from lucas_core.coq.checking import check
from lucas_core.coq.export import collection_of, theorem_of
from lucas_core.coq.stating.syntax import Beyond
from lucas_core.limits import Limits, limited

from .. import test_shared as shared
from .points import disagreements

pytestmark = shared.pytestmark


@pytest.mark.slow
def test_most_of_the_literature_is_exported_and_accepted(coq):
    rows = [row for row in shared.rows("claims/literature") if row["holds"] and row["class"] != "outside"]
    cases = {}
    for row in rows:
        verdict = prove(row["claim"], row["assume"])
        with suppress(Beyond), limited(Limits()):
            cases[row["id"]] = verdict, theorem_of(verdict.tree, verdict.conditions)
    print(f"{len(cases)} of {len(rows)}; left: {[row['id'] for row in rows if row['id'] not in cases]}")
    assert len(cases) >= 0.9 * len(rows)
    answer = check(collection_of({name: theorem for name, (_, theorem) in cases.items()}))
    assert answer.accepted, answer.output[-2000:]
    assert disagreements(list(cases.values())) == []
