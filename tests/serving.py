"""A real `mkdocs serve`."""

import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

from .sites import ENVIRONMENT, MKDOCS

PATIENCE = 180  # seconds


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    def __init__(self, address, scratch):
        self.address, self._scratch = address, scratch

    @property
    def log(self):
        return (self._scratch / "log").read_text("utf-8")

    @property
    def folder(self):
        (found,) = self._scratch.glob("mkdocs_*")
        return found

    def get(self, path=""):
        """A request waits for any build that is under way."""
        with suppress(OSError), build_opener(ProxyHandler({})).open(self.address + path, timeout=PATIENCE) as answer:
            return answer.read().decode()
        return ""

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self.log
            time.sleep(0.1)

    def shows(self, path, words):
        self.wait_until(lambda: words in self.get(path))


@contextmanager
def serving(folder, *flags):
    host = f"127.0.0.1:{free_port()}"
    with TemporaryDirectory() as scratch, open(Path(scratch, "log"), "w") as log:
        environment = ENVIRONMENT | {"TMPDIR": scratch, "PYTHONUNBUFFERED": "1"}
        command = [*MKDOCS, "serve", "-a", host, *flags]
        with subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log) as process:
            try:
                server = Server(f"http://{host}/", Path(scratch))
                server.wait_until(lambda: process.poll() is not None or server.get())
                assert process.poll() is None, server.log
                yield server
            finally:
                process.terminate()
