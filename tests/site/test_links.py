"""The check of addresses, on HTML as people and plugins write it."""

import pytest

from lucas_core.site.gate.broken_links import broken_addresses

FAR = "https://cdn.example.org/a.js"


def found(html, folder, **options):
    (folder / "index.html").write_text(html)
    return [(address, problem) for _, address, problem in broken_addresses(folder, "https://me.org/", **options)]


@pytest.mark.parametrize(
    "html",
    [
        f'<img src="{FAR}">',
        f"<img alt='a > b' src='{FAR}'>",
        f"<IMG SRC={FAR}>",
        f'<img srcset="index.html 1x, {FAR} 2x">',
        f'<video poster="{FAR}"></video>',
        f'<audio><source src="{FAR}"></audio>',
        f'<object data="{FAR}"></object>',
        f'<svg><image href="{FAR}"/></svg>',
        f'<link rel="stylesheet" href="{FAR}">',
        f'<script src="{FAR}"></script>',
        f'<script type="module">import a from "{FAR}";</script>',
        f'<script>const config = {{"where": "{FAR}"}}; script.src = config.where;</script>',
        f'<style>@import "{FAR}";</style>',
        f'<p style="background: url({FAR})">',
    ],
)
def test_what_loads_from_another_host(html, tmp_path):
    assert found(html, tmp_path) == [(FAR, "a page must load nothing from another host")]
    assert found(html, tmp_path, other_hosts=["cdn.example.org"]) == []


def test_a_style_sheet_is_checked_too(tmp_path):
    (tmp_path / "a.css").write_text("@font-face { src: url('//fonts.example.org/a.woff2') }")
    assert [address for address, _ in found("", tmp_path)] == ["//fonts.example.org/a.woff2"]


def test_links_mentions_and_the_sites_own_host_pass(tmp_path):
    html = (
        f"<a href='{FAR}'>a</a> <link rel='canonical' href='{FAR}'> <img src='https://me.org/a.png'>"
        f"<!-- <img src='{FAR}'> --> <code>&lt;img src=\"{FAR}\"&gt;</code> <h1 id='top'></h1> <a href='#top'>b</a>"
    )
    assert found(html, tmp_path) == []


def test_broken_links_in_any_quotes(tmp_path):
    html = "<a href='gone/'>a</a> <a href=#nowhere>b</a> <a href='http://[x'>c</a>"
    assert [address for address, _ in found(html, tmp_path)] == ["#nowhere", "gone/", "http://[x"]


THEME = 'typeof mermaid=="undefined"?load("https://cdn.example.org/mermaid@11/mermaid.min.js"):0'
DIAGRAM = '<pre class="mermaid"><code>graph LR</code></pre><script src="theme.js"></script>'


def test_a_diagram_makes_the_theme_load_from_another_host(tmp_path):
    (tmp_path / "theme.js").write_text(THEME)
    (tmp_path / "own.js").write_text('globalThis["mermaid"] = {};')
    ((address, problem),) = found(DIAGRAM, tmp_path)
    assert address.endswith("mermaid.min.js") and "Mermaid diagram" in problem
    assert found(DIAGRAM, tmp_path, other_hosts=["cdn.example.org"]) == []
    assert found(DIAGRAM + '<script src="own.js"></script>', tmp_path) == []
    assert found(DIAGRAM.replace('"mermaid"', '"text"'), tmp_path) == []


def test_a_script_of_the_site_may_mention_another_host_but_not_import_from_it(tmp_path):
    (tmp_path / "a.mjs").write_text(f'// See "https://example.org/b.js"\nimport {{ a }} from "{FAR}";')
    assert [address for address, _ in found('<script src="a.mjs"></script>', tmp_path)] == [FAR]
    assert found('<a href="a.mjs">An example</a>', tmp_path) == []
