"""The plugin beside Material's blog and tags, snippets, tabs, mkdocstrings and Mermaid."""

import json
from textwrap import indent

import pytest
from bs4 import BeautifulSoup

from ..sites import assert_fails, block, build, notebook, replace_in, small_site

SETTINGS = """theme: material
repo_url: https://github.com/someone/something
markdown_extensions:
  - pymdownx.snippets
  - pymdownx.inlinehilite
  - pymdownx.blocks.tab: {alternate_style: true}
  - pymdownx.superfences:
      custom_fences: [{name: mermaid, class: mermaid, format: !!python/name:pymdownx.superfences.fence_code_format ""}]
plugins:
  - search
  - lucas: {fetch_runtime: false, macros: {Fib: "F_{#1}"}}
  - blog
  - tags
  - mkdocstrings: {handlers: {python: {paths: [.]}}}
"""
STATE = 'page.state("F(2*n) = F(n)*L(n)")'
POST = f"""---
date: 2026-01-02
categories: [Sums]
tags: [doubling]
---
# A post

It costs $20 to know $\\Fib{{n}}$, as [home](../../index.md) says.

{block('print("RAN", file=__import__("sys").stderr)' + chr(10) + STATE)}
$$\\Fib{{3}} = 2$$

{block('page.from_site(lambda site: site.quote("tabs.one"))')}
<!-- more -->

{block('page.steps("F(4) = 3")')}"""
TABS = "".join(
    f'=== "{name}"\n\n' + indent(block(f'page.state("F(3) = 2", name="{name}")') + "\n$$F_4 = 3$$\n\n", "    ")
    for name in ("one", "two")
)
PAGES = {
    "blog/index.md": "# Blog",
    "blog/posts/post.md": POST,
    "tags.md": "# Tags\n\n<!-- material/tags -->",
    "tabs.md": TABS
    + "/// tab | three\n"
    + block('page.steps("F(5) = 5")', 'python exec="on" source="tabbed-left"')
    + "///\n",
    "snippets.md": '# Snippets\n\n--8<-- "parts/claim.md"\n\n'
    + block('--8<-- "parts/claim.py"')
    + block('--8<-- "parts/listing.py"', "python")
    + block('page.steps("F(6) = 8")'),
    "api.md": "::: library.f",
    "try.md": block("page.workbench()"),
}
DOCSTRING = "Gives $F_n$ for $5.\n\n$$F_7 = 13$$\n\n" + block('page.state("F(8) = 21")') + "\n>>> f()\n1\n"
OUTSIDE = {
    "parts/claim.md": "Included.\n\n" + block('page.state("L(2) = 3")') + "\n$$L_3 = 4$$\n",
    "parts/claim.py": 'x = 1\npage.state("L(4) = 7", name="code")\n',
    "parts/listing.py": f"assert input()\n{STATE}\n",
    "library.py": f"def f():\n    '''{indent(DOCSTRING, '    ').lstrip()}    '''\n",
}


def site_in(folder):
    small_site(folder, PAGES, SETTINGS)
    (folder / "parts").mkdir()
    for name, text in OUTSIDE.items():
        (folder / name).write_text(text)
    return folder


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = site_in(tmp_path_factory.mktemp("neighbours"))
    code, output = build(folder, "--strict")
    assert code == 0, output
    return folder / "site", output


def test_every_claim_is_run_once_and_indexed_at_its_address(built):
    site, output = built
    assert output.count("RAN") == 1
    assert "6 identities and 3 steps proved, 0 misprints refuted; 5 displays proved, 0 unchecked" in output
    assert {each["id"]: each["page"] for each in json.loads((site / "identities.json").read_text())} == {
        "post": "blog/2026/01/02/a-post/",
        **{"tabs.one": "tabs/", "tabs.two": "tabs/", "snippets": "snippets/", "snippets.code": "snippets/"},
        "api": "api/",
    }
    assert "A post" in (site / "tags/index.html").read_text("utf-8")


@pytest.mark.parametrize(("view", "root"), [("blog", "../"), ("blog/category/sums", "../../../")])
def test_an_excerpt_is_typeset_and_its_links_are_right(built, view, root):
    excerpt = BeautifulSoup((built[0] / view / "index.html").read_text("utf-8"), "html.parser").select_one(".md-post")
    assert len(excerpt.select(".statement")) == 2 and excerpt.select(".display.proved math")
    assert "$20" in excerpt.text and "\\Fib" not in excerpt.text and "F4" not in excerpt.text
    links = {each.text.strip(): each["href"] for each in excerpt.select("a")}
    assert links["home"] == root and links["Try it"].startswith(f"{root}try/?check=")
    assert links["A post"] == links["Continue reading"]


def test_the_link_to_the_repository_stays_but_asks_its_host_nothing(built):
    html = (built[0] / "index.html").read_text("utf-8")
    assert 'class="md-source"' in html and 'data-md-component="source"' not in html


def test_a_fault_is_told_where_it_stands(tmp_path):
    site = site_in(tmp_path)
    for name, old, new in [
        ("docs/blog/posts/post.md", "F(4) = 3", "F(4) = 4"),
        ("docs/snippets.md", "F(6) = 8", "F(6) = 9"),
        ("parts/claim.md", "L(2) = 3", "L(2) = 4"),
        ("parts/claim.md", "L_3 = 4", "L_3 = 5"),
        ("parts/claim.py", "= 7", "= 8"),
        ("docs/snippets.md", 'listing.py"', 'listing.py"\nassert x'),
        ("library.py", "= 21", "= 22"),
    ]:
        replace_in(site / name, old, new)
    assert_fails(
        site,
        "docs/blog/posts/post.md:24: refuted",
        "docs/snippets.md:13: refuted",
        "parts/claim.md:4: refuted",
        "parts/claim.md:7: a displayed equation is refuted",
        "parts/claim.py:2: refuted",
        "docs/snippets.md:8: this block checks something",
        "docs/api.md, in text that it includes:1: refuted: F(8) = 22",
    )


def test_a_mermaid_diagram_needs_its_host_allowed(tmp_path):
    site = site_in(tmp_path)
    (site / "docs/graph.md").write_text("# Graph\n\n" + block("graph LR\n  A --> B", "mermaid"))
    assert_fails(site, "docs/graph.md:3: a page must load nothing from another host", "https://unpkg.com/mermaid")
    replace_in(site / "mkdocs.yml", "fetch_runtime: false", "fetch_runtime: false, other_hosts: [unpkg.com]")
    assert build(site)[0] == 0


@pytest.mark.slow
def test_a_notebook_may_read_what_an_earlier_page_writes(tmp_path):
    pages = {
        "a.md": block('import time\ntime.sleep(8)\nopen("made.txt", "w").write("made")'),
        "b.ipynb": notebook('for k in range(3):\n    print(" ", open("../made.txt").read(), k, flush=True)'),
    }
    (tmp_path / "made.txt").write_text("stale")
    code, output = build(small_site(tmp_path, pages, "plugins: [lucas, mkdocs-jupyter]"))
    assert code == 0, output
    assert ">  made 0\n  made 1\n  made 2</pre>" in (tmp_path / "site/b/index.html").read_text("utf-8")
