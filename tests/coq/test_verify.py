"""`lucas verify` sees the site as its build does. A stand-in for Coq, under the name of version 9, keeps this quick."""

import json
import subprocess
import sys

import pytest

from lucas_core.cli import main

from ..sites import DOCS, ENVIRONMENT, ROOT, block, build, small_site

TRUE = block('page.state("F(2*n) = F(n)*L(n)")')
ROCQ = """#!/bin/sh
case "$1" in
  --version) echo "The Rocq Prover, version 9.0.0" ;;
  compile) echo "${ANSWER:-Closed under the global context}" ;;
  *) exit 1 ;;
esac
"""


@pytest.fixture
def verify(tmp_path):
    (tmp_path / "rocq").write_text(ROCQ)
    (tmp_path / "rocq").chmod(0o755)

    def run(folder, *arguments, **more):
        command, environment = [sys.executable, "-m", "lucas_core", "verify"], ENVIRONMENT | {"PATH": str(tmp_path)}
        done = subprocess.run(
            [*command, *arguments], cwd=folder, env=environment | more, capture_output=True, text=True
        )
        return done.returncode, done.stdout, done.stderr

    return run


def test_it_sees_the_pages_and_options_of_the_build(verify, tmp_path):
    pages = {"a.markdown": TRUE, "b.md": '--8<-- "part.md"', "old.md": block('page.state("F(3) = 7")')}
    settings = "docs_dir: pages\nexclude_docs: old.md\nmarkdown_extensions: [pymdownx.snippets]\n"
    site = small_site(tmp_path / "site", pages, settings + "plugins: [lucas: {cache_dir: kept}]")
    (site / "docs").rename(site / "pages")
    (site / ".cache").rename(site / "kept")
    (site / "part.md").write_text(TRUE)
    code, said, progress = verify(site)
    assert (code, said) == (0, "Coq 9.0.0 accepted 2 of 2 files, with 2 identities; 0 more are beyond the exporter\n")
    assert "checked 1 of 2 files" in progress and not (site / ".cache").exists() and not (site / "site").exists()
    assert build(site)[0] == 0
    assert [each["coq"]["checked"] for each in json.loads((site / "site/identities.json").read_text())] == [True, True]


@pytest.mark.parametrize(
    ("page", "code", "words"),
    [
        (block('page.state("F(3) = 7")'), 1, "docs/b.md:2: refuted"),
        ("$$F_3 = 7$$", 1, "docs/b.md:1: a displayed equation is refuted"),
        (block('page.from_site(lambda site: site.quote("c"))'), 2, "no claim has the id c"),
        (block("1/0"), 2, "docs/b.md:2: ZeroDivisionError"),
    ],
)
def test_a_site_with_a_fault_is_not_accepted(verify, page, code, words, tmp_path):
    found, said, told = verify(small_site(tmp_path / "site", {"a.md": TRUE, "b.md": page}))
    assert (found, said) == (code, "") and words in told


def test_the_released_arguments_and_fields(verify, tmp_path):
    site = small_site(tmp_path / "site", {"a.md": TRUE}, f"hooks: [{ROOT / 'lucas_core/site/hooks.py'}]")
    answer = {"version": "9.0.0", "checked": 1, "rejected": [], "beyond": {}, "faults": []}
    assert json.loads(verify(tmp_path, "site/docs", "--json")[1]) == answer
    assert len(list((site / ".cache/coq/accepted").iterdir())) == 1
    (site / "mkdocs.yml").unlink()  # a folder of pages is enough
    (site / ".cache/coq").rename(site / "before")
    (site / ".cache").rename(site / "other")
    assert json.loads(verify(site, "docs", "--cache-dir", "other", "--json")[1]) == answer
    assert len(list((site / "other/coq/accepted").iterdir())) == 1


def test_a_rejected_file_is_kept_but_over_no_file_of_the_authors(verify, tmp_path):
    site = small_site(tmp_path / "site", {"a.md": TRUE})
    for _ in range(2):
        code, said, told = verify(site, ANSWER="Error")
        assert code == 2 and "accepted 0 of 1" in said and "Coq does not accept .cache/coq/a.v" in told
    (site / ".cache/coq/a.v").write_text("(* mine *)")
    assert "would write over" in verify(site, ANSWER="Error")[2]
    assert (site / ".cache/coq/a.v").read_text() == "(* mine *)"


@pytest.mark.parametrize(
    ("settings", "page", "words"),
    [
        ("plugins: [lucas]", "é", "a.md is not in UTF-8"),
        ("plugins: [search]", "", "does not have lucas under plugins"),
        ("plugins: [lucas: {cache: a}]", "", "there is no such option"),
    ],
)
def test_it_says_why_a_site_cannot_be_built(verify, settings, page, words, tmp_path):
    site = small_site(tmp_path / "site", {}, settings)
    (site / "docs/a.md").write_bytes(page.encode("latin-1"))
    code, _, told = verify(site)
    assert code == 2 and words in told and "Traceback" not in told


def test_it_says_how_to_get_coq(monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert main(["verify", str(DOCS)]) == 2
    assert "apt-get install" in capsys.readouterr().err
