"""One server and one browser for all the tests. Each test begins with the fixture ship, checked and passing."""

import http.client
import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest

FIXTURES = Path(__file__).with_name("fixtures")
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync", "--no-proxy-server"),
    "--host-resolver-rules=MAP elsewhere.test 127.0.0.1",
    *("--disable-background-networking", "--disable-component-update"),
]
UNUSED = [
    *("allowable_stress", "column_buckling", "design_loads", "direct_wave", "hold_model", "imported_stress"),
    *("local_strength", "panel_collapse", "panel_ultimate", "plate_buckling", "sloshing"),
]
"""Each process starts sooner without these plugins."""
PATIENCE = 180
"""In seconds, for a busy machine."""


class Server:
    """`hullcheck serve` on a copy of the fixtures."""

    def __init__(self, root):
        self.folder, self.signals, self.out = root / "ship", root / "signals", root / "out"
        self.errors, self.process = root / "errors.txt", None

    def start(self):
        options = ["--no-browser", "--out", self.out, "--plugin", self.folder / "office.py"]
        options += [f"--disable-plugin={name}" for name in UNUSED]
        self.process = subprocess.Popen(
            [sys.executable, "-m", "hullcheck", "serve", self.folder / "ship.toml", *options],
            stdout=subprocess.PIPE,
            stderr=self.errors.open("w"),
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            # Each worker would compile the package again.
            env={name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"},
            text=True,
        )
        self.address = re.search(r"http\S+", self.process.stdout.readline())[0]
        self.port, self.root = urlsplit(self.address).port, urlsplit(self.address).path

    def restore(self):
        for folder in (self.folder, self.signals):
            folder.mkdir(exist_ok=True)
        for signal in self.signals.iterdir():
            signal.unlink()
        for file in filter(Path.is_file, FIXTURES.iterdir()):
            copy = self.folder / file.name
            if not copy.exists() or copy.read_bytes() != file.read_bytes():
                self.save(file.name, file.read_text("utf-8"))

    def read(self, name):
        return (self.folder / name).read_text("utf-8")

    def save(self, name, text):
        """As many editors do: to a new file, which then takes the old one's name."""
        spare = self.folder / f".{name}.new"
        spare.write_bytes(text.encode())
        spare.replace(self.folder / name)

    def change(self, name, old, new):
        assert old in self.read(name)
        self.save(name, self.read(name).replace(old, new, 1))

    def request(self, path, body=None, **headers):
        """The status, the content and the headers. A path without a leading slash is under the token."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        headers = {"Content-Type": "application/json"} | {n.replace("_", "-"): v for n, v in headers.items()}
        content = body if body is None or isinstance(body, bytes) else json.dumps(body)
        target = path if path.startswith("/") else self.root + path
        connection.request("GET" if body is None else "POST", target, content, headers)
        response = connection.getresponse()
        answer = response.status, response.read(), response.headers
        connection.close()
        return answer

    def get(self, name):
        return json.loads(self.request(f"api/{name}")[1])

    def edit(self, part, revision=None, **values):
        revision = revision or self.get("drawing")["revision"]
        return self.request("api/edit", {"part": part, "revision": revision, "values": values})[0]

    def until(self, holds):
        """The first state of which it holds."""
        deadline, state = time.monotonic() + PATIENCE, self.get("state")
        while not holds(state):
            assert time.monotonic() < deadline, state
            state = self.get(f"state?after={state['serial']}")
        return state

    def verdict(self, verdict):
        return self.until(lambda state: state["verdict"] == verdict)

    def passed(self):
        return self.until(lambda state: state["verdict"] == "pass" and state["drawn"] == state["revision"])

    def stop(self):
        if self.process:
            self.process.terminate()
            self.process.communicate(timeout=PATIENCE)


@pytest.fixture(scope="session")
def running(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("live"))
    yield server
    server.stop()


@pytest.fixture
def server(running):
    running.restore()
    if running.process is None or running.process.poll() is not None:
        running.start()
    if running.get("state")["verdict"] == "crashed":
        running.request("api/again", {})
    running.passed()
    return running


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not BROWSER:
        pytest.skip("Chromium is not installed")
    playwright.expect.set_options(timeout=1000 * PATIENCE)
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=BROWSER, args=FLAGS)
        yield browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        browser.close()


@pytest.fixture
def page(browser, server):
    """It must raise no error, open no dialog, and ask nothing of any other address."""
    faults = []
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "dialog": lambda dialog: faults.append(dialog.message) or dialog.dismiss(),
        "request": lambda request: request.url.startswith(server.address) or faults.append(request.url),
    }
    for event, listener in listeners.items():
        browser.on(event, listener)
    browser.set_default_timeout(1000 * PATIENCE)
    browser.goto(server.address)
    browser.wait_for_selector("#verdict[data-verdict=pass]")
    yield browser
    browser.evaluate("sessionStorage.clear()")
    for event, listener in listeners.items():
        browser.remove_listener(event, listener)
    assert faults == []
