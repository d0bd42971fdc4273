"""The files of a site, and the mark that only Coq's answer can give."""

import json
import re
from hashlib import sha256
from html import unescape

import pytest

from lucas_core.cli import main
from lucas_core.coq import records as records_module
from lucas_core.coq.checking import Answer, check, installed_version
from lucas_core.coq.records import Records
from lucas_core.site.blocks.gathering import coq_files
from lucas_core.site.blocks.gathering.catalogue import Catalogue
from lucas_core.site.blocks.gathering.coq_files import CoqFiles, exports_of
from lucas_core.site.blocks.running.runner import run_page
from lucas_core.site.blocks.showing.coq_display import coq_marker

from ..sites import DOCS, ROOT, block, build, replace_in, small_site
from .points import disagreements

DOUBLING = block('page.state("F(2*n) = F(n)*L(n)", paper="Lemma 1")\npage.state("F(5*n) = 0 (mod 5)", name="five")')


def site_of(folder, source):
    """The page, its files, and what its statements show of Coq."""
    (folder / "a.md").write_text(source)
    page, records = run_page(folder / "a.md", folder), Records(folder)
    files = CoqFiles({"a.md": exports_of(page, records)}, records.accepted_by)
    markers = coq_marker("mark", page.identities) + coq_marker("fold", page.identities)
    return files, Catalogue([page], coq=files).completed(markers, page)


def test_the_mark_follows_the_record_of_that_very_text(tmp_path, monkeypatch):
    files, html = site_of(tmp_path, DOUBLING)
    assert [each.address for each in files.files] == ["coq/paper.v", "coq/a.v"]
    assert "checked by Coq" not in html and "no record that Coq accepted" in html
    assert "a.five is beyond the exporter, because it states only equations" in html
    assert files.to_json("a.five") is None and files.to_json("a")["checked"] is False

    text = files.file_of["a"].text
    monkeypatch.setattr(records_module, "check", lambda _: Answer(True, ""))
    Records(tmp_path).check(text, "0.0")
    assert "checked by Coq in 1 of 2 cases" in site_of(tmp_path, DOUBLING)[1]
    assert site_of(tmp_path, DOUBLING)[0].to_json("a")["version"] == "0.0"
    assert "checked by Coq" not in site_of(tmp_path, DOUBLING.replace("F(n)*L(n)", "L(n)*F(n)"))[1]

    monkeypatch.setattr(records_module, "check", lambda _: Answer(False, ""))
    Records(tmp_path).check(text, "0.0")
    assert "checked by Coq" not in site_of(tmp_path, DOUBLING)[1]


def test_a_long_proof_stays_off_the_page(tmp_path):
    assert "Qed." in site_of(tmp_path, DOUBLING)[1]
    html = site_of(tmp_path, block('page.state("sum(binomial(n-k, k), k, 0, floor(n/2)) = F(n+1)")'))[1]
    assert "Qed." not in html and "lines, is in the file" in html


def test_a_damaged_cache_cannot_change_a_statement(tmp_path):
    text = site_of(tmp_path, DOUBLING)[0].file_of["a"].text
    (kept,) = (tmp_path / "coq/proofs").iterdir()
    kept.write_text("[")
    assert site_of(tmp_path, DOUBLING)[0].file_of["a"].text == text


def test_a_statement_about_any_sequence_is_about_any_function(tmp_path):
    source = block('page.arbitrary(a="x")\npage.state("sum(a(i+1) - a(i), i, 0, n) = a(n+1) - a(0)")')
    assert "forall (a : Z -> Qc) (n : Z)," in site_of(tmp_path, source)[0].file_of["a"].text


@pytest.mark.parametrize(
    ("file", "check_step", "build_step"),
    [
        (".github/workflows/site.yml", "make verify", "make site"),
        ("lucas_core/site/assets/starter/workflow.yml", "lucas verify", "mkdocs build"),
        (".ci/run", "make verify", "make site"),
    ],
)
def test_coq_runs_before_the_build(file, check_step, build_step):
    text = (ROOT / file).read_text("utf-8")
    assert text.index(check_step) < text.index(build_step)
    if file.endswith(".yml"):
        (tested,) = re.findall(r"run with Coq ([\d.]+\d)", (DOCS / "guide/coq.md").read_text("utf-8"))
        assert f"'coq={tested}*'" in text and "container: python:3.11-bookworm" in text


@pytest.mark.slow
def test_a_site_is_marked_after_verify_and_until_it_changes(coq, tmp_path, monkeypatch):
    site = small_site(tmp_path, {"a.md": DOUBLING, "b/index.md": block('page.sequence("M")')})
    monkeypatch.chdir(site)

    def marks():
        code, output = build(site, PATH="")
        assert code == 0, output
        return [(site / f"site/{page}/index.html").read_text("utf-8").count("checked by Coq") for page in "ab"]

    assert marks() == [0, 0]
    assert main(["verify"]) == 0
    assert marks() == [1, 7]
    entry = json.loads((site / "site/identities.json").read_text("utf-8"))[0]["coq"]
    published = (site / "site" / entry["file"]).read_bytes()
    assert (entry["sha256"], entry["version"]) == (sha256(published).hexdigest(), installed_version())
    assert check(published.decode()).accepted
    shown = re.findall(r"<pre.*?</pre>", (site / "site/a/index.html").read_text("utf-8").split(">Coq<")[1], re.DOTALL)
    assert "".join(unescape(re.sub("<[^>]*>", "", each)) for each in shown[:2]) in published.decode()
    replace_in(site / "docs/a.md", "F(n)*L(n)", "L(n)*F(n)")
    assert marks() == [0, 7]


@pytest.mark.slow
def test_verify_fails_when_coq_does_not_accept_a_file(coq, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(small_site(tmp_path, {"a.md": DOUBLING}))
    written = coq_files.collection_of
    monkeypatch.setattr(coq_files, "collection_of", lambda each: written(each).replace("F n * L n", "F n * F n"))
    assert main(["verify"]) == 2
    assert "Coq does not accept .cache/coq/a.v" in capsys.readouterr().err
    assert not (tmp_path / ".cache/coq/accepted").exists()


@pytest.mark.slow
def test_each_statement_of_this_site_means_what_its_claim_means(coq, tmp_path):
    cases, ratios, left = [], {}, []
    for path in sorted(DOCS.rglob("*.md")):
        page = run_page(path, DOCS)
        verdicts = {each.id: each.verdict for each in page.identities}
        exports = exports_of(page, Records(tmp_path))
        cases += [(verdicts[each.id], each.theorem) for each in exports if each.theorem]
        left += [each.id for each in exports if not each.theorem and page.name.startswith("results/")]
        ratios |= page.scopes[-1].ratios
    assert len(cases) >= 200 and left == []
    assert disagreements(cases, ratios) == []
