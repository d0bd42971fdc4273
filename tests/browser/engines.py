"""Chromium, Firefox and WebKit behind one small interface: open, run, screenshot."""

import base64
import json
import os
import shutil
import subprocess
import time
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import websocket

from ..sites import skip_or_fail


class Engine(NamedTuple):
    open: Any  # takes an address
    evaluate: Any  # takes an expression
    screenshot: Any  # gives the bytes of a PNG

    def wait_for(self, expression):
        return _until(lambda: self.evaluate(expression), f"still false: {expression}")


def _until(probe, complaint, seconds=300):
    deadline = time.monotonic() + seconds
    while not (value := probe()):
        assert time.monotonic() < deadline, complaint
        time.sleep(0.3)
    return value


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or skip_or_fail(f"this test needs {names[0]}")


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def chromium(browser):
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        yield Engine(page.goto, page.evaluate, page.screenshot)


@contextmanager
def firefox(profile):
    """Through WebDriver BiDi, which Firefox speaks without a driver program."""
    command = [program("firefox-esr", "firefox"), "--headless", "--no-remote", "--remote-debugging-port=0"]
    with (
        running([*command, "--profile", profile], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL),
        closing(websocket.create_connection(_bidi_address(profile), 300, suppress_origin=True)) as connection,
    ):
        numbers = count(1)

        def ask(method, **params):
            connection.send(json.dumps({"id": (number := next(numbers)), "method": method, "params": params}))
            while (reply := json.loads(connection.recv())).get("id") != number:
                pass
            assert reply["type"] == "success", reply
            return reply["result"]

        def evaluate(expression):
            code = f"(() => {{ {_as_json(expression)} }})()"
            return json.loads(
                ask("script.evaluate", expression=code, target=tab, awaitPromise=False)["result"]["value"]
            )

        ask("session.new", capabilities={})
        tab = {"context": ask("browsingContext.create", type="tab")["context"]}
        ask("browsingContext.setViewport", viewport={"width": 1280, "height": 900}, **tab)
        yield Engine(
            lambda address: ask("browsingContext.navigate", url=address, wait="complete", **tab),
            evaluate,
            lambda: base64.b64decode(ask("browsingContext.captureScreenshot", **tab)["data"]),
        )


def _bidi_address(profile):
    note = profile / "WebDriverBiDiServer.json"
    _until(lambda: note.exists() and note.read_text().strip().endswith("}"), "Firefox did not start")
    return "ws://{ws_host}:{ws_port}/session".format(**json.loads(note.read_text()))


@contextmanager
def webkit():
    from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService

    path, options = program("WebKitWebDriver"), WebKitGTKOptions()
    shells = [*Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), *Path("/usr/libexec").glob("webkit*/MiniBrowser")]
    options.binary_location = program(*map(str, shells), "MiniBrowser")
    options.add_argument("--automation")
    screen = [program("Xvfb"), "-displayfd", "1", "-screen", "0", "1280x1000x24", "-nolisten", "tcp"]
    with running(screen, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        environment = os.environ | {"DISPLAY": f":{server.stdout.readline().strip()}"}
        with WebKitGTK(options=options, service=WebKitGTKService(path, env=environment)) as driver:
            driver.set_window_size(1280, 1000)
            yield Engine(
                driver.get,
                lambda expression: json.loads(driver.execute_script(_as_json(expression))),
                driver.get_screenshot_as_png,
            )


def _as_json(expression):
    return f"return JSON.stringify(({expression}) ?? null);"
