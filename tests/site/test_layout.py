"""Within lucas_core.site, imports run one way."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from ..sites import ROOT

ORDER = [
    "hooks",
    "require_plugin",
    "figures",
    "runtime",
    "verify",
    "plugin",
    "paper",
    "blocks",
    "gate",
    "assets",
    "memory",
]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path
    for path in (ROOT / "lucas_core/site").rglob("*.py")
    if path.stem != "__init__"
}


def imports_of(module):
    """Wherever they stand, under TYPE_CHECKING too."""
    for node in ast.walk(ast.parse(MODULES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            yield from (base, *[f"{base}.{each.name}" for each in node.names])


def part_of(module):
    return module.split(".")[2]


def test_there_is_no_circle_and_no_import_upwards():
    graph = {module: set(imports_of(module)) & MODULES.keys() for module in MODULES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)
    for module, used in graph.items():
        assert all(ORDER.index(part_of(each)) >= ORDER.index(part_of(module)) for each in used), module


def test_only_the_plugin_knows_mkdocs_and_it_needs_nothing_of_the_paper():
    knowing = {part_of(module) for module in MODULES if any(each.startswith("mkdocs") for each in imports_of(module))}
    assert knowing == {"hooks", "plugin"}
    assert {part_of(module) for module in MODULES if any(".paper" in each for each in imports_of(module))} == {
        "figures"
    }
