"""Where a new site gets lucas-core from, and what a build says of a tool that it lacks."""

import json
import subprocess
import sys
from types import SimpleNamespace

import pytest

from lucas_core.site.assets import new_site, runtime

GIT = {"url": "file:///home/me/clone", "vcs_info": {"vcs": "git", "commit_id": "abc"}}


def requirement(origin, folder, monkeypatch):
    monkeypatch.setattr(new_site, "distribution", lambda _: SimpleNamespace(read_text=lambda _: json.dumps(origin)))
    new_site.write_site(folder)
    return (folder / "requirements.txt").read_text().splitlines()[-1]


@pytest.mark.parametrize(
    ("origin", "address"),
    [
        (GIT, "git+file://localhost/home/me/clone@abc"),
        (GIT | {"url": "https://example.org/a", "subdirectory": "b"}, "git+https://example.org/a@abc#subdirectory=b"),
        ({"url": "file:///home/me/clone"}, "file:///home/me/clone"),
    ],
)
def test_the_pip_that_comes_with_python_reads_the_requirement(origin, address, tmp_path, monkeypatch):
    line = requirement(origin, tmp_path, monkeypatch)
    assert line == f"lucas-core[site] @ {address}"
    script = "import sys; from pip._vendor.packaging.requirements import Requirement; Requirement(sys.argv[1])"
    assert subprocess.run([sys.executable, "-c", script, line]).returncode == 0


@pytest.mark.parametrize(("has_npm", "has_pip"), [(True, False), (False, True), (False, False), (True, True)])
def test_the_advice_names_just_the_tool_that_is_missing(has_npm, has_pip, tmp_path, monkeypatch):
    monkeypatch.setattr(runtime.shutil, "which", lambda _: has_npm)
    monkeypatch.setattr(runtime, "find_spec", lambda _: has_pip)
    advice = runtime.advice(runtime.missing(tmp_path))
    assert ("Install npm" in advice, "Install pip" in advice) == (not has_npm, not has_pip)
