"""A real JupyterHub on this machine's loopback address, set up as docs/teaching.md says."""

import json
import secrets
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

from installed import Environment, checkout, publish, run
from lab import FOR_TESTS, SETTINGS, Lesson, free_port, listening, write_settings

SCOPES = ["admin:users", "admin:servers", "access:servers"]


class Hub:
    """The instructor's course, the students' environment, and the repository of the handout."""

    def __init__(self, folder):
        self.folder, self.course = folder, checkout(folder / "course")
        self.users, self.handout = Environment(folder), folder / "bvp-course"
        self.port, self.password, self.token = free_port(), secrets.token_hex(), secrets.token_hex()
        self.upgrade()
        driver = f"{self.users.python} -P -m coursework merge %O %A %B"
        run("git", "config", "--file", folder / "gitconfig", "merge.coursework.driver", driver)
        self.hand_out()

    def upgrade(self):
        self.users.install("--upgrade", f"{self.course}[lab]")

    def hand_out(self):
        self.users.run("-m", "coursework", "lessons", self.handout, cwd=self.course)
        publish(self.handout)

    def home(self, student):
        return self.folder / "students" / student

    @contextmanager
    def running(self):
        settings = self.folder / "settings"
        write_settings(
            settings, {name: text for name, text in SETTINGS.items() if "notification" not in name}
        )
        config = {
            "JupyterHub": {
                "bind_url": f"http://127.0.0.1:{self.port}",
                "hub_bind_url": f"http://127.0.0.1:{free_port()}",
                "authenticator_class": "dummy",
                "spawner_class": "simple",
                # The benchmark's students come in by the API, to keep ten browsers off the hub's cores.
                "services": [{"name": "benchmark", "api_token": self.token}],
                "load_roles": [{"name": "benchmark", "services": ["benchmark"], "scopes": SCOPES}],
            },
            "ConfigurableHTTPProxy": {
                "command": [str(Path(sys.executable).with_name("configurable-http-proxy"))],
                "api_url": f"http://127.0.0.1:{free_port()}",
            },
            "Authenticator": {"allow_all": True},
            "DummyAuthenticator": {"password": self.password},
            "SimpleLocalProcessSpawner": {"home_dir_template": str(self.home("{username}"))},
            "Spawner": {
                "ip": "127.0.0.1",
                "cmd": [str(self.users.python), "-m", "jupyterhub.singleuser"],
                "args": FOR_TESTS,
                "environment": {
                    "JUPYTERLAB_SETTINGS_DIR": str(settings),
                    "GIT_CONFIG_SYSTEM": str(self.folder / "gitconfig"),
                },
                "http_timeout": 180,
            },
        }
        (self.folder / "hub.json").write_text(json.dumps(config))
        command = [self.users.python, "-m", "jupyterhub", "--config=hub.json"]
        log = self.folder / "hub.log"
        with listening(command, self.port, log, cwd=self.folder, env=self.users.variables) as process:
            deadline = time.monotonic() + 120
            while "JupyterHub is now running" not in log.read_text():  # the proxy answers before the hub does
                assert time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            yield process

    def follow_link(self, browser, student, name):
        def sign_in(page):
            page.get_by_label("Username").fill(student)
            page.get_by_label("Password").fill(self.password)
            page.get_by_role("button", name="Sign in").click()

        query = {
            "repo": self.handout.as_uri(),
            "branch": "main",
            "urlpath": f"lab/tree/bvp-course/notebooks/{name}",
        }
        return Lesson(
            browser, f"http://127.0.0.1:{self.port}/hub/user-redirect/git-pull?{urlencode(query)}", sign_in
        )
