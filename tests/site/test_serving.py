"""Under `mkdocs serve`, an edit runs one page again, and what is served is what a fresh build gives."""

import json
import re
import shutil
import time

import pytest

from ..serving import serving
from ..sites import DOCS, ROOT, block, build, notebook, replace_in, small_site, with_own_library

pytestmark = pytest.mark.slow

SETTINGS = """INHERIT: base.yml
site_url: !ENV [SITE_URL, null]
markdown_extensions: [pymdownx.snippets, toc]
plugins: [search, lucas, mkdocs-jupyter: {include: ['*.ipynb']}, mkdocstrings: {handlers: {python: {paths: [lib]}}}]
"""
IMPORT = 'import sys\nsys.path.insert(0, "lib")\nimport helper\n'


def telling(name, code=""):
    """A block that says in the server's log that it ran."""
    return block(f'import sys\nprint("ran {name}", file=sys.stderr)\n{code}')


PAGES = {
    "index.md": "# Home\n\n"
    + telling("index", 'page.from_site(lambda site: site.summary() + site.index() + site.map() + site.quote("a"))'),
    "a.md": "# Doubling\n\nFirst words.\n\n" + telling("a", 'page.state("F(2*n) = F(n)*L(n)")\nprint("## Made")'),
    "b.md": "# Second\n\n" + telling("b", 'page.state("F(3) = 2")\nprint("## Made")') + "\n## Proof\n\nPlain.\n",
    "api.md": "# API\n\n::: helper.value\n\n" + telling("api"),
    "uses.md": "# Uses\n\nSee [it][helper.value] and [that](b.md#proof).\n\n"
    + '--8<-- "parts/one.md"\n--8<-- "parts/later.md"\n\n'
    + telling("uses", IMPORT + 'print("value", helper.value(), open("data.txt").read())'),
    "notes/n.ipynb": notebook("# Notes", 'import beside\nprint(beside.WORD, open("../../cell.txt").read())'),
    "notes/beside.py": 'WORD = "beside-1"',
}
OUTSIDE = {
    "base.yml": "theme: material\ncopyright: base-1\n",
    "lib/helper.py": 'def value():\n    """Told-1."""\n    return 101\n',
    "parts/one.md": "Snippet-1\n",
    "data.txt": "data-1",
    "cell.txt": "cell-1",
}


def files_of(folder):
    """But for the time of the build, which the default theme prints, and which archives hold."""
    return {
        path.relative_to(folder).as_posix(): re.sub(rb"Build Date UTC : .*", b"", path.read_bytes())
        for path in folder.rglob("*")
        if path.is_file() and path.suffix != ".gz"
    }


def assert_is_fresh(server, site):
    fresh = site.parent / "fresh"
    code, output = build(site, "-q", "--site-dir", str(fresh), SITE_URL=server.address)
    assert code == 0, output
    server.get()
    served, wanted = files_of(server.folder), files_of(fresh)
    assert [name for name in served.keys() | wanted.keys() if served.get(name) != wanted.get(name)] == []


def pages_run(server, since):
    return set(re.findall(r"^ran (\w+)", server.log[since:], re.MULTILINE)) | set(
        re.findall(r"Converting (notebook)", server.log[since:])
    )


@pytest.fixture
def site(tmp_path):
    folder = small_site(tmp_path / "project", PAGES, SETTINGS)
    for name, text in OUTSIDE.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    return folder


@pytest.mark.parametrize(("theme", "flags"), [("material", ["--dirty"]), ("mkdocs", [])])
def test_edits_additions_renames_and_deletions(site, theme, flags):
    replace_in(site / "base.yml", "material", theme)
    docs = site / "docs"
    with serving(site, *flags) as server:
        assert pages_run(server, 0) == {"index", "a", "b", "api", "uses", "notebook"}
        start = len(server.log)
        for old, new, path, words in [
            ("First words", "Zebra crossing", "search/search_index.json", "Zebra crossing"),
            ("F(n)*L(n)", "L(n)*F(n)", "", "<msub><mi>L</mi><mi>n</mi></msub><msub><mi>F</mi>"),
            ("# Doubling", "# Twice over", "uses/", "Twice over"),
        ]:
            replace_in(docs / "a.md", old, new)
            server.shows(path, words)
        assert pages_run(server, start) == {"a"}
        assert_is_fresh(server, site)

        replace_in(docs / "b.md", "Plain.", "By [doubling](a.md).")
        server.shows("a/", "Used by")
        server.shows("", "<title>Twice over</title>")
        replace_in(docs / "a.md", "Zebra", block('print("## More")') + "\nGnu")  # which renumbers the ids of b
        server.shows("a/", "Gnu")
        assert_is_fresh(server, site)

        (docs / "c.md").write_text(block('page.state("L(2) = 3")'))
        server.shows("identities.json", "L(2) = 3")
        (docs / "c.md").rename(docs / "d.md")
        server.shows("identities.json", '"d"')
        assert_is_fresh(server, site)
        (docs / "d.md").unlink()
        server.wait_until(lambda: [each["id"] for each in json.loads(server.get("identities.json"))] == ["a", "b"])
        assert_is_fresh(server, site)


def test_a_fault_shows_until_it_is_mended(site):
    docs = site / "docs"
    with serving(site) as server:
        for number, (old, new, words) in enumerate(
            [
                ("F(3) = 2", "F(3) = 3", "docs/b.md:6: refuted"),
                ("Plain.", "$$F_4 = 4$$", "a displayed equation is refuted"),
                ("## Proof", "## Reason", "docs/uses.md:3: broken link"),
            ]
        ):
            replace_in(docs / "b.md", old, new)
            server.shows("", words)
            replace_in(docs / "a.md", "words", f"words-{number}")
            server.shows("a/", f"words-{number}")
            assert words in server.get("a/")
            replace_in(docs / "b.md", new, old)
            server.wait_until(lambda: "build-error" not in server.get())
        assert_is_fresh(server, site)


def test_a_change_outside_the_pages_leaves_nothing_stale(site):
    with_own_library(site)
    (site / "parts/later.md").unlink(missing_ok=True)
    with serving(site) as server:
        for name, old, new, path, words in [
            ("parts/one.md", "-1", "-2", "uses/", "Snippet-2"),
            ("lib/helper.py", "101", "202", "uses/", "value 202"),
            ("lib/helper.py", "Told-1", "Told-2", "api/", "Told-2"),
            ("data.txt", "-1", "-2", "uses/", "data-2"),
            ("cell.txt", "-1", "-2", "notes/n/", "cell-2"),
            ("docs/notes/beside.py", "-1", "-2", "notes/n/", "beside-2"),
            ("base.yml", "-1", "-2", "b/", "base-2"),
            ("mkdocs.yml", "toc]", "toc: {permalink: HERE}]", "b/", "HERE"),
            ("lucas_core/site/blocks/showing/identity_box.py", '"Proved" if', '"Shown" if', "b/", "Shown"),
        ]:
            replace_in(site / name, old, new)
            server.shows(path, words)
        (site / "parts/later.md").write_text("Came later")
        server.shows("uses/", "Came later")
        assert_is_fresh(server, site)


def test_a_page_that_acts_on_the_world_is_run_in_every_build(tmp_path):
    pages = {
        "a.md": block('open("made.txt", "w").write("made-1")'),
        "b.md": block('print(open("made.txt").read())'),
        "c.md": telling("c", 'import subprocess\nsubprocess.run([sys.executable, "-c", ""])'),
        "d.md": telling("d"),
    }
    with serving(small_site(tmp_path, pages)) as server:
        start = len(server.log)
        replace_in(tmp_path / "docs/a.md", "made-1", "made-2")
        server.shows("b/", "made-2")
        assert pages_run(server, start) == {"c"}


def test_such_a_page_sets_off_no_build_but_its_inputs_do(tmp_path):
    pages = {
        "a.md": block('print(open("out.txt").read())'),
        "b.md": block('import os, tempfile\nos.system("echo 5 >> out.txt")\nwith tempfile.TemporaryDirectory(): pass'),
        "c.md": block('import sqlite3\nwith sqlite3.connect("t.db") as db: db.execute(f"pragma user_version = 7")'),
        "d.md": block('open("figure.svg", "w").write("x")\nimport helper\npage.state(helper.CLAIM)'),
    }
    (small_site(tmp_path, pages) / "out.txt").write_text("4")
    (tmp_path / "claim.txt").write_text("F(3) = 2")
    with serving(tmp_path) as server:
        server.shows("d/", "No module named")
        (tmp_path / "helper.py").write_text('CLAIM = open("claim.txt").read()')
        server.shows("d/", "Proved")
        (tmp_path / "claim.txt").write_text("F(3) = 3")
        server.shows("d/", "refuted")
        time.sleep(3)  # long enough for a build that set itself off to show
        assert server.log.count("Building documentation") == 3


def test_a_blog_with_tags(tmp_path):
    post = "---\ndate: 2026-01-02\ntags: [sums]\n---\n# Post\n\nOpening.\n\n" + telling(
        "post", 'page.state("F(3) = 2")'
    )
    pages = {"blog/index.md": "# Blog", "blog/posts/post.md": post, "tags.md": "# Tags\n\n<!-- material/tags -->"}
    settings = "site_url: !ENV [SITE_URL, null]\ntheme: material\nplugins: [lucas, search, blog, tags]"
    site = small_site(tmp_path / "project", pages, settings)
    with serving(site) as server:
        replace_in(site / "docs/blog/posts/post.md", "Opening", "Beginning")
        server.shows("blog/", "Beginning")
        start = len(server.log)
        (site / "docs/index.md").write_text("---\ntags: [sums]\n---\n# Home")
        server.shows("tags/", 'href="..">')
        assert pages_run(server, start) == set()
        assert_is_fresh(server, site)


def test_this_site(tmp_path):
    site = tmp_path / "project"
    shutil.copytree(DOCS, site / "docs")
    shutil.copytree(ROOT / ".cache", site / ".cache", ignore=shutil.ignore_patterns("next-site", "screenshots"))
    shutil.copy(ROOT / "mkdocs.yml", with_own_library(site))
    with serving(site) as server:
        start = len(server.log)
        replace_in(site / "docs/results/theorem-4-7.md", "## Proof", "A zebra.\n\n## Proof")
        server.shows("results/theorem-4-7/", "A zebra.")
        assert pages_run(server, start) == set()
        assert_is_fresh(server, site)
