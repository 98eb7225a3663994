"""A plain static host and a Chromium, for the browser tests and the benchmarks."""

import functools
import os
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
SUB_PATH = "/some/repo/"
CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


class Host(ThreadingHTTPServer):
    """Serves `folder` under a sub-path, with no special headers."""

    daemon_threads = True

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder = folder
        self.url = f"http://127.0.0.1:{self.server_port}{SUB_PATH}"
        self.outside_url = f"http://127.0.0.1:{self.server_port}/elsewhere"
        self.types = {}  # suffix -> the media type to claim
        self.intercept = {}  # suffix -> function(handler), true if it has answered

    def handle_error(self, request, client_address):
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        path = urlsplit(self.path).path
        intercept = self.server.intercept.get(Path(path).suffix)
        if not path.startswith(SUB_PATH):
            self.send_error(404)
        elif not (intercept and intercept(self)):
            self.directory = str(self.server.folder)
            self.path = "/" + path.removeprefix(SUB_PATH)
            del self.headers["If-Modified-Since"]  # a test may deploy twice within a second
            super().do_GET()

    def guess_type(self, path):
        return self.server.types.get(Path(path).suffix) or super().guess_type(path)

    def log_message(self, *_):
        pass


@contextmanager
def serve(folder=DIST):
    with Host(folder) as host:
        threading.Thread(target=host.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()


def find_program(setting, *names):
    return os.environ.get(setting) or next(filter(None, map(shutil.which, names)), None)


@functools.cache
def chromium_options():
    """For Playwright: the Chromium in CHROMIUM or on PATH, or else one that Playwright fetches."""
    path = find_program("CHROMIUM", "chromium", "chromium-browser", "google-chrome", "chrome")
    if not path:
        command = [sys.executable, "-m", "playwright", "install", "chromium"]
        if subprocess.run(command, check=False).returncode:
            raise RuntimeError("No Chromium was found. Install one, or name it in CHROMIUM.")
    return {"executable_path": path, "args": CHROMIUM_FLAGS}
