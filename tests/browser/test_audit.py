"""Auditing a document in the workbench."""

import json

import pytest
from playwright.sync_api import expect

from ..documents.test_files import PROJECT, zipped
from ..documents.texts import FIB, filled
from .test_every_page import serious_findings
from .test_workbench import PATIENCE, shows

pytestmark = pytest.mark.slow
DOCUMENT = r"""\section{<img src=x onerror=alert(1)> Cesàro}
Let $F_0 = 0$, $F_1 = 1$ and $F_n = F_{n-1} + F_{n-2}$. Then
\[ F_{2n+1} = F_n^2 - F_{n+1}^2. \]
"""


def test_a_pasted_or_chosen_document_is_audited(site_with_runtime, visit):
    page = visit(viewport={"width": 390, "height": 800}).page
    page.goto(site_with_runtime[1] + "workbench/")
    page.check("#mode-audit")
    page.get_by_role("button", name="A short note").click()
    shows(page, "#result .refuted", "Line 5, Theorem")
    expect(page.locator("#result .proved math")).to_have_count(0)
    page.click("#result .proved summary")
    expect(page.locator("#result .proved math")).to_have_count(1, timeout=PATIENCE)
    assert page.url.endswith("?audit=")
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.set_input_files(
        "#audit-file", {"name": "a.tex", "mimeType": "text/plain", "buffer": DOCUMENT.encode("cp1252")}
    )
    shows(page, "#result .refuted", "Line 3, <img src=x onerror=alert(1)> Cesàro")
    expect(page.locator("#result img")).to_have_count(0)
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save the report").click()
    assert "1 refuted" in saved.value.path().read_text("utf-8")


def test_an_archive_and_a_notebook_are_audited(site_with_runtime, visit):
    page = visit().page
    page.goto(site_with_runtime[1] + "workbench/")
    page.check("#mode-audit")
    notebook = json.dumps({"cells": [{"cell_type": "markdown", "source": each} for each in (FIB, filled("@F"))]})
    for name, data, place in (
        ("a.zip", zipped(PROJECT), "src/parts/one.tex, line 2"),
        ("a.ipynb", notebook.encode(), "Cell 2, line 1"),
    ):
        page.set_input_files("#audit-file", {"name": name, "mimeType": "application/octet-stream", "buffer": data})
        shows(page, "#result .refuted", place)
