"""Drive a real JupyterLab, on this machine's loopback address, with Playwright and Chromium."""

import hashlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=60_000)

ROOT = Path(__file__).resolve().parents[2]
FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
SETTINGS = {
    # Every cell stays in the page, so that a test can reach it without scrolling first.
    "@jupyterlab/notebook-extension/tracker": '{"windowingMode": "none"}',
    "@jupyterlab/apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    "@jupyterlab/docmanager-extension/plugin": '{"autosave": false}',
}


@contextmanager
def serve(folder):
    """Serve a copy of the lessons, and yield a function from a notebook's name to its address."""
    shutil.copytree(ROOT / "notebooks", folder / "notebooks")
    for name, text in SETTINGS.items():
        path = folder / "settings" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={port}",
    ]
    command += [
        f"--IdentityProvider.token={token}",
        "--expose-app-in-browser",
        "--LabApp.extension_manager=readonly",
    ]
    private = {
        "JUPYTERLAB_SETTINGS_DIR": str(folder / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(folder / "spaces"),
    }
    with open(folder / "server.log", "w") as log:
        server = subprocess.Popen(command, cwd=folder, env=os.environ | private, stdout=log, stderr=log)
    try:
        for _ in range(300):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.2)
        yield lambda name: f"http://127.0.0.1:{port}/lab/tree/notebooks/{name}?token={token}&reset"
    finally:
        server.terminate()
        server.wait(30)


@contextmanager
def chromium():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "Install chromium, or set CHROMIUM to a browser's path."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=FLAGS)


class Lesson:
    """One notebook, open in a 1280 × 720 window."""

    def __init__(self, browser, address):
        self.page = browser.new_page(viewport={"width": 1280, "height": 720})
        self.page.set_default_timeout(90_000)
        self.page.goto(address)
        self.page.wait_for_selector(".jp-Notebook .jp-Cell")
        self.page.evaluate("async () => { await window.jupyterapp.restored }")
        self.wait_until_idle()

    def wait_until_idle(self):
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        )

    def command(self, name):
        self.page.evaluate("async name => { await window.jupyterapp.commands.execute(name) }", name)

    def select(self, index):
        self.page.evaluate(
            "i => { window.jupyterapp.shell.currentWidget.content.activeCellIndex = i }", index
        )

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.wait_until_idle()

    def run_again(self, index):
        old = self.cell(index).locator("img.widget-image").element_handle()
        self.select(index)
        self.command("notebook:run-cell")
        self.wait_until(lambda: not old.evaluate("image => image.isConnected"))
        self.wait_until(lambda: self.cell(index).locator("img.widget-image").evaluate("i => i.naturalWidth"))

    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, "the page did not change"
            self.page.wait_for_timeout(50)

    def show(self, index):
        """Go to the slide that holds this cell, and wait until it stands still."""
        self.select(index)
        self.cell(index).wait_for()
        boxes = [None]

        def still():
            self.page.wait_for_timeout(100)
            boxes.append(self.cell(index).bounding_box())
            return boxes[-1] == boxes[-2]

        self.wait_until(still)

    def cell(self, index):
        return self.page.locator(".jp-Notebook .jp-Cell").nth(index)

    def picture(self, index):
        """A digest of the image that an explorer is showing."""
        script = "async image => [...new Uint8Array(await (await fetch(image.src)).arrayBuffer())]"
        return hashlib.sha256(
            bytes(self.cell(index).locator("img.widget-image").evaluate(script))
        ).hexdigest()

    def drag(self, index, fractions, slider=0, steps=4):
        """Press a slider's handle, carry it through these fractions of its track, and let go."""
        track = self.cell(index).locator(".noUi-target").nth(slider)
        track.scroll_into_view_if_needed()
        track.locator(".noUi-handle").hover()
        box = track.bounding_box()
        self.page.mouse.down()
        for fraction in fractions:
            self.page.mouse.move(
                box["x"] + fraction * box["width"], box["y"] + box["height"] / 2, steps=steps
            )
        self.page.mouse.up()

    def errors(self):
        shown = self.page.locator(
            '[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror, .widget-html:has-text("⚠")'
        )
        return shown.all_inner_texts()

    def present(self):
        """Start the slides and enlarge their text, with the clicks and keys of docs/teaching.md."""
        self.select(0)
        self.page.locator('.jp-NotebookPanel-toolbar [data-command="deck:toggle"]').click()
        self.page.wait_for_selector(".jp-Deck-Remote")
        self.page.keyboard.press("Control+Shift+C")
        self.page.locator(".lm-CommandPalette-input").fill("Presentation Mode")
        self.page.wait_for_selector('.lm-CommandPalette-item.lm-mod-active:has-text("Presentation Mode")')
        self.page.keyboard.press("Enter")
        self.page.wait_for_selector(".jp-mod-presentationMode")

    def close(self):
        self.command("deck:stop")  # or the next lesson would open as slides
        self.page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        self.page.close()
